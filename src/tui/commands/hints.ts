// Chooses the keys that the hint line offers. Their names and actions come from the tables of keys.
import { highlighted } from '../editor/advice-panel';
import { bindingLabel, type Keymap } from '../editor/keymap';
import { PIANO_KEYS } from '../editor/piano-panel';
import { isRange } from '../editor/selection';
import type { Action, Editor } from '../editor/state';
import { keyLabel } from '../terminal/input';
import { modeOf } from './respond';
import { commandNamed } from './table';

export interface Hint {
  readonly keys: string;
  readonly does: string;
  /** What a click does. A hint for several keys has none. */
  readonly action?: Action;
}

function hint(does: string, ...names: string[]): Hint {
  const commands = names.map(commandNamed);
  const keys = commands.map(({ keys: [key = ''] }) => keyLabel(key)).join('/');
  return { keys, does, action: commands.length === 1 ? commands[0]?.run : undefined };
}

/** The arrow keys of some commands. */
function arrows(...names: string[]): string {
  const keys = names.flatMap((name) => commandNamed(name).keys);
  return bindingLabel({ keys: keys.filter((key) => /^(left|up|down|right)$/.test(key)) });
}

function hintsOf({ bindings }: Keymap): Hint[] {
  return bindings.flatMap((binding) => {
    const { keys, hint: does, run } = binding;
    const action = keys.length === 1 ? (editor: Editor) => run(editor, keys[0] ?? '') ?? editor : undefined;
    return does ? [{ keys: bindingLabel(binding), does, action }] : [];
  });
}

const MOVE = hint('move', 'forward', 'back');
const MOVE_IN_CHART = { keys: arrows('back', 'pitch up', 'pitch down', 'forward'), does: 'move' };
const TRANSPOSE = hint('transpose', 'transpose notes up', 'transpose notes down');
const NOTE = hint('note', 'enter note');
const PLAY = hint('play', 'play');
const PLAY_FROM_HERE = hint('play from here', 'play from cursor');
const LOOP_SECTION = hint('loop section', 'loop section');
const ADVICE = hint('advice', 'advice');
const IMPROVISE = hint('improvise', 'improvise');
const UNDO = hint('undo', 'undo');
const MARK = hint('mark', 'mark');

const DRILL = hint('twelve keys', 'drill');

const IN_ADVICE = [MOVE, PLAY, MARK, hint('unmark', 'unmark')];
const PLAYING = [
  hint('loop', 'loop'),
  hint('slower', 'slower'),
  hint('faster', 'faster'),
  hint('practice', 'practice'),
];
const IN_ROADMAP = [
  hint('staff', 'roadmap'),
  MOVE_IN_CHART,
  hint('loop progression', 'loop progression'),
  ADVICE,
  LOOP_SECTION,
  PLAY_FROM_HERE,
];
const IN_OVERVIEW = [
  hint('staff', 'overview'),
  MOVE_IN_CHART,
  PLAY,
  LOOP_SECTION,
  hint('bar', 'previous bar', 'next bar'),
  PLAY_FROM_HERE,
];
const WITH_SELECTION = [
  hint('play', 'play selection'),
  hint('cut', 'cut notes'),
  hint('copy', 'copy notes'),
  TRANSPOSE,
  IMPROVISE,
  DRILL,
  hint('save lick', 'save as lick'),
  hint('unselect', 'unselect'),
  UNDO,
];
const ON_STAFF = [
  MOVE,
  hint('write', 'write by letter'),
  TRANSPOSE,
  ADVICE,
  PLAY,
  hint('staff', 'next kind of staff'),
  hint('roadmap', 'roadmap'),
  LOOP_SECTION,
  { ...NOTE, keys: `${arrows('pitch up', 'pitch down')} ${NOTE.keys}` },
  hint('rest', 'enter rest'),
  IMPROVISE,
  hint('paste', 'paste notes'),
  UNDO,
  hint('preferences', 'preferences'),
  hint('save', 'save'),
  hint('quit', 'quit'),
];
/** These stay when a narrow window drops others. */
const ALWAYS = [hint('commands', 'command palette'), hint('help', 'help')];

function commandHints({ playback, overview, document }: Editor): readonly Hint[] {
  const inChart = overview && (overview === 'roadmap' ? IN_ROADMAP : IN_OVERVIEW);
  if (playback)
    return [
      hint('stop', 'stop'),
      hint(playback.isPaused ? 'go on' : 'pause', 'pause'),
      ...PLAYING,
      ...(inChart ? inChart.slice(0, 1) : [hint('overview', 'overview')]),
    ];
  return inChart || (isRange(document.draft) ? WITH_SELECTION : ON_STAFF);
}

function allHints(editor: Editor): Hint[] {
  const { dialog, field, advice } = editor;
  const mode = modeOf(editor);
  if (!mode) return [...commandHints(editor), ...ALWAYS];
  if (mode === PIANO_KEYS)
    return [...hintsOf(mode), MOVE, editor.playback ? hint('stop', 'stop') : PLAY, ...ALWAYS];
  if (dialog || field.focused || !advice) return hintsOf(mode);
  if (advice.filter) return [...hintsOf(mode), MARK];
  return [...hintsOf(mode), ...(highlighted(editor)?.passage.melody ? [DRILL] : []), ...IN_ADVICE];
}

/** The keys most likely to be wanted now, the likeliest first, and as many as fit on the line. */
export function hintsFor(editor: Editor): readonly Hint[] {
  const hints = allHints(editor);
  const width = (): number => hints.reduce((sum, { keys, does }) => sum + keys.length + does.length + 3, 0);
  while (width() > editor.size.width + 1)
    hints.splice(
      hints.findLastIndex((each) => !ALWAYS.includes(each)),
      1,
    );
  return hints;
}
