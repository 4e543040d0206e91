import type { Topic } from '../commands/command';
import type { Editor, HelpPage } from '../editor/state';
import { keyLabel } from '../terminal/input';

const FIRST_STEPS: HelpPage = {
  name: 'First steps',
  rows: [
    ['i  k', 'Play the tune; stop'],
    ['f  a', 'Move along the grid'],
    ['↑ ↓  n', 'Choose a pitch; enter a note there'],
    ['N', 'Or write them by letter: N c e g b'],
    ['e  d', 'Raise or lower it a half step'],
    ['l', 'Advice for the chord; Return takes it'],
    ['G', 'Let the improviser have a go'],
    ['Tab', 'Type chords and notes: Dm7 G7 | f8 a8'],
    ['z', 'Undo'],
    [':', 'Find any command by name'],
    ['ctrl-s  ctrl-q', 'Save; quit'],
    ['', ''],
    ['', 'Lower case acts on notes, shift on'],
    ['', 'chords, and control on both.'],
  ],
};

export const MOUSE: HelpPage = {
  name: 'Mouse',
  rows: [
    ['click', 'Enter a note'],
    ['click it again', 'Try the spaces beside that line'],
    ['click selection', 'Pick that grid line'],
    ['right-click', 'Select; again to extend (or shift-click)'],
    ['ctrl-click', 'Enter a rest'],
    ['drag', 'Select'],
    ['drag selection', 'Move its notes, or else its chords'],
    ['drag signature', 'Up for sharps, down for flats'],
    ["drag a beat's count", 'Up for a finer beat, down for coarser'],
    ['click bar number', 'Set the bars on that line'],
    ['click tab', 'Go to a part; again to rename it'],
    ['click title', 'Preferences'],
    ['click hint', 'Run that command'],
    ['click advice', 'Try it; again to take it'],
    ['wheel', 'Scroll'],
  ],
};

const BY_LETTER: HelpPage = {
  name: 'By letter (N)',
  rows: [
    ['a to g', 'That note, nearest to the one before'],
    ['r', 'A rest'],
    ['1 2 4 8 6', 'Whole, half, quarter, eighth, sixteenth'],
    ['3', 'Triplets on or off'],
    ['.', 'Dot the last note'],
    ['t', 'Tie the current length onto it'],
    ['↑ ↓', 'Move it by a half step'],
    ['+ -', 'Move it by an octave'],
    ['Backspace', 'Take it back'],
    ['Esc', 'Stop writing by letter'],
  ],
};

const STAFF: HelpPage = {
  name: 'The staff',
  rows: [
    ['plain ●', 'Chord tone'],
    ['green ● or ◆', 'Colour tone'],
    ['blue ● or ►', 'Approach tone'],
    ['red ● or ■', 'Outside the chord'],
    ['○', 'Where n would enter a note'],
    ['o d ♩ ♪ ♬', 'Whole, half, quarter, eighth, sixteenth'],
    ['╥ ╨ ξ γ ɣ', 'Their rests'],
    ['t x  T X', '32nd and 64th; their rests'],
    ['└─┘ ╘═╛', 'Beamed eighths; sixteenths'],
    ['♩· ♩‿', 'Dotted; tied to the next'],
    ['└3┘ ³[♩ ♪]', 'Triplets'],
    ['1 e & a', "The cursor's bar, counted"],
    ['━  ►', 'The selection; the playhead'],
    ['w h q e s', 'The values with --ascii; rests in capitals'],
  ],
};

export function openHelp(editor: Editor, topics: readonly Topic[]): Editor {
  const pages = topics.map(({ name, commands }): HelpPage => ({
    name,
    rows: commands.map(({ name, keys, description }) =>
      keys.length > 0
        ? [keys.slice(0, 2).map(keyLabel).join('  '), description]
        : [':', `${name} · ${description.charAt(0).toLowerCase()}${description.slice(1)}`],
    ),
  }));
  return {
    ...editor,
    dialog: { kind: 'help', pages: [FIRST_STEPS, ...pages, BY_LETTER, MOUSE, STAFF], index: 0 },
  };
}
