import { Problems, Unreadable, type Diagnostic } from '../notation/diagnostic';
import { expressions, headOf, isList, normalise, type List } from '../notation/expression';
import { Fields } from './fields';
import { readChord, readScale, type Named } from './read-definitions';
import { readItem } from './read-item';
import { splitEntries, type Stretch } from './split-entries';
import {
  ITEM_KINDS,
  type Alias,
  type ChordDefinition,
  type Item,
  type ScaleDefinition,
  type Vocabulary,
} from './vocabulary';

const LONGEST_ENTRY = 100_000;
const MOST_FAULTS = 1_000;

/** Something that was read, and where the text has it. */
export type Entry = { readonly start: number; readonly end: number } & (
  | { readonly scale: Named<ScaleDefinition> }
  | { readonly chord: Named<ChordDefinition> }
  | { readonly item: Item }
);

export interface VocabularyReading {
  /** Empty after a fatal diagnostic. */
  readonly vocabulary: Vocabulary;
  readonly diagnostics: readonly Diagnostic[];
  /** With its line ends unified, as the entries' offsets count it. */
  readonly text: string;
  readonly entries: readonly Entry[];
}

/** The list of the entry at an offset, out of any (marked ...) around it. */
export function entryList(text: string, start: number): List {
  const outer = expressions(text, start).next().value as List;
  if (headOf(outer)?.toLowerCase() !== 'marked') return outer;
  const [, inner, extra] = outer.items;
  if (inner && isList(inner) && !extra) return inner;
  throw new Unreadable(start, '(marked ...) holds one cell, idiom, lick or quote');
}

function readEntry(text: string, { start, end, known, fault }: Stretch): Entry | undefined {
  if (fault) throw new Unreadable(start, fault);
  if (!known) return undefined;
  if (end - start > LONGEST_ENTRY)
    throw new Unreadable(start, `an item may have ${LONGEST_ENTRY.toLocaleString('en')} characters at most`);
  const list = entryList(text, start);
  const head = headOf(list)?.toLowerCase();
  if (head === 'scale') return { start, end, scale: readScale(new Fields(list)) };
  if (head === 'chord') return { start, end, chord: readChord(new Fields(list)) };
  const kind = ITEM_KINDS.find((name) => name === head);
  return kind && { start, end, item: readItem(text, new Fields(list), kind, list.start !== start) };
}

function readEntries(text: string, problems: Problems): Entry[] {
  const entries: Entry[] = [];
  let faults = 0;
  for (const stretch of splitEntries(text)) {
    try {
      const entry = readEntry(text, stretch);
      if (entry) entries.push(entry);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      problems.report('error', error.offset, error.message);
      if (++faults > MOST_FAULTS) throw new Unreadable(error.offset, 'too many faults for a vocabulary');
    }
  }
  return entries;
}

function byName<T>(named: readonly Named<T>[]): Map<string, T | Alias> {
  return new Map(named.flatMap(({ key, definition }) => (definition ? [[key, definition] as const] : [])));
}

/** Reads the text of a vocabulary. It never throws: a bad entry is reported and the rest are read. */
export function readVocabulary(input: string): VocabularyReading {
  const text = normalise(input);
  const problems = new Problems(text);
  const entries = problems.attempt(() => readEntries(text, problems)) ?? [];
  const vocabulary = {
    scales: byName(entries.filter((entry) => 'scale' in entry).map(({ scale }) => scale)),
    chords: byName(entries.filter((entry) => 'chord' in entry).map(({ chord }) => chord)),
    items: entries.filter((entry) => 'item' in entry).map(({ item }) => item),
  };
  return { vocabulary, diagnostics: problems.diagnostics, text, entries };
}
