// The advice in the editor: its rows, how they follow the cursor, and its keys.
import { advise } from '../../model/advice/advise';
import { isFolder, type Folder, type Suggestion } from '../../model/advice/suggestion';
import { partOf } from '../../model/leadsheet/leadsheet';
import { lastBefore } from '../../model/leadsheet/timeline';
import { writeMelody } from '../../model/notation/melody-stream';
import { Refusal } from '../../model/refusal';
import { asTyped } from '../../model/theory/accidentals';
import { edit, move } from './editor';
import { withPassage } from './entry';
import { instrumentOf } from './instrument';
import { directionOf, type Binding, type Keymap } from './keymap';
import { adviceBox } from './layout';
import { audition } from './playback';
import { cursorAt, isRange, spanOf } from './selection';
import type { AdvicePanel, AdviceRow, Editor } from './state';
import { editLine, insertText, textLine, type TextLine } from './text-line';

export function suggestionOf(row: AdviceRow | undefined): Suggestion | undefined {
  return row && !isFolder(row.entry) ? row.entry : undefined;
}

/** An item is known by its notes, since names change and need not differ. */
function isSameRow(row: AdviceRow, other: AdviceRow | undefined): boolean {
  const [item, otherItem] = [suggestionOf(row)?.item, suggestionOf(other)?.item];
  if (!item || !otherItem) return row.path === other?.path;
  return row.parent === other?.parent && writeMelody(item.notes) === writeMelody(otherItem.notes);
}

function wordsOf(text: string): string[] {
  return asTyped(text)
    .toLowerCase()
    .split(/[\s(),-]+/)
    .filter(Boolean);
}

/** Lines take a while to compose, so the l and i of "licks" do not open their folder. */
const LETTERS_TO_COMPOSE = 3;

/** The open part of the tree; or, given the starts of words, all that has them and the folders around it. */
function rowsOf(folders: readonly Folder[], open: ReadonlySet<string>, sought: string): AdviceRow[] {
  const words = wordsOf(sought);
  const isSought = (path: string): boolean => {
    const names = wordsOf(path);
    return words.every((word) => names.some((name) => name.startsWith(word)));
  };
  const walk = (entries: Folder['entries'], parent: string, depth: number): AdviceRow[] =>
    entries.flatMap((entry) => {
      const path = `${parent}\n${entry.name}`;
      const isSearched =
        isFolder(entry) && sought.trim().length >= (entry.isComposed ? LETTERS_TO_COMPOSE : 1);
      const row = { path, parent, depth, entry, isOpen: isFolder(entry) && (isSearched || open.has(path)) };
      if (!isFolder(entry) || !row.isOpen) return words.length === 0 || isSought(path) ? [row] : [];
      const inside = walk(entry.entries, path, depth + 1);
      return words.length > 0 && inside.length === 0 ? [] : [row, ...inside];
    });
  return walk(folders, '', 0);
}

export const NEW_PANEL: AdvicePanel = { open: new Set(), rows: [], index: 0, top: 0 };

export function highlighted({ advice }: Editor): Suggestion | undefined {
  return suggestionOf(advice?.rows[advice.index]);
}

const BEST = 'best';

/** The best few stand above the folders, except while filtering. */
function withRows(panel: AdvicePanel): AdvicePanel {
  const { advice, open, filter } = panel;
  const best = (filter?.text ? [] : (advice?.best ?? [])).map((entry): AdviceRow => ({
    path: `${BEST}\n${entry.name}`,
    parent: BEST,
    depth: 0,
    entry,
    isOpen: false,
  }));
  return { ...panel, rows: [...best, ...rowsOf(advice?.folders ?? [], open, filter?.text ?? '')] };
}

/** The highlight starts here, so that the same keys reach a folder however many rows stand above. */
function firstFolder({ rows }: AdvicePanel): number {
  return Math.max(
    0,
    rows.findIndex(({ parent }) => parent !== BEST),
  );
}

/** The list from its start, with as many of the best few as leave room for the folders. */
function fromStart(editor: Editor, panel: AdvicePanel): AdvicePanel {
  const index = firstFolder(panel);
  const lacking = index + (panel.advice?.folders.length ?? 0) - (adviceBox(editor).height - 1);
  return { ...panel, index, top: Math.max(0, Math.min(index, lacking)), preview: undefined };
}

