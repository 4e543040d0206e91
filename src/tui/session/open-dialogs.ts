// The dialogs that choose a tune: the browser, the standards and the list of a playlist.
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { isLink } from '../../formats/formats';
import type { Tune } from '../../formats/reading/reader';
import type { TuneFile } from '../../formats/tune-file';
import { summaryOf } from '../../model/search/summary';
import { titleKey, titleSearch, type TitleKey } from '../../model/search/titles';
import type { Listing } from '../../storage/browse';
import { failureText } from '../../storage/failure';
import type { LibraryTune } from '../../storage/library';
import { bundledFolder, unquotedPath } from '../../storage/places';
import { isShowingSet } from '../commands/sets';
import { ask } from '../editor/editor';
import { openPageOf } from '../editor/page';
import { matchingLabels, openPicker } from '../editor/picker';
import type { Action, Choice, Dialog, Editor, Picker, Preview } from '../editor/state';
import { unreadable, type FileSummary, type Summaries } from './file-summaries';

const open =
  (path: string): Action =>
  (editor) =>
    ask(editor, { type: 'open', path });
const browse =
  (folder?: string): Action =>
  (editor) =>
    ask(editor, { type: 'browse', folder });

type TuneChoice = { readonly key: TitleKey; readonly choice: Choice };

function libraryChoice(tune: LibraryTune, bundled: string): TuneChoice {
  const { title, composer, path, key, problem } = tune;
  const aside = !path.startsWith(bundled) ? undefined : tune.isStandard ? 'standard' : 'bundled';
  const preview = (): Preview =>
    problem
      ? unreadable(path, problem).preview
      : { about: `${basename(path)}: ${tune.about}`, changes: tune.changes };
  return { key, choice: { label: title, detail: composer, aside, path, preview, action: open(path) } };
}

/** Its name stands beside its title, since a tune may be there in several formats. */
function fileChoice(path: string, summary: FileSummary | undefined): TuneChoice {
  const name = basename(path);
  const { title = name, detail, key = titleKey(name), preview } = summary ?? {};
  return {
    key,
    choice: {
      label: title,
      detail: [title !== name && name, detail].filter(Boolean).join(' · '),
      path,
      preview: () => preview ?? { about: `${name}: reading…`, changes: '' },
      action: open(path),
    },
  };
}

function searchOf(tunes: readonly TuneChoice[]): (text: string) => Choice[] {
  return titleSearch(
    tunes.map(({ choice }) => choice),
    tunes.map(({ key }) => key),
  );
}

/** The recent files, what is in a folder, and the tunes of the library. Typing searches them all. */
export function browserChoices(
  { folder, folders, files }: Listing,
  recent: readonly string[],
  library: readonly LibraryTune[],
  summaries: Summaries,
): Pick<Picker, 'choices' | 'search'> {
  const bundled = bundledFolder('leadsheets') + sep;
  const near = new Set([...recent, ...files]);
  const known = new Map(library.filter(({ path }) => near.has(path)).map((tune) => [tune.path, tune]));
  const nearby = [...near].map((path): TuneChoice => {
    const tune = known.get(path);
    const { key, choice } = tune ? libraryChoice(tune, bundled) : fileChoice(path, summaries.get(path));
    return { key, choice: recent.includes(path) ? { ...choice, aside: 'recent' } : choice };
  });
  const places = [
    ...nearby,
    ...folders.map((path) => ({
      key: titleKey(basename(path)),
      choice: { label: `${basename(path)}/`, detail: 'folder', action: browse(path) },
    })),
    {
      key: titleKey(''),
      choice: { label: '../', detail: 'the folder above', action: browse(dirname(folder)) },
    },
  ];
  const all = [
    ...places,
    ...library.filter(({ path }) => !near.has(path)).map((tune) => libraryChoice(tune, bundled)),
  ];
  const [byTitle, local] = [searchOf(all), places.map(({ choice }) => choice)];
  return {
    choices: all.map(({ choice }) => choice),
    search: (text) => {
      const found = byTitle(text);
      return found.length > 0 ? found : matchingLabels(local, text);
    },
  };
}

export function standardsChoices(library: readonly LibraryTune[]): Pick<Picker, 'choices' | 'search'> {
  const bundled = bundledFolder('leadsheets') + sep;
  const tunes = library
    .filter(({ isStandard }) => isStandard)
    .map((tune) => libraryChoice(tune, bundled))
    .map(({ key, choice }) => ({ key, choice: { ...choice, aside: choice.aside ? undefined : 'yours' } }));
  return { choices: tunes.map(({ choice }) => choice), search: searchOf(tunes) };
}

/** It runs while a frame is drawn, so nothing may be thrown. */
function previewOf(tune: Tune): Preview {
  try {
    return summaryOf(tune.read().sheet);
  } catch (error) {
    return { about: failureText(error), changes: '' };
  }
}

/** A list stands in front of the start screen, or of the set list, to which what is chosen is then added. */
function dialogBehind(editor: Editor): Dialog | undefined {
  return isShowingSet(editor) ? editor.dialog : openPageOf(editor);
}

/** Asks which tune of some playlists to open. */
export function openPlaylists(
  editor: Editor,
  sources: readonly TuneFile[],
  withTune: (editor: Editor, source: TuneFile, tune: Tune) => Editor,
): Editor {
  const tunes = sources.flatMap((source) =>
    source.tunes.map((tune): TuneChoice => {
      const { title, composer = '' } = tune;
      const action: Action = (now) => withTune(now, source, tune);
      return {
        key: titleKey(title, composer),
        choice: { label: title, detail: composer, preview: () => previewOf(tune), action },
      };
    }),
  );
  return openPicker(editor, {
    title: `${tunes.length} tunes in ${sources.map(({ name }) => basename(name)).join(', ')}`,
    choices: tunes.map(({ choice }) => choice),
    search: searchOf(tunes),
    behind: dialogBehind(editor),
  });
}

export function openBrowser(
  editor: Editor,
  folder: string,
  title: string,
  list: Pick<Picker, 'choices' | 'search'>,
): Editor {
  return openPicker(editor, {
    title,
    ...list,
    behind: dialogBehind(editor),
    typed: (text) => {
      if (isLink(text)) return { label: 'this iReal Pro link', action: open(text) };
      if (!/^~|[/\\]/.test(text)) return undefined;
      const path = unquotedPath(text);
      const full = isAbsolute(path) || path.startsWith('~') ? path : join(folder, path);
      return { label: path, detail: 'this path', action: open(full) };
    },
  });
}
