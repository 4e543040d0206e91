import type { Folder, Suggestion } from '../../model/advice/advice';

/** A line of the advice tree. */
export interface AdviceRow {
  /** The names down to it, which stay the same as the cursor moves. */
  readonly path: string;
  readonly parent: string;
  readonly depth: number;
  readonly entry: Folder | Suggestion;
  readonly isOpen: boolean;
}

export function isFolder(entry: Folder | Suggestion): entry is Folder {
  return 'entries' in entry;
}

export function suggestionOf(row: AdviceRow | undefined): Suggestion | undefined {
  return row && !isFolder(row.entry) ? row.entry : undefined;
}

/** The open part of the tree; or, given words to look for, all that has them and the folders around it. */
export function rowsOf(folders: readonly Folder[], open: ReadonlySet<string>, sought: string): AdviceRow[] {
  const words = sought.toLowerCase().split(' ').filter(Boolean);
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
      if (!isFolder(entry)) return words.every((word) => path.toLowerCase().includes(word)) ? [row] : [];
      const inside = row.isOpen ? walk(entry.entries, path, depth + 1) : [];
      return words.length > 0 && inside.length === 0 ? [] : [row, ...inside];
    });
  return walk(folders, '', 0);
}
