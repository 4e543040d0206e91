import { partName, type Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import { sheetFacts } from '../describe';
import { Canvas } from '../screen/canvas';
import { truncate } from '../screen/glyphs';
import { BOLD, DIM, type Look, type Style } from '../screen/style';
import { drawSystem } from './draw-system';
import { linesFrom } from './lines';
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
  const text = (canvas: Canvas): string =>
    Array.from({ length: canvas.height }, (_, y) => `${canvas.row(y, look, styled)}\n`).join('');
  const heading = (words: string, style: Style): string => {
    const canvas = new Canvas(width, 1);
    canvas.write(0, 0, truncate(words, width), style);
    return text(canvas);
  };

  const credit = [sheet.title, sheet.composer].filter((each) => each !== '').join(' · ');
  if (credit !== '') yield heading(credit, BOLD);
  yield `${heading(sheetFacts(sheet), DIM)}\n`;
  for (const [index, part] of sheet.parts.entries()) {
    if (sheet.parts.length > 1) yield heading(partName(sheet, index), BOLD);
    const paper = { sheet, part, divisions: new Map<number, number>(), width };
    for (const line of linesFrom(paper, 0)) {
      const system = { ...buildSystem(paper, line), y: 0 };
      const canvas = new Canvas(width, systemHeight(system));
      drawSystem(canvas, paper, system, { vocabulary, shapes: styled && !look.color });
      yield text(canvas);
    }
  }
}
