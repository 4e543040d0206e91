// The commands that choose the view and its layout.
import { CHORD_STYLES, chordText } from '../../model/theory/chord-style';
import type { NoteLabels } from '../../storage/settings';
import { ask, edit, remember, say } from '../editor/editor';
import { explainNoPictures } from '../editor/graphics';
import { PIANO_KEYS, togglePiano } from '../editor/piano-panel';
import { openPicker } from '../editor/picker';
import type { Action, Editor } from '../editor/state';
import { command, type Topic } from './command';
import { openBarsOnLine } from './dialogs/bars-on-line';

function nextStaff(editor: Editor): Editor {
  const hasPictures = typeof editor.graphics !== 'string';
  // Without pictures, the compact staff stands in for the engraved one.
  const staff = (
    {
      compact: 'large',
      large: hasPictures ? 'engraved' : 'compact',
      engraved: hasPictures ? 'compact' : 'large',
    } as const
  )[editor.settings.staff];
  const changed = say(remember({ ...editor, overview: false }, { staff }), `${staff} staff`);
  return staff === 'compact' ? explainNoPictures(changed) : changed;
}

function toggleOverview(wanted: 'chords' | 'roadmap'): Action {
  return (editor) => ({ ...editor, overview: editor.overview !== wanted && wanted });
}

function toggleLabels(wanted: NoteLabels): Action {
  return (editor) => remember(editor, { labels: editor.settings.labels === wanted ? 'none' : wanted });
}

function chooseChordStyle(editor: Editor): Editor {
  return openPicker(editor, {
    title: 'Chord symbols on the screen and in print',
    index: CHORD_STYLES.indexOf(editor.settings.chordStyle ?? 'written'),
    choices: CHORD_STYLES.map((chordStyle) => ({
      label: chordStyle,
      detail:
        chordStyle === 'written'
          ? 'As the file spells them'
          : ['CM7', 'Cm7', 'Cm7b5', 'Co7'].map((symbol) => chordText(symbol, chordStyle)).join('  '),
      action: (now) => say(remember(now, { chordStyle }), 'the file keeps its own spelling of the chords'),
    })),
  });
}

function layOutAgain(editor: Editor): Editor {
  const { sheet } = editor.document.draft;
  const automatic = sheet.layout.length > 0 ? edit(editor, { sheet: { ...sheet, layout: [] } }) : editor;
  return ask(say(automatic, 'each line now has as many bars as its notes leave room for'), {
    type: 'repaint',
  });
}

export const VIEWING: Topic = {
  name: 'Viewing',
  mode: { heading: 'With the piano voicing', keymap: PIANO_KEYS },
  commands: [
    command('next kind of staff', ['S'], 'Compact, large or engraved staff', nextStaff),
    command('overview', ['O'], 'Show or hide the chord chart', toggleOverview('chords')),
    command('roadmap', ['K'], 'Show or hide keys and progressions', toggleOverview('roadmap')),
    command('note names', [], 'Show or hide under the notes', toggleLabels('names')),
    command('chord degrees', [], 'Show or hide under the notes', toggleLabels('degrees')),
    command('piano voicing', [], 'Show this chord on a keyboard', togglePiano),
    command('chord symbols', [], 'Plain, symbols, or as written', chooseChordStyle),
    command('bars on this line', [], 'Choose how many it has', openBarsOnLine),
    command('lay out again', ['control-l'], 'Fit bars per line to the notes', layOutAgain),
  ],
};
