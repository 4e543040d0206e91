// An editor with a home and a folder of its own, which carries out the effects that read files.
import { join } from 'node:path';
import { afterEach } from '@jest/globals';
import { EMPTY_SHEET } from '../../src/model/leadsheet/leadsheet';
import { perform } from '../../src/tui/editor/settle';
import { importTunes } from '../../src/tui/session/importing';
import { LibraryScan } from '../../src/tui/session/library-scan';
import { browse, open } from '../../src/tui/session/opening';
import { scratch } from '../support/cli';
import { editorOn, screenOf, type } from '../support/editor';
import { until } from '../support/until';

const SONGS = ['Quiet Quay=Nobody=Ballad=F=n=[T44F^7 Z', 'Tent Peg=Nobody=Medium Swing=C=n=[T44C^7 Z'];
export const LINK = `irealbook://${encodeURIComponent(SONGS.join('='))}`;

const hosts = [];
// A list goes on reading for as long as it is open.
afterEach(() => hosts.splice(0).forEach((host) => host.change((now) => ({ ...now, dialog: undefined }))));

export function hostIn(files = {}) {
  const [folder, scan] = [scratch(files), new LibraryScan()];
  process.env.IMPROVISOR_HOME = join(folder, 'home');
  const carryOut = (editor, effect) => {
    if (effect.type === 'import') return importTunes(host, editor, effect);
    if (effect.type === 'browse') return browse(host, scan, editor, effect.folder);
    return effect.type === 'open' ? open(host, editor, effect.path) : editor;
  };
  const host = {
    folder,
    editor: editorOn(EMPTY_SHEET),
    /** Every effect so far. */
    asked: [],
    holdKeys: () => undefined,
    change(action) {
      const { effects, ...editor } = perform(host.editor, action);
      host.asked.push(...effects);
      host.editor = effects.reduce((now, effect) => perform(now, (each) => carryOut(each, effect)), {
        ...editor,
        effects: [],
      });
      return screenOf(host.editor);
    },
    type: (keys) => host.change((editor) => type(editor, keys)),
    /** For some text, or for the screen to pass a test. */
    async waitFor(wanted) {
      const isThere = typeof wanted === 'string' ? (screen) => screen.includes(wanted) : wanted;
      await until(() => isThere(screenOf(host.editor)));
      return screenOf(host.editor);
    },
  };
  hosts.push(host);
  return host;
}
