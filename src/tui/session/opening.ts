// Opens, reloads and browses for tunes.
import { existsSync, realpathSync } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { isLink, isMusicName } from '../../formats/formats';
import { loadLeadsheet } from '../../formats/leadsheet-file';
import type { Tune, TuneReading } from '../../formats/reading/reader';
import { loadTunes, problemsOf, readTune, setTunesOf, stemOf, type TuneFile } from '../../formats/tune-file';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { plainWords } from '../../model/leadsheet/words';
import { lostSomething } from '../../model/notation/diagnostic';
import { withoutOwnChords } from '../../model/vocabulary/check-vocabulary';
import { Refusal } from '../../model/refusal';
import { isFolderOnDisk, listFolder, type Listing } from '../../storage/browse';
import { unlessRefused } from '../../storage/failure';
import { keepText } from '../../storage/kept-copies';
import { bundledFolder, fullPath, shortPath, standardsFolder } from '../../storage/places';
import { readText } from '../../storage/read-text';
import { changeSettings } from '../../storage/settings';
import type { SheetFile } from '../../storage/sheet-file';
import { leadsheetText } from '../../storage/styles';
import { addToSet, isShowingSet, withOpenedSet } from '../commands/sets';
import { fileName, isModified } from '../editor/document';
import { documentsOf, openDocument, switchTo } from '../editor/documents';
import { changeDocument, edit, say, warn } from '../editor/editor';
import { concertOf } from '../editor/instrument';
import { withoutPage } from '../editor/page';
import type { Editor, Picker } from '../editor/state';
import { withEmptyField } from '../editor/unentered';
import { FileList, type Summaries } from './file-summaries';
import { failure, type Host } from './host';
import type { LibraryScan } from './library-scan';
import { browserChoices, openBrowser, openPlaylists, standardsChoices } from './open-dialogs';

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

function sheetFileOf(source: TuneFile, tune: Tune, { diagnostics = [] }: TuneReading): SheetFile | undefined {
  if (source.path === undefined) return undefined;
  const [path, text] = [resolve(source.path), source.text];
  if (text === undefined) return { path, importedAs: stemOf(source, tune) };
  const bundled = realpathSync(path).startsWith(realpathSync(bundledFolder('leadsheets')) + sep);
  return { path, text, lossy: lostSomething(diagnostics), bundled };
}

/** A file that is open already is not opened twice. */
export function withOpened(editor: Editor, sheet: Leadsheet, file?: SheetFile): Editor {
  const open =
    file &&
    !file.importedAs &&
    documentsOf(editor).find((each) => each.file?.path === file.path && !each.file.importedAs);
  return withEmptyField(open ? switchTo(editor, open.id) : openDocument(editor, sheet, file));
}

function withTune(editor: Editor, source: TuneFile, tune: Tune): Editor {
  const reading = readTune(source, tune);
  const opened = withOpened(withoutPage(editor), reading.sheet, sheetFileOf(source, tune, reading));
  const remarks = reading.remarks?.length
    ? reading.remarks.join('; ')
    : 'press ctrl-s to save it as a leadsheet';
  const news = [source.text === undefined && `imported; ${remarks}`, plainWords(reading.sheet.comments)];
  const told = news.some(Boolean) ? say(opened, news.filter(Boolean).join(' · ')) : opened;
  return withProblems(
    told,
    problemsOf(source.name, withoutOwnChords(reading.diagnostics ?? [], editor.vocabulary)),
  );
}

function withTuneInSet(editor: Editor, source: TuneFile, tune: Tune): Editor {
  const [added] =
    source.path === undefined ? [] : setTunesOf({ ...source, tunes: [tune] }, resolve(source.path));
  if (!added) throw new Refusal('a set list names files, so open the link and save its tune first');
  return addToSet(editor, added);
}

/** Opens a set list or the only tune of a file, or asks which of several. With the set list showing, a tune is added to that. */
export function withTunes(editor: Editor, ...sources: readonly TuneFile[]): Editor {
  const [source] = sources;
  if (source?.set && sources.length === 1)
    return withOpenedSet(withoutPage(editor), source.set, {
      path: resolve(source.name),
      text: readText(source.name),
    });
  const take = isShowingSet(editor) ? withTuneInSet : withTune;
  const [tune, ...more] = sources.flatMap(({ tunes }) => tunes);
  return source && tune && more.length === 0
    ? take(editor, source, tune)
    : openPlaylists(editor, sources, take);
}