/** Asks again after any change. An item stays highlighted only while it would still go in the same place. */
export function followCursor(editor: Editor): Editor {
  const { advice: before, vocabulary } = editor;
  const { draft } = editor.document;
  if (!before || (before.asked?.draft === draft && before.asked.vocabulary === vocabulary)) return editor;
  const advice = advise(
    vocabulary,
    draft.sheet,
    draft.part,
    spanOf(draft).from,
    instrumentOf(editor.settings),
  );
  const panel = withRows({ ...before, advice, asked: { draft, vocabulary } });
  const old = before.rows[before.index];
  const same = before.asked?.draft === draft ? panel.rows.findIndex((row) => isSameRow(row, old)) : -1;
  if (same >= 0) return { ...editor, advice: { ...panel, index: same } };
  const around = panel.rows.findLastIndex(
    (row) => !suggestionOf(row) && `${old?.path}\n`.startsWith(`${row.path}\n`),
  );
  const isAtStart = around <= firstFolder(panel);
  return {
    ...editor,
    advice: isAtStart ? fromStart(editor, panel) : { ...panel, index: around, preview: undefined },
  };
}

/** Above the list is a heading, and below it, as a rule, one row of the highlighted item's notes. */
function listHeight(editor: Editor): number {
  return Math.max(1, adviceBox(editor).height - 2);
}

export function firstShown({ top, index, rows }: AdvicePanel, height: number): number {
  return Math.max(0, index - height + 1, Math.min(top, index, rows.length - height));
}

/** Moving onto an item shows it on the staff. */
function show(editor: Editor, panel: AdvicePanel, row: number): Editor {
  const index = Math.max(0, Math.min(row, panel.rows.length - 1));
  const suggestion = suggestionOf(panel.rows[index]);
  const preview = suggestion && withPassage(editor.document.draft, suggestion.passage, suggestion.from);
  return {
    ...editor,
    advice: { ...panel, index, preview, top: firstShown({ ...panel, index }, listHeight(editor)) },
  };
}

function tryOut(editor: Editor, panel: AdvicePanel, row: number): Editor {
  const shown = show(editor, panel, row);
  const preview = shown.advice?.preview;
  return preview ? audition(shown, preview, spanOf(preview), true) : shown;
}

/** A folder that opens is scrolled up as far as its contents need. */
function toggle(editor: Editor, panel: AdvicePanel, index: number, path: string): Editor {
  const open = new Set(panel.open);
  if (!open.delete(path)) open.add(path);
  const toggled = withRows({ ...panel, open });
  const last = index + toggled.rows.length - panel.rows.length;
  return show(editor, { ...toggled, top: Math.max(panel.top, last - listHeight(editor) + 1) }, index);
}

function take(editor: Editor, panel: AdvicePanel): Editor {
  const row = panel.rows[panel.index];
  const suggestion = suggestionOf(row);
  if (!suggestion) return row ? toggle(editor, panel, panel.index, row.path) : editor;
  const taken = edit(editor, withPassage(editor.document.draft, suggestion.passage, suggestion.from));
  return { ...taken, advice: { ...panel, filter: undefined } };
}

/** To the last note of what was just taken, or else the last before the cursor, so that the advice starts with that note. */
function goOnFromLastNote(editor: Editor): Editor {
  const { draft } = editor.document;
  const { from, to } = spanOf(draft);
  const last = lastBefore(partOf(draft.sheet, draft.part).notes, isRange(draft) ? to : from + 1);
  if (!last) throw new Refusal('there is no note yet to go on from');
  return move(editor, { selection: cursorAt(last.slot) });
}

/** Paging up stops at the first folder. */
function page(editor: Editor, panel: AdvicePanel, direction: number): Editor {
  const rows = direction * listHeight(editor);
  const toFirst = firstFolder(panel) - panel.index;
  return stepThroughAdvice(editor, toFirst <= 0 ? Math.max(rows, toFirst) : rows);
}

function filterBy(editor: Editor, panel: AdvicePanel, filter: TextLine | undefined): Editor {
  if ((filter?.text ?? '') === (panel.filter?.text ?? '')) return { ...editor, advice: { ...panel, filter } };
  const filtered = withRows({ ...panel, filter, top: 0 });
  if (!filter?.text) return { ...editor, advice: fromStart(editor, filtered) };
  return show(editor, filtered, filtered.rows.findIndex(suggestionOf));
}

