// Writes the staff as text, for the command line.
import { sheetFacts } from '../../model/describe/describe';
import { pickupStart } from '../../model/leadsheet/chorus';
import { partName, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { plainWords } from '../../model/leadsheet/words';
import { clefsOf } from '../../model/score/signature';
import { asTyped } from '../../model/theory/accidentals';
import { Canvas } from '../terminal/canvas';
import { truncate, wrap } from '../terminal/glyphs';
import { BOLD, DIM, PLAIN, type CellStyle, type Look } from '../terminal/style';
import { linesFrom } from './lines';
import { systemOf } from './system';
import { drawSystem } from './text-staff';
import type { Viewport } from './view';

export interface Printing extends Pick<
  Viewport,
  'width' | 'labels' | 'chordStyle' | 'instrument' | 'vocabulary'
> {
  readonly look: Look;
  readonly staff: 'compact' | 'large';
  /** Whom the sheet has been written for. */
  readonly player?: string;
}

const MOST_COMMENT_ROWS = 40;

type Page = Pick<Printing, 'width' | 'look' | 'player'>;

function heading(words: string, style: CellStyle, { width, look }: Page): string {
  const canvas = new Canvas(width, 1);
  canvas.write(0, 0, truncate(words, width), style);
  return `${canvas.rows(look).join('')}\n`;
}

/** Title, composer, key, meter and tempo. */
export function printHeading(sheet: Leadsheet, page: Page): string {
  const credit = [sheet.title, sheet.composer].filter((each) => each !== '').join(' · ');
  const own = sheetFacts(sheet);
  // A script that reads the key finds it as it is typed.
  const facts = [page.player, page.look.isPlain ? own.replace(/^\S+/, asTyped) : own]
    .filter(Boolean)
    .join('  ');
  return (credit && heading(credit, BOLD, page)) + heading(facts, DIM, page);
}

/** The editor's staff as text, a heading or a system at a time. */
export function* printStaff(
  sheet: Leadsheet,
  { look, staff, player, ...printing }: Printing,
): Generator<string> {
  const page = { width: printing.width, look, player };
  const chordStyle = look.isPlain && printing.chordStyle === 'written' ? 'typed' : printing.chordStyle;
  const comments = sheet.comments ? wrap(plainWords(sheet.comments), page.width, MOST_COMMENT_ROWS) : [];
  yield `${printHeading(sheet, page)}${comments.map((row) => heading(row, PLAIN, page)).join('')}\n`;
  for (const [index, part] of sheet.parts.entries()) {
    if (sheet.parts.length > 1) yield heading(partName(sheet, index), BOLD, page);
    const viewport = {
      ...printing,
      chordStyle,
      sheet,
      part,
      clefs: clefsOf(part),
      divisions: new Map<number, number>(),
      height: Infinity,
      start: pickupStart(sheet),
      top: 0,
    };
    for (const line of linesFrom(viewport, 0))
      yield `${drawSystem(viewport, systemOf(viewport, line, staff === 'large' ? 1 : 2), {}, look).join('\n')}\n`;
  }
}