function listSheets(folder: string): Listing {
  const listing = listFolder(folder);
  return { ...listing, files: listing.files.filter((path) => isMusicName(path)) };
}

function verbFor(editor: Editor): string {
  return isShowingSet(editor) ? 'Add to the set' : 'Open';
}

function browseFolder(host: Host, editor: Editor, folder: string): Editor {
  const listing = listSheets(folder);
  const list = new FileList(host, listing.files, (summaries) => browserChoices(listing, [], [], summaries));
  return openBrowser(editor, folder, `${verbFor(editor)} from ${shortPath(folder)}`, list.start());
}

/** Opens a list that has tunes of the library, and grows when that has been read. */
function browseLibrary(
  host: Host,
  scan: LibraryScan,
  editor: Editor,
  {
    source,
    files,
    make,
  }: {
    source: string;
    files: readonly string[];
    make: (summaries: Summaries) => Pick<Picker, 'choices' | 'search'>;
  },
): Editor {
  const title = (): string =>
    `${verbFor(editor)} from ${source}${scan.share === undefined ? '' : ` (${Math.floor(scan.share * 100)}% read)`}`;
  const list = new FileList(host, files, (summaries) => ({ ...make(summaries), title: title() }));
  scan.start(() => list.refill());
  return openBrowser(editor, process.cwd(), title(), list.start());
}

/** Without a folder it lists the recent files, the current folder and the library. */
export function browse(host: Host, scan: LibraryScan, editor: Editor, folder?: string): Editor {
  if (folder === standardsFolder())
    return browseLibrary(host, scan, editor, {
      source: 'the standards',
      files: [],
      make: () => standardsChoices(scan.tunes),
    });
  if (folder !== undefined) return browseFolder(host, editor, folder);
  const [listing, recent] = [listSheets(process.cwd()), recentFiles(editor)];
  return browseLibrary(host, scan, editor, {
    source: 'this folder or the library',
    files: [...recent, ...listing.files],
    make: (summaries) => browserChoices(listing, recent, scan.tunes, summaries),
  });
}

export function open(host: Host, editor: Editor, typed: string, tune?: string): Editor {
  const path = fullPath(typed);
  if (!isLink(typed) && isFolderOnDisk(path)) return browseFolder(host, editor, path);
  const name = isLink(typed) ? typed : shortPath(path).startsWith('~') ? path : shortPath(path);
  const show = (now: Editor, source: TuneFile): Editor =>
    withTunes(source.path === undefined || isShowingSet(now) ? now : noteRecent(now, path), source);
  const loading = loadTunes(name, { tune: tune || undefined });
  if (!(loading instanceof Promise)) return show(editor, loading);
  const shown = loading.then(
    (source) => host.change((now) => show({ ...now, message: undefined }, source)),
    (error: unknown) => host.change(failure(error)),
  );
  host.holdKeys(shown);
  return say(editor, 'importing…');
}

/** It is an undo step like any other. Undo ends with the editor, so unsaved changes are also kept in a file. */
export function reload(editor: Editor): Editor {
  const { file: before, draft } = editor.document;
  if (!before) return editor;
  const { sheet, text, diagnostics } = loadLeadsheet(before.path);
  const file = { ...before, text, lossy: lostSomething(diagnostics), isGone: false };
  const copy = isModified(editor.document) && keepText(basename(file.path), leadsheetText(concertOf(draft)));
  const kept = copy ? `, and your changes are kept as ${shortPath(copy)}` : '';
  const reloaded = edit(editor, {
    sheet,
    written: undefined,
    part: Math.min(draft.part, sheet.parts.length - 1),
    divisions: new Map(),
  });
  return withProblems(
    say(
      changeDocument(reloaded, { file, saved: sheet }),
      `reloaded ${fileName(editor.document)}; press z to undo${kept}`,
    ),
    problemsOf(before.path, withoutOwnChords(diagnostics, editor.vocabulary)),
  );
}
