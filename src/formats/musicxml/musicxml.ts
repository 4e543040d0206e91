import { instrumentTitle } from '../../model/describe/describe';
import { barOf } from '../../model/leadsheet/form';
import { CONCERT } from '../../model/leadsheet/instrument';
import { partOf, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { clefsOf } from '../../model/score/clefs';
import type { Paper } from '../../storage/settings';
import { chorusOf, type Chorus } from '../layout/chorus';
import { MARGIN, PAPER_SIZES, STAFF_SPACE, styleMarks, type PrintOptions } from '../layout/paper';
import { clefsXml, measuresOf, signatureXml } from './bar-xml';
import { harmonyXml } from './harmony-xml';
import { swingXml, transposeXml } from './playback-xml';
import { element, leaf, onLines, XML_DECLARATION } from './xml';

const DOCTYPE =
  '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">\n';

/** MusicXML measures the page in tenths of a staff space. */
function tenths(points: number): number {
  return Math.round((points * 10) / STAFF_SPACE);
}

function pageXml(paper: Paper): string {
  const { width, height } = PAPER_SIZES[paper];
  const margins = ['left', 'right', 'top', 'bottom'].map((side) => leaf(`${side}-margin`, tenths(MARGIN)));
  return element(
    'defaults',
    {},
    element('scaling', {}, leaf('millimeters', (4 * STAFF_SPACE * 25.4) / 72), leaf('tenths', 40)),
    element(
      'page-layout',
      {},
      leaf('page-height', tenths(height)),
      leaf('page-width', tenths(width)),
      element('page-margins', { type: 'both' }, ...margins),
    ),
  );
}

function headXml(sheet: Leadsheet, { paper, instrument = CONCERT }: PrintOptions): string[] {
  const { title, composer } = sheet;
  const player = instrumentTitle(instrument);
  return [
    title && element('work', {}, leaf('work-title', title)),
    element(
      'identification',
      {},
      composer && leaf('creator', composer, { type: 'composer' }),
      element(
        'encoding',
        {},
        leaf('software', 'improvisor'),
        ...['accidental', 'beam'].map((name) => element('supports', { element: name, type: 'yes' })),
      ),
    ),
    pageXml(paper),
    element(
      'part-list',
      {},
      element(
        'score-part',
        { id: 'P1' },
        leaf('part-name', player || 'Melody', { 'print-object': player ? undefined : 'no' }),
        element('score-instrument', { id: 'P1-I1' }, leaf('instrument-name', 'Melody')),
        element('midi-instrument', { id: 'P1-I1' }, leaf('midi-program', partOf(sheet, 0).instrument + 1)),
      ),
    ),
  ];
}

function direction(content: string, sound?: string): string {
  return element('direction', { placement: 'above' }, element('direction-type', {}, content), sound);
}

function slashXml(type: 'start' | 'stop'): string {
  return element('measure-style', {}, element('slash', { type, 'use-stems': 'no' }));
}

/** What a chorus declares at its start: everything for the first, and for the others what changes. */
function openingXml(sheet: Leadsheet, chorus: Chorus, before: Chorus | undefined): string[] {
  const first = barOf(sheet, 0);
  const slashedBefore = before !== undefined && before.slashesFrom < sheet.bars;
  const attributes = [
    before
      ? clefsXml(chorus) !== clefsXml(before) && clefsXml(chorus)
      : signatureXml(first, chorus) + transposeXml(sheet),
    (chorus.slashesFrom === 0) !== slashedBefore && slashXml(slashedBefore ? 'stop' : 'start'),
  ];
  const metronome = element('metronome', {}, leaf('beat-unit', 'quarter'), leaf('per-minute', first.tempo));
  return [
    before ? element('print', { 'new-system': 'yes' }) : '',
    attributes.some(Boolean) ? element('attributes', {}, ...attributes) : '',
    before ? '' : direction(metronome, element('sound', { tempo: first.tempo })),
    chorus.name && direction(leaf('rehearsal', chorus.name)),
  ];
}

/** The leadsheet as MusicXML 4.0: one part that plays the choruses in turn. */
export function writeMusicXml(
  sheet: Leadsheet,
  options: PrintOptions,
  onProgress: (share: number) => void,
): string {
  const { paper, vocabulary } = options;
  // Programs give a part one number of staves from start to end.
  const isGrand = sheet.parts.some((part) => clefsOf(part).length > 1);
  const styles = styleMarks(sheet);
  let before: Chorus | undefined;
  const choruses = sheet.parts.map((part, index) => {
    onProgress(index / sheet.parts.length);
    const chorus = chorusOf(sheet, index, paper, isGrand ? { ...part, stave: 'grand' } : part);
    const opening = openingXml(sheet, chorus, before);
    const leading = (bar: number): string[] => {
      const style = index === 0 || styles.size > 1 ? styles.get(bar) : undefined;
      const slashes = bar === chorus.slashesFrom ? [element('attributes', {}, slashXml('start'))] : [];
      const swing = swingXml(sheet, index, bar);
      return [...(bar === 0 ? opening : slashes), style ? direction(leaf('words', style), swing) : swing];
    };
    before = chorus;
    return measuresOf(
      sheet,
      chorus,
      { ...options, harmony: (symbol) => harmonyXml(symbol, vocabulary) },
      index === sheet.parts.length - 1,
      leading,
    )
      .map((content, bar) => element('measure', { number: index * sheet.bars + bar + 1 }, onLines(content)))
      .join('\n');
  });
  const content = [...headXml(sheet, options), element('part', { id: 'P1' }, onLines(choruses))];
  return `${XML_DECLARATION}${DOCTYPE}${element('score-partwise', { version: '4.0' }, onLines(content))}\n`;
}
