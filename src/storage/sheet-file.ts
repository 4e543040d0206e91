import { existsSync, realpathSync, statSync, watch } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { EMPTY_SHEET, type Leadsheet } from '../model/leadsheet/leadsheet';
import { formatDiagnostic, lostSomething } from '../model/notation/diagnostic';
import { Refusal } from '../model/refusal';
import { withFile } from './file-error';
import { loadLeadsheet } from './leadsheet-file';
import { bundledFolder } from './places';
import { readText } from './read-text';

/** The file behind a leadsheet that is being edited. */
export interface SheetFile {
  /** In full. */
  readonly path: string;
  /** What it held when last read or written; nothing if it does not exist yet. */
  readonly text?: string;
  /** Something in it could not be read, and would be lost by saving over it. */
  readonly lossy?: boolean;
  readonly bundled?: boolean;
}

export interface OpenedFile {
  readonly sheet: Leadsheet;
  readonly file: SheetFile;
  /** A line each, naming file, place and cause. */
  readonly problems: readonly string[];
}

export function openSheetFile(path: string): OpenedFile {
  const { sheet, diagnostics, text } = loadLeadsheet(path);
  const bundled = dirname(realpathSync(path)) === realpathSync(bundledFolder('leadsheets'));
  // The worst first, since there may be room for only one.
  const sorted = diagnostics.toSorted(
    (a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'),
  );
  return {
    sheet,
    file: { path: resolve(path), text, lossy: lostSomething(diagnostics), bundled },
    problems: sorted.map((diagnostic) => formatDiagnostic(path, diagnostic)),
  };
}

/** A file that does not exist yet, in a folder that does, is a new leadsheet. */
export function openOrStart(path: string): OpenedFile {
  const isNew = existsSync(dirname(path)) && !withFile(path, () => statSync(path, { throwIfNoEntry: false }));
  return isNew ? { sheet: EMPTY_SHEET, file: { path: resolve(path) }, problems: [] } : openSheetFile(path);
}

/** What the file holds now, if another program has changed it. One that has gone has nothing to lose. */
export function changedText({ path, text }: SheetFile): string | undefined {
  try {
    // Reading a pipe again would wait for ever.
    if (!existsSync(path) || !statSync(path).isFile()) return undefined;
    const now = readText(path);
    return now === text ? undefined : now;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.message;
  }
}

/** Watches the folder, since programs save by replacing the file. Returns how to stop. */
export function watchFile(path: string, onChange: () => void): () => void {
  try {
    const target = existsSync(path) ? realpathSync(path) : path;
    const watcher = watch(
      dirname(target),
      { persistent: false },
      (_, name) => name === basename(target) && onChange(),
    );
    watcher.on('error', () => watcher.close());
    return () => watcher.close();
  } catch {
    // Where watching is impossible, saving still notices the change.
    return () => undefined;
  }
}
