import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFile } from './file-error';

/** The files and the folders in a folder, as full paths in order. */
export interface Listing {
  readonly folder: string;
  readonly folders: readonly string[];
  readonly files: readonly string[];
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function listFolder(folder: string): Listing {
  const entries = withFile(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .map((entry) => {
      const path = join(folder, entry.name);
      return { path, isFolder: entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory() };
    })
    .sort((a, b) => (a.path.toLowerCase() < b.path.toLowerCase() ? -1 : 1));
  return {
    folder,
    folders: entries.filter((entry) => entry.isFolder).map(({ path }) => path),
    files: entries.filter((entry) => !entry.isFolder).map(({ path }) => path),
  };
}
