// The review, beside the staff or under it.
import { barName } from '../../model/describe/describe';
import { closeDialog } from '../editor/editor';
import { isReviewBeside, reviewBox } from '../editor/layout';
import { chosenRemark } from '../editor/review-panel';
import { reviewRows, TEXT_COLUMNS } from '../editor/review-rows';
import type { Editor, ReviewPanel } from '../editor/state';
import { Canvas } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { ACCENT, BOLD, CYAN, DIM, GREEN, PLAIN, YELLOW } from '../terminal/style';
import type { PaneContent } from './pane';
import { headingPanes } from './panel-heading';

const COLORS = {
  strengths: GREEN,
  workOn: YELLOW,
  playing: PLAIN,
  differences: PLAIN,
  teacher: CYAN,
  uses: PLAIN,
  rules: PLAIN,
};

const FILTER_COLUMNS = 22;

/** The rows are cells, as the advice's are. */
function drawRows(editor: Editor, panel: ReviewPanel): Canvas {
  const { width, height } = reviewBox(editor);
  const [isBeside, chosen] = [isReviewBeside(editor), chosenRemark(editor)?.index];
  const [left, column] = isBeside ? [2, TEXT_COLUMNS.beside] : [1, TEXT_COLUMNS.under];
  const canvas = new Canvas(width, height - 1);
  for (let y = 0; isBeside && y < canvas.height; y++) canvas.put(0, y, '│', ACCENT);
  reviewRows(editor, panel).forEach(({ heading, section, index, isFirst, text, bars }, y) => {
    const isChosen = index !== undefined && index === chosen;
    if (heading && section) canvas.write(left, y, heading, BOLD | COLORS[section]);
    if (isFirst) canvas.put(column - 2, y, isChosen ? '►' : '•', isChosen ? ACCENT | BOLD : DIM);
    canvas.write(index === undefined ? left : column, y, text, isChosen ? BOLD : PLAIN);
    if (bars) canvas.write(width - 1 - bars.length, y, bars, isChosen ? ACCENT : DIM);
  });
  if (editor.dialog !== panel) canvas.dim();
  return canvas;
}

/** ' bar 5, place 2 of 3 '. */
function counterOf(editor: Editor, panel: ReviewPanel): string {
  const chosen = chosenRemark(editor);
  if (!chosen) return '';
  const bar = barName(editor.document.draft.sheet, panel.shownFrom ?? chosen.span.from);
  return chosen.places > 1 ? ` ${bar}, place ${chosen.place + 1} of ${chosen.places} ` : ` ${bar} `;
}

export function reviewPanes(editor: Editor, panel: ReviewPanel): Record<string, PaneContent> {
  const box = reviewBox(editor);
  const { x: left, y, width } = box;
  const filter = panel.filter.text === '' ? undefined : panel.filter;
  const counter = filter ? '' : counterOf(editor, panel);
  const title = truncate(panel.title, width - 10 - (filter ? FILTER_COLUMNS : counter.length));
  return {
    ...headingPanes('reviewHeading', box, { title, filter, counter, close: closeDialog }),
    reviewRows: { cells: { canvas: drawRows(editor, panel) }, top: () => y + 1, left, width },
  };
}
