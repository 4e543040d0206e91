import { isFolder, type Suggestion } from '../../model/advice/advice';
import { chordAt } from '../../model/leadsheet/timeline';
import { writeMelody } from '../../model/notation/melody-stream';
import { QUARTER } from '../../model/theory/duration';
import { pitchName } from '../../model/theory/pitch';
import { contour } from '../advice/contour';
import { clickAdvice, DETAIL_ROWS, firstShown, HEADING_ROWS, listHeight } from '../advice/keys';
import type { AdvicePanel } from '../advice/panel';
import { suggestionOf, type AdviceRow } from '../advice/rows';
import type { Editor } from '../editor/editor';
import { adviceBox } from '../editor/layout';
import { spanOf } from '../editor/selection';
import type { Box, Canvas } from '../screen/canvas';
import { fit, textWidth, truncate, wrap } from '../screen/glyphs';
import { ACCENT, BOLD, DIM, INVERSE, PLAIN } from '../screen/style';
import { button, drawBorder, drawTextLine, type Frame } from './frame';

function drawRow(
  canvas: Canvas,
  { x, y, width }: Box,
  { entry, depth, isOpen }: AdviceRow,
  isHighlighted: boolean,
): void {
  const style = (usual: number): number => (isHighlighted ? INVERSE : usual);
  const indent = ' '.repeat(depth);
  if (isFolder(entry)) {
    const name = `${indent}${isOpen ? '▾' : '▸'} ${entry.name}${entry.detail ? ` (${entry.detail})` : ''}`;
    const size = !entry.isLazy && textWidth(name) + 4 <= width ? ` ${entry.entries.length}` : '';
    canvas.write(canvas.write(x, y, fit(name, width - size.length), style(PLAIN)), y, size, style(DIM));
    return;
  }
  const { melody } = entry.passage;
  const shapeWidth = width >= 44 ? 12 : 6;
  const isLine = melody !== undefined && (entry.item !== undefined || entry.kind === 'line');
  const length = isLine ? ` ${Number((melody.slots / QUARTER).toFixed(1))}♩ ` : '';
  const shape = isLine ? contour(melody.events, shapeWidth).padEnd(shapeWidth) : '';
  const name = `${indent}${entry.item?.marked ? '*' : ' '}${entry.name}`;
  const end = canvas.write(x, y, fit(name, width - length.length - shape.length), style(PLAIN));
  canvas.write(canvas.write(end, y, length, style(DIM)), y, shape, isHighlighted ? ACCENT | BOLD : DIM);
}

function drawDetail(canvas: Canvas, { x, y, width, height }: Box, { name, passage, item }: Suggestion): void {
  const title = wrap(name + (item?.own ? ' (yours)' : ''), width, 2);
  const notes = passage.melody
    ? writeMelody(passage.melody.events)
    : (passage.changes?.events.map(({ symbol }) => symbol).join(' ') ?? '');
  [...title, ...wrap(notes, width, height - title.length)].forEach((line, row) =>
    canvas.write(x, y + row, line, row < title.length ? PLAIN : DIM),
  );
}

function emptyReason({ document: { draft } }: Editor, { advice }: AdvicePanel): string {
  if (advice) return 'Nothing here has that in its name.';
  const chord = chordAt(draft.sheet.chords, spanOf(draft).from);
  return `${chord ? `There is no advice for ${chord.symbol}` : 'Advice needs a chord'}. Press Tab and type one, such as Dm7.`;
}

export function drawAdvice(frame: Frame, editor: Editor, panel: AdvicePanel): void {
  const { canvas, targets } = frame;
  const box = adviceBox(editor);
  const [x, width, { y }] = [box.x + 2, box.width - 4, box];
  const { advice, filter, rows, index } = panel;
  const height = listHeight(editor);
  const rule = y + HEADING_ROWS + height;
  const first = firstShown(panel, height);

  drawBorder(canvas, box, DIM);
  canvas.write(box.x, rule, `├${'─'.repeat(box.width - 2)}┤`, DIM);
  canvas.write(x, y, truncate(` Advice${advice ? ` for ${advice.chord}` : ''} `, width - 4), BOLD);
  button(frame, x + width - 3, y, ' × ', DIM, (now) => ({ ...now, advice: undefined }));
  const narrowed = advice?.startingWith ? `starting with ${pitchName(advice.startingWith)}` : '';
  canvas.write(x + (filter ? width - textWidth(narrowed) : 0), y + 1, narrowed, ACCENT);
  if (filter)
    drawTextLine(canvas, canvas.write(x, y + 1, '/', ACCENT), y + 1, width - 2 - textWidth(narrowed), filter);

  if (rows.length === 0)
    wrap(emptyReason(editor, panel), width, height).forEach((line, row) =>
      canvas.write(x, y + HEADING_ROWS + row, line),
    );
  rows.slice(first, first + height).forEach((row, offset) => {
    const rowBox = { x, y: y + HEADING_ROWS + offset, width, height: 1 };
    drawRow(canvas, rowBox, row, first + offset === index);
    targets.push({ box: rowBox, action: (now) => clickAdvice(now, first + offset) });
  });
  if (first > 0) canvas.write(box.x + box.width - 1, y + HEADING_ROWS, '↑');
  if (first + height < rows.length) canvas.write(box.x + box.width - 1, rule - 1, '↓');
  const suggestion = suggestionOf(rows[index]);
  if (suggestion) drawDetail(canvas, { x, y: rule + 1, width, height: DETAIL_ROWS - 2 }, suggestion);
}
