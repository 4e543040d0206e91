// The one table of commands, from which the keymap, the palette, the help and docs/keys.md come.
import { adviceKeys, NEW_PANEL } from '../editor/advice-panel';
import { ask } from '../editor/editor';
import { openPicker } from '../editor/picker';
import type { Editor } from '../editor/state';
import { FIELD_KEYS } from '../editor/text-field';
import { keyLabel } from '../terminal/input';
import { ADVISING } from './advising';
import { CLIPBOARD, TEXT } from './clipboard';
import { command, type Command, type Topic } from './command';
import { FILES } from './files';
import { FORM } from './form';
import { openHelp, TYPING } from './help';
import { LICK_BOOK } from './lick-book';
import { WORDS_AND_MARKS } from './marks';
import { MOVING, SELECTING } from './moving';
import { NOTES } from './notes';
import { PARTS } from './parts';
import { PLAYING, PRACTISING } from './playing';
import { RECORDING } from './recording';
import { REVIEWING } from './reviewing';
import { SETS } from './sets';
import { SHEET } from './sheet';
import { TRANSPOSING } from './transposing';
import { VIEWING } from './viewing';

function openPalette(editor: Editor): Editor {
  // What has no key is what the palette is mostly opened for.
  const commands = COMMANDS.toSorted((a, b) => Math.sign(a.keys.length) - Math.sign(b.keys.length));
  return openPicker(editor, {
    title: 'Commands',
    choices: commands.map(({ name, description, keys: [key], run }) => ({
      label: name,
      detail: description,
      aside: key && keyLabel(key),
      action: run,
    })),
  });
}

/** The one table: the keymap, the palette, the help and docs/keys.md all come from it. */
export const TOPICS: readonly Topic[] = [
  MOVING,
  SELECTING,
  NOTES,
  WORDS_AND_MARKS,
  TRANSPOSING,
  CLIPBOARD,
  { ...TEXT, mode: { heading: 'In the text field', keymap: FIELD_KEYS } },
  { ...ADVISING, mode: { heading: 'In the advice', keymap: adviceKeys(NEW_PANEL) } },
  LICK_BOOK,
  REVIEWING,
  PLAYING,
  PRACTISING,
  RECORDING,
  VIEWING,
  SHEET,
  {
    name: FORM.name,
    commands: [
      ...FORM.commands,
      command('repeats and endings', [], 'How to type them', (editor) => openHelp(editor, TOPICS, TYPING)),
    ],
  },
  PARTS,
  SETS,
  {
    name: FILES.name,
    commands: [
      ...FILES.commands,
      command('first start', [], 'Instrument, sound, staff, playlist', (editor) =>
        ask(editor, { type: 'first-start' }),
      ),
      command('command palette', [':'], 'Every command, by name', openPalette),
      command('help', ['h', '?', 'f1'], 'Keys and commands, by topic', (editor) => openHelp(editor, TOPICS)),
    ],
  },
];

export const COMMANDS: readonly Command[] = TOPICS.flatMap(({ commands }) => commands);

const KEYMAP = new Map(COMMANDS.flatMap((each) => each.keys.map((key) => [key, each])));

export function commandFor(key: string): Command | undefined {
  return KEYMAP.get(key);
}

export function commandNamed(name: string): Command {
  const found = COMMANDS.find((each) => each.name === name);
  if (!found) throw new Error(`there is no command "${name}"`);
  return found;
}
