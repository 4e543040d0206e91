// The commands for playing, recording and practising.
import type { Metronome } from '../../model/band/clicks';
import { MUSICIANS, type Musician } from '../../model/band/played-note';
import { unknownStyleNote } from '../../model/band/style/find-style';
import { changeFrom } from '../../model/leadsheet/change-form';
import { barAt, sheetSlots } from '../../model/leadsheet/form';
import { endOf, type Span } from '../../model/leadsheet/timeline';
import { isInRange, TEMPO } from '../../model/notation/directive-values';
import { Refusal } from '../../model/refusal';
import { ask, editSheet, remember, say } from '../editor/editor';
import {
  outputNotice,
  pauseOrGoOn,
  playedSheet,
  startMetronome,
  startPlaying,
  stopPlaying,
} from '../editor/playback';
import { isRange, selectedNotes, spanOf, type Draft } from '../editor/selection';
import type { Action, Editor } from '../editor/state';
import { command, type Topic } from './command';
import { drillLickOrSelection } from './dialogs/drill';
import { askPracticeTempo, openPractice, playedTempo, withPracticeTempo } from './dialogs/practice';
import { loopProgression, loopSection } from './looping';
import { openStylePicker } from './dialogs/styles';

const TEMPO_STEP = 5;

function play(spanIn?: (draft: Draft) => Span): Action {
  return (editor) => {
    const { draft } = editor.document;
    const span = spanIn?.(draft);
    if (span && span.from >= sheetSlots(draft.sheet))
      throw new Refusal('there is nothing after the end; press i to play from the top');
    const playing = startPlaying(editor, span && [{ ...span, part: draft.part }]);
    const note = editor.output?.problem
      ? outputNotice(editor)
      : (unknownStyleNote(editor.styles, playedSheet(editor)) ?? outputNotice(editor));
    return note ? say(playing, note) : playing;
  };
}

/** Its last note to the end; for a bare cursor without a note, the rest of the bar. */
function selection(draft: Draft): Span {
  const { from, to } = spanOf(draft);
  const last = selectedNotes(draft).at(-1);
  return {
    from,
    to: last || isRange(draft) ? Math.max(to, last ? endOf(last) : 0) : barAt(draft.sheet, from).to,
  };
}

function fromCursor(draft: Draft): Span {
  return { from: spanOf(draft).from, to: sheetSlots(draft.sheet) };
}

/** The player's while practising, and otherwise the tune's. */
function changeTempo(editor: Editor, change: number): Editor {
  const { playback, practice } = editor;
  const tempo = Math.round(playedTempo(editor) + change);
  if (!isInRange(tempo, TEMPO)) throw new Refusal(`a tempo is ${TEMPO.least} to ${TEMPO.most}`);
  if (playback || practice.tempo) return withPracticeTempo(editor, tempo);
  const edited = editSheet(editor, (sheet) => changeFrom(sheet, { bar: 0, tempo }));
  return say(edited, `the tune's tempo is now ${tempo}; press z to undo, or P for a practice tempo`);
}

function toggle(switchName: 'loop' | 'tradeFours' | 'exact', words: string): Action {
  return (editor) => {
    const isOn = !editor.practice[switchName];
    return say(
      { ...editor, practice: { ...editor.practice, [switchName]: isOn } },
      `${words} ${isOn ? 'on' : 'off'}`,
    );
  };
}

function toggleCountIn(bars: 1 | 2): Action {
  return (editor) => {
    const countIn = editor.practice.countIn >= bars ? 0 : bars;
    const words = ['count-in off', 'count-in on', 'count-in of two bars'] as const;
    return say({ ...editor, practice: { ...editor.practice, countIn } }, words[countIn]);
  };
}

function toggleMetronome(kind: Metronome): Action {
  return (editor) => {
    const metronome = editor.practice.metronome === kind ? undefined : kind;
    const words = metronome ? `metronome on ${metronome}` : 'metronome off';
    return say({ ...editor, practice: { ...editor.practice, metronome } }, words);
  };
}

function toggleMute(editor: Editor, musician: Musician): Editor {
  const { practice } = editor;
  const wasMuted = practice.muted.includes(musician);
  const muted = wasMuted ? practice.muted.filter((each) => each !== musician) : [...practice.muted, musician];
  return say(
    { ...editor, practice: { ...practice, muted } },
    `${musician} ${wasMuted ? 'back in' : 'muted'}`,
  );
}

function toggleSoundOnEntry(editor: Editor): Editor {
  const soundOnEntry = !editor.settings.soundOnEntry;
  return say(
    remember(editor, { soundOnEntry }),
    `notes ${soundOnEntry ? 'sound' : 'are silent'} as they are entered`,
  );
}

export const PLAYING: Topic = {
  name: 'Playing',
  commands: [
    command('play', ['i'], 'Play every part from the top', play()),
    command('play selection', ['return'], 'Play the selection', play(selection)),
    command('play from cursor', ['I', 'shift-return'], 'Play from the cursor to the end', play(fromCursor)),
    command('pause', ['0'], 'Pause, or go on from there', pauseOrGoOn),
    command('stop', ['k'], 'Stop playing, recording or tuning', stopPlaying),
    command('style', [], 'Hear the styles, and choose one', openStylePicker),
    command('exact', [], 'On the grid, or with a feel', toggle('exact', 'playing on the grid')),
    ...MUSICIANS.map((musician) =>
      command(`mute ${musician}`, [], `Turn the ${musician} off or on`, (editor) =>
        toggleMute(editor, musician),
      ),
    ),
    command('play notes on entry', [], 'On or off', toggleSoundOnEntry),
    command('sound and MIDI ports', [], 'Output and inputs', (editor) => ask(editor, { type: 'list-ports' })),
  ],
};

export const PRACTISING: Topic = {
  name: 'Practising',
  commands: [
    command('loop', ['o'], 'Loop on or off', toggle('loop', 'loop')),
    command('loop section', ['T'], 'Pick one to loop, such as the bridge', loopSection),
    command('loop progression', ['Y'], 'Loop this ii-V or turnaround', loopProgression),
    command('faster', ['>'], `Tempo up by ${TEMPO_STEP}; not saved if playing`, (editor) =>
      changeTempo(editor, TEMPO_STEP),
    ),
    command('slower', ['<'], `Tempo down by ${TEMPO_STEP}`, (editor) => changeTempo(editor, -TEMPO_STEP)),
    command('practice tempo', [], 'Leaves the leadsheet as it is', askPracticeTempo),
    command('practice', ['P'], 'Speed up or change key on each repeat', openPractice),
    command('drill', ['Q'], 'The selection or a lick in twelve keys', drillLickOrSelection),
    command('count-in', [], 'A bar of clicks first, on or off', toggleCountIn(1)),
    command('two-bar count-in', [], 'Two bars of clicks first', toggleCountIn(2)),
    command('metronome', [], 'A click on every beat, on or off', toggleMetronome('every beat')),
    command('metronome on two and four', [], 'On or off', toggleMetronome('two and four')),
    command('metronome alone', [], 'The click without the band', (editor) =>
      say(startMetronome(editor), outputNotice(editor) ?? 'the metronome runs alone; press k to stop'),
    ),
    command('trade fours', [], 'Take turns with the improviser', toggle('tradeFours', 'trading fours')),
  ],
};
