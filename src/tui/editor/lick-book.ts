// What the lick book shows: the licks that were found, the highlighted one on a staff, and where it fits in the tune.
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { transposeSheet } from '../../model/leadsheet/transpose';
import { placesFor, type Place } from '../../model/lines/places';
import { sheetOfItem } from '../../model/practice/lick-sheet';
import { remembered } from '../../model/remembered';
import { findLicks } from '../../model/search/licks';
import type { Instrument } from '../../model/theory/instruments';
import type { Item } from '../../model/vocabulary/vocabulary';
import type { Settings } from '../../storage/settings';
import type { PictureOf, StaffFrame } from '../staff/view';
import type { Look } from '../terminal/style';
import { newDocument, type Document } from './document';
import { inInstrument, instrumentOf } from './instrument';
import { FOOTER_ROWS, pageOf, viewOf } from './layout';
import { aloneWith } from './page';
import type { Editor, LickBook } from './state';
import { textLine, type TextLine } from './text-line';

const NEW_BOOK: LickBook = { search: textLine(), isSearching: false, index: 0 };
/** The rows that a line of music takes as a rule, and those that the list keeps in a low window. */
const ROWS = { line: 11, largeLine: 17, list: 5 };

/** Also while another dialog stands over it. */
export function isBookOpen({ dialog }: Editor): boolean {
  return (
    dialog?.kind === 'licks' ||
    (dialog !== undefined && 'behind' in dialog && dialog.behind?.kind === 'licks')
  );
}

const found = remembered((items: readonly Item[], search: TextLine) => findLicks(items, search.text));

/** The book with the licks that its search finds. After one is deleted, the highlight is on the next. */
export function lickBookOf({
  lickBook = NEW_BOOK,
  vocabulary,
}: Editor): LickBook & { readonly licks: readonly Item[] } {
  const licks = found(vocabulary.items, lickBook.search);
  return { ...lickBook, licks, index: Math.max(0, Math.min(lickBook.index, licks.length - 1)) };
}

export function highlightedLick(editor: Editor): Item | undefined {
  const { licks, index } = lickBookOf(editor);
  return licks[index];
}

const soundingSheet = remembered((item: Item, { semitones }: Instrument): Leadsheet => {
  const sheet = sheetOfItem(item);
  return semitones % 12 === 0 ? sheet : transposeSheet(sheet, -semitones);
});

/** A lick as a tune at concert pitch. The player reads it as it was saved, so on tenor a lick in C sounds in B♭. */
export function lickSheet({ settings }: Pick<Editor, 'settings'>, item: Item): Leadsheet {
  return soundingSheet(item, instrumentOf(settings));
}

/** The same as the player reads it. */
export const lickDocument = remembered((item: Item, settings: Settings): Document => {
  const document = newDocument(-1, lickSheet({ settings }, item));
  return { ...document, draft: inInstrument(document.draft, settings) };
});

const places = remembered(placesFor);

export function placesInTune({ vocabulary, document, settings }: Editor, item: Item): readonly Place[] {
  return places(vocabulary, item, document.draft.sheet, document.draft.part, instrumentOf(settings));
}

/** The rows of the staff, which stands under the title, and those of the list under the search. */
export function bookRows({ size, settings }: Editor): { readonly staff: number; readonly list: number } {
  const room = size.height - FOOTER_ROWS - 2;
  const staff = Math.min(settings.staff === 'large' ? ROWS.largeLine : ROWS.line, room - ROWS.list);
  return { staff, list: room - staff + 1 };
}

/** The highlighted lick on the kind of staff that the user has chosen. */
export function lickFrame(editor: Editor, look: Look, pictureOf?: PictureOf): StaffFrame {
  const item = highlightedLick(editor);
  if (!item) return { rows: [] };
  const document = lickDocument(item, editor.settings);
  const alone = aloneWith(editor, document, bookRows(editor).staff);
  const playhead = editor.playback?.playhead?.slot;
  const page = pageOf(alone, document.draft, playhead);
  return viewOf(alone).draw(page, { playhead, isFaded: editor.dialog?.kind !== 'licks' }, look, pictureOf);
}
