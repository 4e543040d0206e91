import { advise } from '../../model/advice/advise';
import type { Suggestion } from '../../model/advice/suggestion';
import { spanOf } from '../editor/selection';
import { isSameRow, rowsOf, suggestionOf } from './advice-rows';
import type { AdvicePanel, Editor } from './state';

export const NEW_PANEL: AdvicePanel = { open: new Set(), rows: [], index: 0, top: 0 };

export function highlighted({ advice }: Editor): Suggestion | undefined {
  return suggestionOf(advice?.rows[advice.index]);
}

export function withRows(panel: AdvicePanel): AdvicePanel {
  return { ...panel, rows: rowsOf(panel.advice?.folders ?? [], panel.open, panel.filter?.text ?? '') };
}

/** Asks again after any change. An item stays highlighted only while it would still go in the same place. */
export function followCursor(editor: Editor): Editor {
  const { advice: before, vocabulary } = editor;
  const { draft } = editor.document;
  if (!before || (before.asked?.draft === draft && before.asked.vocabulary === vocabulary)) return editor;
  const advice = advise(vocabulary, draft.sheet, draft.part, spanOf(draft).from);
  const panel = withRows({ ...before, advice, asked: { draft, vocabulary } });
  const old = before.rows[before.index];
  const same = before.asked?.draft === draft ? panel.rows.findIndex((row) => isSameRow(row, old)) : -1;
  if (same >= 0) return { ...editor, advice: { ...panel, index: same } };
  const around = panel.rows.findLastIndex(
    (row) => !suggestionOf(row) && `${old?.path}\n`.startsWith(`${row.path}\n`),
  );
  return { ...editor, advice: { ...panel, index: Math.max(0, around), preview: undefined } };
}
