import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Listing } from '../../storage/browse';
import { bundledFolder, shortPath } from '../../storage/places';
import { commandFor } from '../commands/table';
import { ask } from '../editor/editor';
import { openPicker } from '../editor/picker';
import type { Action, Choice, Editor } from '../editor/state';

const RECENT_IN_WELCOME = 5;

const open =
  (path: string): Action =>
  (editor) =>
    ask(editor, { type: 'open', path });
const browse =
  (folder?: string): Action =>
  (editor) =>
    ask(editor, { type: 'browse', folder });

function file(path: string, detail?: string): Choice {
  return { label: basename(path), detail, action: open(path) };
}

function recentFile(path: string): Choice {
  return file(
    path,
    `recent, in ${dirname(path) === bundledFolder('leadsheets') ? 'the bundled tunes' : shortPath(dirname(path))}`,
  );
}

export function openBrowser(
  editor: Editor,
  { folder, folders, files }: Listing,
  recent: readonly string[],
  bundled: readonly string[],
): Editor {
  return openPicker(editor, {
    title: `Open from ${shortPath(folder)}`,
    choices: [
      ...recent.map(recentFile),
      ...files.filter((path) => !recent.includes(path)).map((path) => file(path)),
      ...folders.map((path) => ({ label: `${basename(path)}/`, detail: 'folder', action: browse(path) })),
      { label: '../', detail: 'the folder above', action: browse(dirname(folder)) },
      ...bundled.map((path) => file(path, 'bundled')),
    ],
    typed: (text) =>
      /^~|[/\\]/.test(text)
        ? {
            label: text,
            detail: 'this path',
            action: open(isAbsolute(text) || text.startsWith('~') ? text : join(folder, text)),
          }
        : undefined,
  });
}

export function openWelcome(editor: Editor, recent: readonly string[]): Editor {
  return openPicker(editor, {
    title: 'Welcome to improvisor',
    text: [
      'Write jazz solos over chord changes, with advice and a band.',
      'In a tune, i plays it, l gives advice and h shows the keys.',
    ],
    choices: [
      ...recent
        .slice(0, RECENT_IN_WELCOME)
        .map((path, index) => ({ ...recentFile(path), key: String(index + 1) })),
      {
        key: 'b',
        label: 'Blues for Alice',
        detail: 'twelve bars to start on',
        action: open(join(bundledFolder('leadsheets'), 'BluesForAlice.ls')),
      },
      { key: 'o', label: 'Open a leadsheet', detail: 'yours, or a bundled tune', action: browse() },
      { key: 'n', label: 'New leadsheet', detail: 'an empty staff', action: (now) => now },
      {
        key: 'h',
        label: 'Help',
        detail: 'keys and commands',
        action: (now) => commandFor('h')?.run(now) ?? now,
      },
    ],
  });
}
