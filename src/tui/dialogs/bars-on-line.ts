import { barSlots } from '../../model/theory/meter';
import { count } from '../describe';
import { edit, say, type Editor } from '../editor/editor';
import { viewportOf } from '../editor/layout';
import { lineHolding, linesFrom, MOST_BARS_A_LINE, usualBarsALine, type Paper } from '../staff/lines';
import { numberField, openForm } from './form';

/** The lines as they are now, but for one. A layout is a list from the top, so the others must be in it too. */
function layoutWith(paper: Paper, first: number, bars: number): number[] {
  const slots = barSlots(paper.sheet.meter);
  const starts = Array.from(linesFrom(paper, 0), ({ from }) => Math.floor(from / slots));
  const breaks = [
    ...new Set([
      ...starts.filter((bar) => bar <= first),
      first + bars,
      ...starts.filter((bar) => bar > first + bars),
    ]),
  ];
  const layout = breaks.slice(1).map((bar, index) => bar - (breaks[index] ?? 0));
  layout.push(
    Math.max(paper.sheet.layout.at(-1) ?? usualBarsALine(paper), paper.sheet.bars - (breaks.at(-1) ?? 0)),
  );
  while (layout.length > 1 && layout.at(-1) === layout.at(-2)) layout.pop();
  return layout;
}

export function openBarsOnLine(editor: Editor): Editor {
  const { draft } = editor.document;
  const { paper } = viewportOf({ ...editor, advice: undefined }, draft);
  const line = lineHolding(paper, draft.selection.cursor);
  const first = Math.floor(line.from / barSlots(draft.sheet.meter));
  return openForm(editor, {
    title: `Bars on the line from bar ${first + 1}`,
    fields: [
      numberField('Bars', line.bars.length, {
        least: 1,
        most: Math.min(MOST_BARS_A_LINE, draft.sheet.bars - first),
      }),
    ],
    submit: (now, value) => {
      const bars = Number(value('Bars'));
      const sheet = { ...now.document.draft.sheet, layout: layoutWith(paper, first, bars) };
      const fitting = lineHolding({ ...paper, sheet }, line.from).bars.length;
      const edited = edit(now, { sheet });
      return fitting < bars
        ? say(edited, `set for print and wider windows; ${count(bars, 'bar')} of these do not fit this one`)
        : edited;
    },
  });
}
