import { partName } from '../../model/leadsheet/leadsheet';
import { chooseDocument } from '../commands/files';
import { addPart, choosePart, renamePart } from '../commands/parts';
import { sheetFacts } from '../describe';
import { openPreferences } from '../dialogs/preferences';
import { documentName, isModified } from '../editor/document';
import { documentsOf } from '../editor/documents';
import { move, type Action, type Editor } from '../editor/editor';
import { shownDraft } from '../editor/layout';
import type { Draft } from '../editor/selection';
import { textWidth, truncate } from '../screen/glyphs';
import { ACCENT, BOLD, DIM, PLAIN, type Style } from '../screen/style';
import { button, type Frame } from './frame';

interface Tab {
  readonly text: string;
  readonly style: Style;
  readonly action: Action;
}

const LONGEST_TAB = 20;
const widthOf = (tabs: readonly Tab[]): number =>
  tabs.reduce((width, { text }) => width + textWidth(text), 0);

/** The current part, as many neighbours as there is room for, and a count where that is not all. */
function tabsIn({ sheet, part }: Draft, room: number): Tab[] {
  const tab = (index: number): Tab => {
    const name = truncate(partName(sheet, index), LONGEST_TAB);
    return index === part
      ? { text: `[${name}]`, style: ACCENT | BOLD, action: renamePart }
      : { text: ` ${name} `, style: PLAIN, action: (now) => move(now, { part: index }) };
  };
  const total = sheet.parts.length;
  const row = (first: number, last: number): Tab[] => [
    ...(first > 0 ? [{ ...tab(first - 1), text: '‹' }] : []),
    ...Array.from({ length: last - first + 1 }, (_, offset) => tab(first + offset)),
    ...(last < total - 1 ? [{ ...tab(last + 1), text: '›' }] : []),
    ...(last - first + 1 < total ? [{ text: ` ${part + 1}/${total}`, style: DIM, action: choosePart }] : []),
    { text: ' + ', style: DIM, action: addPart },
  ];
  let [first, last] = [part, part];
  for (let hasGrown = true; hasGrown;) {
    const shown = last - first;
    if (last < total - 1 && widthOf(row(first, last + 1)) <= room) last++;
    if (first > 0 && widthOf(row(first - 1, last)) <= room) first--;
    hasGrown = last - first > shown;
  }
  return row(first, last);
}

export function drawTitle(frame: Frame, editor: Editor): void {
  const { document, size } = editor;
  const draft = shownDraft(editor);
  const documents = documentsOf(editor);
  const counter = documents.length > 1 ? `${documents.indexOf(document) + 1} of ${documents.length}  ` : '';
  const facts = sheetFacts(draft.sheet);
  const room = size.width - 5 - counter.length - widthOf(tabsIn(draft, 0));
  const title = truncate(documentName(document), Math.max(room - textWidth(facts) - 1, Math.min(room, 20)));

  let x = button(frame, 1, 0, counter, ACCENT, chooseDocument);
  x = button(frame, x, 0, title, BOLD, openPreferences);
  x = frame.canvas.write(x, 0, isModified(document) ? ' • ' : '   ', ACCENT);
  x = button(frame, x, 0, truncate(facts, room - textWidth(title)), DIM, openPreferences);
  const tabs = tabsIn(draft, size.width - x - 1);
  x = size.width - widthOf(tabs);
  for (const { text, style, action } of tabs) x = button(frame, x, 0, text, style, action);
}
