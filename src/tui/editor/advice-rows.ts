import { isFolder, type Folder, type Suggestion } from '../../model/advice/suggestion';
import { writeMelody } from '../../model/notation/melody-stream';

/** A line of the advice tree. */
export interface AdviceRow {
  /** The names down to it, which stay the same as the cursor moves. */
  readonly path: string;
  readonly parent: string;
  readonly depth: number;
  readonly entry: Folder | Suggestion;
  readonly isOpen: boolean;
}

export function suggestionOf(row: AdviceRow | undefined): Suggestion | undefined {
  return row && !isFolder(row.entry) ? row.entry : undefined;
}

/** An item is known by its notes, since names change and need not differ. */
export function isSameRow(row: AdviceRow, other: AdviceRow | undefined): boolean {
  const [item, otherItem] = [suggestionOf(row)?.item, suggestionOf(other)?.item];
  if (!item || !otherItem) return row.path === other?.path;
  return row.parent === other?.parent && writeMelody(item.notes) === writeMelody(otherItem.notes);
}

function wordsOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[\s(),-]+/)
    .filter(Boolean);
}

/** The open part of the tree; or, given the starts of words, all that has them and the folders around it. */
export function rowsOf(folders: readonly Folder[], open: ReadonlySet<string>, sought: string): AdviceRow[] {
  const words = wordsOf(sought);
  const isSought = (path: string): boolean => {
    const names = wordsOf(path);
    return words.every((word) => names.some((name) => name.startsWith(word)));
  };
  const walk = (entries: Folder['entries'], parent: string, depth: number): AdviceRow[] =>
    entries.flatMap((entry) => {
      const path = `${parent}\n${entry.name}`;
      const row = {
        path,
        parent,
        depth,
        entry,
        isOpen: isFolder(entry) && (words.length > 0 || open.has(path)),
      };
      if (!isFolder(entry)) return words.length === 0 || isSought(path) ? [row] : [];
      const inside = row.isOpen ? walk(entry.entries, path, depth + 1) : [];
      return words.length > 0 && inside.length === 0 ? [] : [row, ...inside];
    });
  return walk(folders, '', 0);
}
