import { existsSync } from 'node:fs';
import { formatOf } from '../../formats/formats';
import { openSheetFile, type OpenedFile } from '../../formats/leadsheet-file';
import { isFolder, listFolder, type Listing } from '../../storage/browse';
import { unlessRefused } from '../../storage/failure';
import { bundledFolder, fullPath, shortPath } from '../../storage/places';
import { changeSettings } from '../../storage/settings';
import { fileName } from '../editor/document';
import { documentsOf, openDocument, switchTo } from '../editor/documents';
import { changeDocument, edit, say, warn } from '../editor/editor';
import type { Editor } from '../editor/state';
import { openBrowser } from './open-dialogs';

const MOST_RECENT = 12;

export function recentFiles({ settings }: Editor): string[] {
  return settings.recentFiles.filter((path) => existsSync(path));
}

/** The list is a convenience, so a home folder that cannot be written to is no reason to complain. */
export function noteRecent(editor: Editor, path: string): Editor {
  const first = (paths: readonly string[]): string[] =>
    [path, ...paths.filter((other) => other !== path)].slice(0, MOST_RECENT);
  const store = (): void => changeSettings((stored) => ({ recentFiles: first(stored.recentFiles) }));
  if (editor.settings.recentFiles[0] !== path) unlessRefused(store, () => undefined);
  return { ...editor, settings: { ...editor.settings, recentFiles: first(editor.settings.recentFiles) } };
}

export function withProblems(editor: Editor, [first, ...more]: readonly string[]): Editor {
  return first === undefined
    ? editor
    : warn(editor, more.length > 0 ? `${first} (and ${more.length} more)` : first);
}

/** A file that is open already is not opened twice. */
export function withOpened(editor: Editor, { sheet, file }: OpenedFile): Editor {
  const open = documentsOf(editor).find((document) => document.file?.path === file.path);
  return open ? switchTo(editor, open.id) : openDocument(editor, sheet, file);
}

function listSheets(folder: string): Listing {
  const listing = listFolder(folder);
  return { ...listing, files: listing.files.filter((path) => formatOf(path)?.read) };
}

/** Without a folder: the current one, after the recent files and before the bundled tunes. */
export function browse(editor: Editor, folder?: string): Editor {
  if (folder !== undefined) return openBrowser(editor, listSheets(folder), [], []);
  return openBrowser(
    editor,
    listSheets(process.cwd()),
    recentFiles(editor),
    listSheets(bundledFolder('leadsheets')).files,
  );
}

export function open(editor: Editor, typed: string): Editor {
  const path = fullPath(typed);
  if (isFolder(path)) return browse(editor, path);
  const opened = openSheetFile(shortPath(path).startsWith('~') ? path : shortPath(path));
  return withProblems(noteRecent(withOpened(editor, opened), path), opened.problems);
}

/** An undo step like any other, so that it loses no edits. */
export function reload(editor: Editor): Editor {
  const { file: before, draft } = editor.document;
  if (!before) return editor;
  const { sheet, file, problems } = openSheetFile(before.path);
  const reloaded = edit(editor, {
    sheet,
    written: undefined,
    part: Math.min(draft.part, sheet.parts.length - 1),
    divisions: new Map(),
  });
  return withProblems(
    say(
      changeDocument(reloaded, { file, saved: sheet }),
      `reloaded ${fileName(editor.document)}; z undoes it`,
    ),
    problems,
  );
}
