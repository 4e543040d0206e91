import { roleOf } from '../../model/advice/roles';
import { harmonyOf } from '../../model/harmony/harmony';
import { barOf, type Bar } from '../../model/leadsheet/form';
import type { Leadsheet, Note } from '../../model/leadsheet/leadsheet';
import { sectionStarts } from '../../model/leadsheet/sections';
import { startingIn } from '../../model/leadsheet/timeline';
import type { WrittenNote } from '../../model/score/score';
import { QUARTER } from '../../model/theory/duration';
import type { Chorus } from '../layout/chorus';
import type { PrintedBar } from '../layout/line-breaks';
import { ROLE_COLORS, type PrintOptions } from '../layout/paper';
import { noteXml } from './note-xml';
import { element, leaf } from './xml';

/** What differs between the MusicXML for other programs and that for our own engraver. */
export interface MeasureStyle extends PrintOptions {
  readonly harmony: (symbol: string) => string;
}

export const CLEFS = {
  treble: leaf('sign', 'G') + leaf('line', 2),
  bass: leaf('sign', 'F') + leaf('line', 4),
};

export function clefsXml({ clefs }: Chorus): string {
  return clefs
    .map((clef, index) => element('clef', { number: clefs.length > 1 ? index + 1 : undefined }, CLEFS[clef]))
    .join('');
}

/** What the first measure declares. A division is a slot. */
export function signatureXml({ key, meter }: Bar, chorus: Chorus): string {
  return [
    leaf('divisions', QUARTER),
    element('key', {}, leaf('fifths', key)),
    element('time', {}, leaf('beats', meter.beats), leaf('beat-type', meter.unit)),
    chorus.clefs.length > 1 ? leaf('staves', 2) : '',
    clefsXml(chorus),
  ].join('');
}

/** Whether one beam holds the tuplet that starts at a note, and nothing else. */
export function isBeamedAlone(notes: readonly WrittenNote[], first: number): boolean {
  const last = notes.findIndex(({ tuplet }, index) => index >= first && tuplet?.last);
  const beams = notes.slice(first, last + 1).map((note) => note.beams[0]);
  return beams.lastIndexOf('begin') === 0 && beams.indexOf('end') === beams.length - 1;
}

function musicXml(
  sheet: Leadsheet,
  { part }: Chorus,
  { from, to }: Bar,
  { staves, chords }: PrintedBar,
  style: MeasureStyle,
): string[] {
  const colorOf = (note: Note | undefined): string | undefined => {
    const role = note && style.colors && roleOf(harmonyOf(style.vocabulary, sheet), part.notes, note);
    return role ? ROLE_COLORS[role] : undefined;
  };
  return staves.flatMap(({ notes }, stave) => [
    ...(stave > 0 ? [element('backup', {}, leaf('duration', to - from))] : []),
    ...notes.flatMap((written, index) => [
      // A chord that changes under a held note or a rest comes before it, with the distance as its offset.
      ...startingIn(stave > 0 ? [] : chords, { from: written.slot, to: written.slot + written.slots }).map(
        ({ slot, symbol }) =>
          element(
            'harmony',
            {},
            style.harmony(symbol),
            slot > written.slot && leaf('offset', slot - written.slot, { sound: 'yes' }),
          ),
      ),
      noteXml(written, {
        staff: staves.length > 1 ? stave + 1 : undefined,
        color: colorOf(written.note),
        bracket: written.tuplet?.first && !isBeamedAlone(notes, index),
      }),
    ]),
  ]);
}

/** What each measure of a chorus holds: its line break, then whatever leads it, the music and any double bar. */
export function measuresOf(
  sheet: Leadsheet,
  chorus: Chorus,
  style: MeasureStyle,
  isLast: boolean,
  leading: (bar: number) => readonly string[],
): string[][] {
  const lines = new Set(chorus.lines);
  const sections = new Set(sectionStarts(sheet));
  return chorus.bars.map((printed, bar) => {
    const ends = bar + 1 === sheet.bars;
    const barStyle = ends && isLast ? 'light-heavy' : 'light-light';
    return [
      bar > 0 && lines.has(bar) ? element('print', { 'new-system': 'yes' }) : '',
      ...leading(bar),
      ...musicXml(sheet, chorus, barOf(sheet, bar), printed, style),
      ends || sections.has(bar + 1)
        ? element('barline', { location: 'right' }, leaf('bar-style', barStyle))
        : '',
    ];
  });
}
