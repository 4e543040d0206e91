import { sheetFacts } from '../../model/describe/describe';
import { pickupStart } from '../../model/leadsheet/chorus';
import { partName, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { clefsOf } from '../../model/score/clefs';
import { Canvas } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { BOLD, DIM, type CellStyle, type Look } from '../terminal/style';
import { linesFrom } from './lines';
import { Memo } from './memo';
import { systemOf } from './system';
import { drawSystem } from './text-staff';
import type { Viewport } from './view';

export interface Printing extends Pick<Viewport, 'width' | 'labels' | 'vocabulary'> {
  readonly look: Look;
  readonly staff: 'compact' | 'large';
  /** Whom the sheet has been written for. */
  readonly player?: string;
}

/** The editor's staff as text, a heading or a system at a time. */
export function* printStaff(
  sheet: Leadsheet,
  { look, staff, player, ...printing }: Printing,
): Generator<string> {
  const heading = (words: string, style: CellStyle): string => {
    const canvas = new Canvas(printing.width, 1);
    canvas.write(0, 0, truncate(words, printing.width), style);
    return `${canvas.rows(look).join('')}\n`;
  };

  const credit = [sheet.title, sheet.composer].filter((each) => each !== '').join(' · ');
  if (credit !== '') yield heading(credit, BOLD);
  yield `${heading([player, sheetFacts(sheet)].filter(Boolean).join('  '), DIM)}\n`;
  for (const [index, part] of sheet.parts.entries()) {
    if (sheet.parts.length > 1) yield heading(partName(sheet, index), BOLD);
    const viewport = {
      ...printing,
      sheet,
      part,
      clefs: clefsOf(part),
      divisions: new Map<number, number>(),
      height: Infinity,
      start: pickupStart(sheet),
      top: 0,
      memo: new Memo(),
    };
    for (const line of linesFrom(viewport, 0))
      yield `${drawSystem(viewport, systemOf(viewport, line, staff === 'large' ? 1 : 2), {}, look).join('\n')}\n`;
  }
}
