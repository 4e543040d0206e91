// The dialog that sets how many bars a line has.
import { count } from '../../../model/describe/describe';
import { barAt, barsTo, sheetSlots } from '../../../model/leadsheet/form';
import type { Leadsheet } from '../../../model/leadsheet/leadsheet';
import { editSheet, say } from '../../editor/editor';
import { numberField, openForm } from '../../editor/form-dialog';
import { pageOf } from '../../editor/layout';
import type { Editor } from '../../editor/state';
import { MOST_BARS_A_LINE } from '../../staff/lines';
import type { StaffPage } from '../../staff/view';

/** The lines as they are now, but for one. A layout is a list from the top, so the others must be in it too. */
function layoutWith(sheet: Leadsheet, page: StaffPage, first: number, bars: number): number[] {
  const starts: number[] = [];
  for (let slot = 0; slot < sheetSlots(sheet); slot = page.lineAt(slot).to)
    starts.push(barAt(sheet, slot).number);
  const breaks = [
    ...new Set([
      ...starts.filter((bar) => bar <= first),
      first + bars,
      ...starts.filter((bar) => bar > first + bars),
    ]),
  ];
  const layout = breaks.slice(1).map((bar, index) => bar - (breaks[index] ?? 0));
  layout.push(Math.max(sheet.layout.at(-1) ?? 4, sheet.bars - (breaks.at(-1) ?? 0)));
  while (layout.length > 1 && layout.at(-1) === layout.at(-2)) layout.pop();
  return layout;
}

export function openBarsOnLine(editor: Editor): Editor {
  const { sheet, selection } = editor.document.draft;
  const staffOf = (now: Editor): StaffPage =>
    pageOf({ ...now, advice: undefined, overview: false }, now.document.draft);
  const page = staffOf(editor);
  const { from, to } = page.lineAt(selection.cursor);
  const first = barAt(sheet, from).number;
  return openForm(editor, {
    title: `Bars on the line from bar ${first + 1}`,
    fields: [
      numberField('Bars', barsTo(sheet, to) - first, {
        least: 1,
        most: Math.min(MOST_BARS_A_LINE, sheet.bars - first),
      }),
    ],
    submit: (now, value) => {
      const bars = Number(value('Bars'));
      const edited = editSheet(now, (latest) => ({
        ...latest,
        layout: layoutWith(sheet, page, first, bars),
      }));
      return barsTo(sheet, staffOf(edited).lineAt(from).to) - first < bars
        ? say(
            edited,
            `this window is too narrow for ${count(bars, 'bar')}; print and wider windows will have them`,
          )
        : edited;
    },
  });
}
