// The music over a list that fills the window, as at the start, and how the two share the rows.
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { remembered } from '../../model/remembered';
import type { Settings } from '../../storage/settings';
import type { PictureOf, StaffFrame } from '../staff/view';
import type { Look } from '../terminal/style';
import { newDocument, type Document } from './document';
import { inInstrument } from './instrument';
import { FOOTER_ROWS, pageOf, viewOf } from './layout';
import type { Dialog, Editor, PageContents, Picker, PickerPage } from './state';

export type PagedPicker = Picker & { readonly page: PickerPage };

/** The title, the rule over the list, a message and the hints. */
const OTHER_ROWS = 4;
/** What a line of the compact staff takes, and the rows of a list. */
const ROWS = { line: 11, shortList: 4, leastList: 7, longList: 11 };
/** From this height on, even the large staff has room over a long list. */
const TALL = 36;

export function isPage(dialog: Dialog | undefined): dialog is PagedPicker {
  return dialog?.kind === 'picker' && dialog.page !== undefined;
}

/** Also while another dialog stands over it. */
export function openPageOf({ dialog }: Editor): PagedPicker | undefined {
  return [dialog, dialog && 'behind' in dialog ? dialog.behind : undefined].find(isPage);
}

/** For when a tune has been chosen. */
export function withoutPage(editor: Editor): Editor {
  return isPage(editor.dialog) ? { ...editor, dialog: undefined } : editor;
}

export function pageContents(editor: Editor, { page, shown, index }: PagedPicker): PageContents {
  return page.shows(editor, shown[index]);
}

/** In a low window, the list of staves leaves its rows to the music, which may be on the large one. */
export function pageRows(editor: Editor, picker: PagedPicker): { staff: number; list: number } {
  const room = editor.size.height - OTHER_ROWS;
  const isShort = editor.size.height < TALL && pageContents(editor, picker).tried?.staff !== undefined;
  const list = isShort ? ROWS.shortList : Math.min(ROWS.longList, Math.max(room - ROWS.line, ROWS.leastList));
  return { staff: room - list, list };
}

const asRead = remembered((sheet: Leadsheet, settings: Settings, instrument: string): Document => {
  const document = newDocument(-1, sheet);
  return { ...document, draft: inInstrument(document.draft, { ...settings, instrument }) };
});

/** The editor as if it had only this document, which is not open, and so many rows of staff. */
export function aloneWith(editor: Editor, document: Document, rows: number): Editor {
  const size = { ...editor.size, height: 1 + rows + FOOTER_ROWS };
  return { ...editor, document, size, overview: false };
}

function centred({ rows }: StaffFrame, height: number): StaffFrame {
  const spare = Math.max(0, height - 1 - rows.findLastIndex((row) => row.trim() !== ''));
  return { rows: [...Array<string>(Math.floor(spare / 2)).fill(''), ...rows].slice(0, height) };
}

/** The page's tune as the player would read it. One without a melody is a chord chart, with its analysis if there is room. */
export function pageFrame(editor: Editor, look: Look, pictureOf?: PictureOf): StaffFrame {
  const picker = openPageOf(editor);
  const { sheet, tried } = picker ? pageContents(editor, picker) : {};
  if (!picker || !sheet || picker !== editor.dialog) return { rows: [] };
  const settings = { ...editor.settings, ...tried };
  const document = asRead(sheet, editor.settings, settings.instrument);
  const rows = pageRows(editor, picker).staff;
  const isChart = sheet.parts[0]?.notes.length === 0;
  const alone: Editor = {
    ...aloneWith(editor, document, rows),
    settings,
    advice: undefined,
    showsPiano: false,
    overview: isChart && (editor.size.height < TALL ? 'chords' : 'roadmap'),
  };
  const playhead = editor.playback?.sheet === sheet ? editor.playback.playhead?.slot : undefined;
  const frame = viewOf(alone).draw(pageOf(alone, document.draft, playhead), { playhead }, look, pictureOf);
  return isChart ? centred(frame, rows) : frame;
}
