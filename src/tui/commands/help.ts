// The pages of the help.
import { bindingLabel, type Keymap } from '../editor/keymap';
import { FIRST_WRITING, letterKeys } from '../editor/letters';
import { FOOTER_ROWS } from '../editor/layout';
import type { Editor, HelpPage } from '../editor/state';
import { keyLabel } from '../terminal/input';
import type { Command, Topic } from './command';

const FIRST_STEPS: HelpPage = {
  name: 'First steps',
  rows: [
    ['ctrl-o', 'Find a tune, or open a file or link'],
    ['i  k', 'Play the tune; stop'],
    ['T  <', 'Loop a section; slow it down'],
    ['K', 'The roadmap: keys and progressions'],
    ['f  a', 'Move along the grid'],
    ['↑ ↓  n', 'Choose a pitch; enter a note there'],
    ['N', 'Or write them by letter: N c e g b'],
    ['e  d', 'Raise or lower it a half step'],
    ['l', 'Advice for the chord; Return takes it'],
    ['G', 'Let the improviser have a go'],
    ['Tab', 'Type chords and notes: Dm7 G7 | f8 a8'],
    ['z', 'Undo'],
    [':', 'Find any command by name'],
    ['ctrl-s  ctrl-p', 'Save; print'],
    ['ctrl-q', 'Quit'],
    ['', ''],
    ['', 'A plain key changes notes. With shift it'],
    ['', 'changes chords, and with ctrl both.'],
  ],
};

export const MOUSE: HelpPage = {
  name: 'Mouse',
  rows: [
    ['click', 'Enter a note'],
    ['click it again', 'Try the spaces beside that line'],
    ['click selection', 'Put the cursor there'],
    ['right-click', 'Select; again to extend (or shift-click)'],
    ['ctrl-click', 'Enter a rest'],
    ['drag', 'Select'],
    ['drag selection', 'Move its notes, or else its chords'],
    ['drag signature', 'Up for sharps, down for flats'],
    ['drag beat count', 'Up for a finer beat, down for coarser'],
    ['click bar number', 'Set the bars on that line'],
    ['click tab', 'Go to a part; again to rename it'],
    ['click title', 'Preferences'],
    ['click hint', 'Run that command'],
    ['click advice', 'Try it; again to take it'],
    ['wheel', 'Scroll'],
  ],
};

export const TYPING: HelpPage = {
  name: 'Typing (Tab)',
  rows: [
    ['Dm7 G7 | CM7 |', 'Chords, sharing their bar equally'],
    ['F / / D7 | % |', '/ holds a chord; % repeats a bar'],
    ['c4 d8 e2. r4', 'Notes and rests, with their lengths'],
    ['f#8 bb8 c+8 g-8', 'Sharp, flat, octave up, octave down'],
    ['c8/3  c2+8', 'A triplet eighth; a tie'],
    ['(key -1) (meter 3 4)', 'One flat; three in a bar'],
    ['[A]', 'A rehearsal mark'],
    ['|: F | C7 :|', 'A repeat'],
    ['|1. C7 :|2. F |', 'First and second endings'],
    ['NC | (chorus)', 'A pickup bar; its notes are r2. c4'],
    ['(coda)', 'The coda starts here'],
    ['', ''],
    ['', 'Type the chords, and then the notes'],
    ['', 'as played, both times through. Six'],
    ['', 'bars or more print as a repeat.'],
  ],
};

export function keymapRows({ bindings }: Keymap): HelpPage['rows'] {
  return bindings.flatMap((each) => (each.description ? [[bindingLabel(each), each.description]] : []));
}

export const BY_LETTER: HelpPage = { name: 'By letter (N)', rows: keymapRows(letterKeys(FIRST_WRITING)) };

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

function commandRow({ name, keys, description }: Command): readonly [string, string] {
  return keys.length > 0
    ? [keys.slice(0, 2).map(keyLabel).join('  '), description]
    : [':', `${name} · ${description.charAt(0).toLowerCase()}${description.slice(1)}`];
}

const BORDER_ROWS = 2;

/** A topic that is longer than the window goes on in a page of its own. */
function inPagesOf({ name, rows }: HelpPage, most: number): HelpPage[] {
  return Array.from({ length: Math.ceil(rows.length / Math.max(1, most)) }, (_, index) => ({
    name: index === 0 ? name : `${name} ${index + 1}`,
    rows: rows.slice(index * most, (index + 1) * most),
  }));
}

export function openHelp(editor: Editor, topics: readonly Topic[], first = FIRST_STEPS): Editor {
  const ofTopics = topics.map(({ name, commands, mode }): HelpPage => {
    const inMode: HelpPage['rows'] = mode
      ? [['', ''], ['', `${mode.heading}:`], ...keymapRows(mode.keymap)]
      : [];
    return { name, rows: [...commands.map(commandRow), ...inMode] };
  });
  const pages = [FIRST_STEPS, ...ofTopics, TYPING, BY_LETTER, MOUSE, STAFF].flatMap((page) =>
    inPagesOf(page, editor.size.height - FOOTER_ROWS - BORDER_ROWS),
  );
  return {
    ...editor,
    dialog: { kind: 'help', pages, index: pages.findIndex(({ name }) => name === first.name) },
  };
}
