// The shape of advice: suggestions in folders.
import type { Passage } from '../leadsheet/passage';
import { capitalised } from '../plain-text';
import { withAccidentals } from '../theory/accidentals';
import type { Pitch } from '../theory/pitch';
import type { Item, ItemKind } from '../vocabulary/vocabulary';

type ToneKind = 'chord-tone' | 'color-tone' | 'approach' | 'approach-next' | 'scale';
export type AdviceKind = ToneKind | ItemKind | 'line' | 'substitute';

export interface Suggestion {
  readonly kind: AdviceKind;
  readonly name: string;
  /** Why it fits here, in a few words. */
  readonly reason: string;
  /** The slot where it goes. An approach to the next chord may start later than the cursor. */
  readonly from: number;
  /** For an item, this and the reason are getters, which a spread does not copy. */
  readonly passage: Passage;
  /** What it was made from, for marking, renaming and deleting. */
  readonly item?: Item;
}

export interface Folder {
  /** Stays the same as the cursor moves, so that the folder can be kept open. */
  readonly name: string;
  /** What changes with the cursor, such as the next chord. */
  readonly detail?: string;
  /** What holds for all of its entries. */
  readonly reason?: string;
  /** Its entries take time to work out, so they should be read only once it is opened. */
  readonly isComposed?: boolean;
  readonly entries: readonly (Folder | Suggestion)[];
}

export interface Advice {
  readonly chord: string;
  /** The note at the cursor, to which the advice is narrowed. */
  readonly startingWith?: Pitch;
  /** The first few of the licks, idioms and cells in the folders. */
  readonly best: readonly Suggestion[];
  /** Each has its best first. */
  readonly folders: readonly Folder[];
}

export function isFolder(entry: Folder | Suggestion): entry is Folder {
  return 'entries' in entry;
}

/**
 * An entry's name as a musician reads it: 'bb to a (3rd)' is 'B♭ to A (3rd)'. The name itself is what scripts are
 * given. That of a cell or lick is its author's, and stays.
 */
export function entryTitle(entry: Folder | Suggestion): string {
  if (isFolder(entry)) return notesCapitalised(entry.name);
  if (entry.item) return entry.name;
  return entry.kind === 'line' || entry.kind === 'substitute'
    ? withAccidentals(entry.name)
    : notesCapitalised(entry.name);
}

function notesCapitalised(name: string): string {
  return withAccidentals(name.replace(/(?<=^|to )[a-g](?=[b#]* )/g, capitalised));
}

/** A list of one folder, or of none if there is nothing to put in it. */
export function folder(name: string, entries: Folder['entries'], detail?: string): Folder[] {
  return entries.length > 0 ? [{ name, detail, entries }] : [];
}