/** A highlighted item stays so, with the folders around it open. */
function endFilter(editor: Editor, panel: AdvicePanel): Editor {
  const row = panel.rows[panel.index];
  if (!row || !suggestionOf(row)) return filterBy(editor, panel, undefined);
  const around = panel.rows.map(({ path }) => path).filter((path) => row.path.startsWith(`${path}\n`));
  const whole = withRows({ ...panel, filter: undefined, open: new Set([...panel.open, ...around]) });
  return show(
    editor,
    whole,
    whole.rows.findIndex(({ entry, parent }) => entry === row.entry && parent === row.parent),
  );
}

export function closeAdvice(editor: Editor): Editor {
  return { ...editor, advice: undefined };
}

export function stepThroughAdvice(editor: Editor, rows: number): Editor {
  return editor.advice ? tryOut(editor, editor.advice, editor.advice.index + rows) : editor;
}

/** The first click tries an item, and the second takes it. */
export function clickAdvice(editor: Editor, index: number): Editor {
  const { advice: panel } = editor;
  if (!panel?.rows[index]) return editor;
  const isTried = suggestionOf(panel.rows[index]) && !(index === panel.index && panel.preview);
  return isTried ? tryOut(editor, panel, index) : take(editor, { ...panel, index });
}

export function pasteIntoAdvice(editor: Editor, text: string): Editor | undefined {
  const { advice: panel, field } = editor;
  return panel?.filter && !field.focused
    ? filterBy(editor, panel, insertText(panel.filter, text))
    : undefined;
}

/** Without a row, left and right go on to the editor and move the cursor. */
function fold(editor: Editor, panel: AdvicePanel, key: string): Editor | undefined {
  const { rows, index } = panel;
  const row = rows[index];
  if (!row) return undefined;
  if (key === 'right')
    return suggestionOf(row) || row.isOpen
      ? tryOut(editor, panel, index + (row.isOpen ? 1 : 0))
      : take(editor, panel);
  return row.isOpen
    ? take(editor, panel)
    : show(editor, panel, row.depth > 0 ? rows.findIndex(({ path }) => path === row.parent) : index);
}

/** Marking, drilling and the palette work while filtering too, since no name needs these keys to be found. */
const NOT_TYPED = ['M', 'Q', ':'];

/** Other keys go on to the editor, so that the cursor can move while advice is on. */
export function adviceKeys(panel: AdvicePanel): Keymap {
  const { filter } = panel;
  const choosing: Binding[] = [
    {
      keys: ['up', 'down'],
      hint: 'try',
      description: 'See and hear the next suggestion',
      run: (editor, key) => stepThroughAdvice(editor, directionOf(key)),
    },
    {
      keys: ['page-up', 'page-down'],
      run: (editor, key) => page(editor, panel, directionOf(key)),
    },
    { keys: ['return'], hint: 'take', description: 'Take it', run: (editor) => take(editor, panel) },
  ];
  if (!filter)
    return {
      bindings: [
        ...choosing,
        {
          keys: ['left', 'right'],
          hint: 'folder',
          description: 'Close or open a folder',
          run: (editor, key) => fold(editor, panel, key),
        },
        { keys: ['$'], hint: 'go on', description: 'Go on from the last note taken', run: goOnFromLastNote },
        {
          keys: ['/'],
          hint: 'filter',
          description: 'Filter by name',
          run: (editor) => filterBy(editor, panel, textLine()),
        },
        {
          keys: ['escape'],
          hint: 'close',
          description: 'Stop filtering, or close the advice',
          run: closeAdvice,
        },
      ],
    };
  const type = (editor: Editor, key: string): Editor | undefined => {
    const line = NOT_TYPED.includes(key) ? undefined : editLine(filter, key);
    return line && filterBy(editor, panel, line);
  };
  return {
    bindings: [
      { keys: [], label: 'type', hint: 'to filter', run: type },
      ...choosing,
      { keys: ['escape'], hint: 'stop filtering', run: (editor) => endFilter(editor, panel) },
    ],
    otherwise: type,
  };
}
