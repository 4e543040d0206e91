import { sheetFacts } from '../../model/describe/describe';
import { partName, type Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import { Canvas } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { BOLD, DIM, type CellStyle, type Look } from '../terminal/style';
import { drawSystem } from './draw-system';
import { linesFrom } from './lines';
import { Memo } from './memo';
import { buildSystem, systemHeight } from './system';

export interface Printing {
  readonly width: number;
  readonly look: Look;
  /** False for a file or a pipe, which get no escape codes. */
  readonly styled: boolean;
  readonly vocabulary: Vocabulary;
}

/** The editor's staff as text, a heading or a system at a time. */
export function* printStaff(
  sheet: Leadsheet,
  { width, look, styled, vocabulary }: Printing,
): Generator<string> {
  const text = (canvas: Canvas): string => `${canvas.rows(look, styled).join('\n')}\n`;
  const heading = (words: string, style: CellStyle): string => {
    const canvas = new Canvas(width, 1);
    canvas.write(0, 0, truncate(words, width), style);
    return text(canvas);
  };

  const credit = [sheet.title, sheet.composer].filter((each) => each !== '').join(' · ');
  if (credit !== '') yield heading(credit, BOLD);
  yield `${heading(sheetFacts(sheet), DIM)}\n`;
  for (const [index, part] of sheet.parts.entries()) {
    if (sheet.parts.length > 1) yield heading(partName(sheet, index), BOLD);
    const viewport = {
      sheet,
      part,
      divisions: new Map<number, number>(),
      width,
      height: Infinity,
      top: 0,
      memo: new Memo(),
    };
    for (const line of linesFrom(viewport, 0)) {
      const system = { ...buildSystem(viewport, line), y: 0 };
      const canvas = new Canvas(width, systemHeight(system));
      drawSystem(canvas, viewport, system, { vocabulary, shapes: styled && !look.color });
      yield text(canvas);
    }
  }
}
