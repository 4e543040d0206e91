// What the editor starts with when no file is named: the recent tunes, the standards and a new leadsheet.
import { basename, dirname, join } from 'node:path';
import { loadLeadsheet } from '../../formats/leadsheet-file';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { remembered } from '../../model/remembered';
import { ifPossible } from '../../storage/failure';
import { bundledFolder, shortPath, standardsFolder } from '../../storage/places';
import { commandNamed } from '../commands/table';
import { ask, closeDialog } from '../editor/editor';
import { openPicker } from '../editor/picker';
import type { Choice, Editor, PageContents, Picker } from '../editor/state';
import { FileList, type FileSummary, type Summaries } from './file-summaries';
import type { Host } from './host';
import { recentFiles } from './opening';

const MOST_RECENT_SHOWN = 5;
const FIRST_KEYS = 'In a tune, i plays it, l gives advice and h shows the keys.';

const bundledSheet = remembered((name: string): Leadsheet | undefined =>
  ifPossible(() => loadLeadsheet(join(bundledFolder('leadsheets'), name)).sheet),
);

/** The music that is shown where no tune is highlighted. */
export function sampleSheet(): Leadsheet | undefined {
  return bundledSheet('EarlyTrain.ls');
}

interface Entry {
  readonly choice: Choice;
  readonly shows: () => PageContents;
}

function recentEntry(path: string, key: string, summary?: FileSummary): Entry {
  const { title = basename(path), detail, preview, sheet } = summary ?? {};
  const isBundled = path.startsWith(bundledFolder('leadsheets'));
  const place = isBundled ? 'It comes with the program.' : `It is in ${shortPath(dirname(path))}`;
  return {
    choice: { key, label: title, detail, path, action: (now) => ask(now, { type: 'open', path }) },
    shows: () => ({
      sheet,
      text: [preview?.about, preview?.text, place].filter((text) => text !== undefined),
    }),
  };
}

function entry(
  key: string,
  label: string,
  about: string,
  action: Choice['action'],
  sheet = sampleSheet,
): Entry {
  return { choice: { key, label, action }, shows: () => ({ sheet: sheet(), text: [about, FIRST_KEYS] }) };
}

const WAYS_TO_START: readonly Entry[] = [
  entry(
    'b',
    'Blues for Alice',
    'Twelve bars to start on. Write a solo over the changes, with advice and a band.',
    (now) => ask(now, { type: 'open', path: join(bundledFolder('leadsheets'), 'BluesForAlice.ls') }),
    () => bundledSheet('BluesForAlice.ls'),
  ),
  entry(
    's',
    'Standards',
    'The changes of Autumn Leaves, Blue Bossa, So What and other tunes that are called at jam sessions.',
    (now) => ask(now, { type: 'browse', folder: standardsFolder() }),
    () => bundledSheet('standards/AutumnLeaves.ls'),
  ),
  entry(
    'o',
    'Open a leadsheet',
    'Search this folder, your library, and the études that come with the program.',
    (now) => ask(now, { type: 'browse' }),
  ),
  entry('n', 'New leadsheet', 'An empty staff. Tab lets you type its chords.', closeDialog),
  entry('h', 'Help', 'The keys and commands, by topic.', (now) => commandNamed('help').run(now)),
];

function startList(recent: readonly string[], summaries: Summaries): Pick<Picker, 'choices' | 'page'> {
  const entries = [
    ...recent.map((path, index) => recentEntry(path, String(index + 1), summaries.get(path))),
    ...WAYS_TO_START,
  ];
  return {
    choices: entries.map(({ choice }) => choice),
    page: {
      escape: { hint: 'new leadsheet', run: closeDialog },
      shows: (_, highlighted) =>
        entries.find(({ choice }) => choice === highlighted)?.shows() ?? { text: [] },
    },
  };
}

export function openStartScreen(host: Host, editor: Editor): Editor {
  const recent = recentFiles(editor).slice(0, MOST_RECENT_SHOWN);
  const list = new FileList(host, recent, (summaries) => startList(recent, summaries), true);
  return openPicker(editor, {
    title: recent.length > 0 ? 'Welcome back' : 'Welcome to improvisor',
    ...list.start(),
  });
}
