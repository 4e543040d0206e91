import type { Advice, Suggestion } from '../../model/advice/advice';
import { advise } from '../../model/advice/advise';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Editor } from '../editor/editor';
import { spanOf, type Draft } from '../editor/selection';
import type { TextLine } from '../input/line-editor';
import { isSameRow, rowsOf, suggestionOf, type AdviceRow } from './rows';

export interface AdvicePanel {
  /** What the advice was worked out for. */
  readonly asked?: { readonly draft: Draft; readonly vocabulary: Vocabulary };
  readonly advice?: Advice;
  /** The paths of the open folders. */
  readonly open: ReadonlySet<string>;
  readonly filter?: TextLine;
  readonly rows: readonly AdviceRow[];
  readonly index: number;
  /** The first row shown, unless the highlight is out of sight from there. */
  readonly top: number;
  /** The draft with the highlighted item in it. */
  readonly preview?: Draft;
}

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
