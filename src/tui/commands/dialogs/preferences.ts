// The preferences: a page for the tune's title, key, meter and tempo, and one for the mixer.
import { INSTRUMENTS } from '../../../model/band/instruments';
import { styleFinder, styleNames, type Styles } from '../../../model/band/style/find-style';
import { count } from '../../../model/describe/describe';
import { setBars } from '../../../model/leadsheet/bars';
import { changeFrom, setKey, setMeter } from '../../../model/leadsheet/change-form';
import {
  EMPTY_SHEET,
  MOST_BARS,
  partOf,
  STAVES,
  type Leadsheet,
  type Mixer,
  type PlaybackTransposition,
} from '../../../model/leadsheet/leadsheet';
import { changePart } from '../../../model/leadsheet/parts';
import { openingStyle, setStyle } from '../../../model/leadsheet/sections';
import {
  isInRange,
  MIDI_VALUE,
  SEMITONES,
  SWING,
  TEMPO,
  type Bounds,
} from '../../../model/notation/directive-values';
import { parseMeter } from '../../../model/notation/read-settings';
import { midiName } from '../../../model/theory/range';
import { edit, say } from '../../editor/editor';
import { choiceField, numberField, openForm, textField } from '../../editor/form-dialog';
import type { Draft } from '../../editor/selection';
import type { Editor, FormField } from '../../editor/state';
import { keyChosen, keyField, meterField } from './fields';

interface Preference extends FormField {
  readonly apply: (sheet: Leadsheet, text: string) => Leadsheet;
}

/** The default is played as a double bass or a bass guitar. */
const BASSES = INSTRUMENTS.with(EMPTY_SHEET.bassInstrument, 'To suit the style');
const NEW_LINE = '⏎';
const LEVEL_WIDTH = 16;

/** The sounds that head each player's list. The rest follow in General MIDI's order. */
const COMMON_SOUNDS = {
  melody:
    'Grand piano, Tenor sax, Alto sax, Trumpet, Trombone, Jazz guitar, Vibraphone, Soprano sax, Baritone sax, ' +
    'Muted trumpet, Clarinet, Flute, Violin, Voice oohs',
  chords: 'Grand piano, Bright piano, Electric piano 1, Jazz guitar, Nylon guitar, Drawbar organ, Vibraphone',
  bass: 'Acoustic bass, To suit the style, Picked bass, Fretless bass, Tuba',
};

/** A volume as a fader shows it. */
function level(text: string): string {
  const share = Math.max(0, Math.min(1, (Number(text) || 0) / MIDI_VALUE.most));
  return '━'.repeat(Math.round(share * LEVEL_WIDTH)).padEnd(LEVEL_WIDTH, '·');
}

function breakpointNote(text: string): string {
  const midi = Number(text);
  return text !== '' && isInRange(midi, MIDI_VALUE) ? `the grand staff divides at ${midiName(midi)}` : '';
}

function words(sheet: Leadsheet, label: string, name: 'title' | 'composer' | 'comments'): Preference {
  return {
    ...textField(label, sheet[name].replaceAll('\n', NEW_LINE)),
    apply: (now, text) => ({
      ...now,
      [name]: text
        .replaceAll(NEW_LINE, '\n')
        .replace(/[\u00a0\u202f]/g, ' ')
        .trim(),
    }),
  };
}

function number(
  label: string,
  value: number,
  range: Bounds,
  set: (sheet: Leadsheet, value: number) => Leadsheet,
  note?: FormField['note'],
): Preference {
  // Adding 0 turns -0 into 0.
  return { ...numberField(label, value, range), note, apply: (sheet, text) => set(sheet, Number(text) + 0) };
}

function oneOf(
  label: string,
  index: number,
  options: readonly string[],
  set: (sheet: Leadsheet, index: number) => Leadsheet,
): Preference {
  return {
    ...choiceField(label, options[index] ?? '', options),
    apply: (sheet, text) => set(sheet, options.indexOf(text)),
  };
}

function sound(
  label: string,
  player: keyof typeof COMMON_SOUNDS,
  program: number,
  set: (sheet: Leadsheet, program: number) => Leadsheet,
): Preference {
  const names = player === 'bass' ? BASSES : INSTRUMENTS;
  return {
    ...oneOf(label, program, names, set),
    options: [...new Set([...COMMON_SOUNDS[player].split(', '), ...names])],
  };
}

function tunePreferences({ sheet, part }: Draft, styles: Styles): Preference[] {
  const style = openingStyle(sheet);
  // The sheet's swing belongs to the style that it names, which a section at the first bar may override.
  const swing =
    (style === sheet.style.name ? sheet.style.swing : undefined) ?? styleFinder(styles)(style).swing;
  const { stave } = partOf(sheet, part);
  return [
    number('Bars', sheet.bars, { least: 1, most: MOST_BARS }, setBars),
    {
      ...meterField(sheet.meter),
      apply: (now, text) => setMeter(now, parseMeter(text) ?? now.meter),
    },
    { ...keyField(sheet.key), apply: (now, text) => setKey(now, keyChosen(text)) },
    number(
      'Tempo',
      sheet.tempo,
      TEMPO,
      (now, tempo) => changeFrom(now, { bar: 0, tempo }),
      () => 'quarter notes a minute',
    ),
    { ...choiceField('Style', style, styleNames(styles)), apply: setStyle },
    number(
      'Swing',
      Number(swing.toFixed(3)),
      SWING,
      (now, value) => ({
        ...now,
        style: { ...now.style, name: openingStyle(now), swing: value, compSwing: value },
      }),
      () => '0.5 is straight, 0.67 is triplets',
    ),
    oneOf('Stave', STAVES.indexOf(stave), STAVES, (now, index) =>
      changePart(now, part, { stave: STAVES[index] ?? stave }),
    ),
    number(
      'Breakpoint',
      sheet.breakpoint,
      MIDI_VALUE,
      (now, breakpoint) => ({ ...now, breakpoint }),
      breakpointNote,
    ),
  ];
}

function mixerPreferences({ sheet, part }: Draft): Preference[] {
  const shift = (label: string, player: keyof PlaybackTransposition): Preference =>
    number(
      label,
      sheet.playbackTransposition[player],
      SEMITONES,
      (now, value) => ({
        ...now,
        playbackTransposition: { ...now.playbackTransposition, [player]: value },
      }),
      () => 'half steps, in the sound only',
    );
  const volume = (label: string, channel: keyof Mixer): Preference =>
    number(
      label,
      sheet.mixer[channel],
      MIDI_VALUE,
      (now, value) => ({
        ...now,
        mixer: { ...now.mixer, [channel]: value },
      }),
      level,
    );
  const melody = partOf(sheet, part);
  return [
    volume('Volume', 'master'),
    number(
      'Part volume',
      melody.volume,
      MIDI_VALUE,
      (now, value) => changePart(now, part, { volume: value }),
      level,
    ),
    sound('Melody', 'melody', melody.instrument, (now, instrument) => changePart(now, part, { instrument })),
    volume('Melody volume', 'melody'),
    shift('Melody transpose', 'melody'),
    sound('Chords', 'chords', sheet.comping.instrument, (now, instrument) => ({
      ...now,
      comping: { ...now.comping, instrument },
    })),
    volume('Chord volume', 'chords'),
    shift('Chord transpose', 'chords'),
    sound('Bass', 'bass', sheet.bassInstrument, (now, bassInstrument) => ({ ...now, bassInstrument })),
    volume('Bass volume', 'bass'),
    shift('Bass transpose', 'bass'),
    volume('Drum volume', 'drums'),
  ];
}

const notesIn = ({ parts }: Leadsheet): number => parts.reduce((sum, { notes }) => sum + notes.length, 0);

/** Only what the user has changed is applied, as one undo step. */
function openOn(editor: Editor, page: 'Tune' | 'Mixer'): Editor {
  const { draft } = editor.document;
  const tune = [
    words(draft.sheet, 'Title', 'title'),
    words(draft.sheet, 'Composer', 'composer'),
    words(draft.sheet, 'Comments', 'comments'),
    ...tunePreferences(draft, editor.styles),
  ];
  const fields = [...tune, ...mixerPreferences(draft)];
  return openForm(editor, {
    title: 'Preferences',
    fields,
    pages: [
      { name: 'Tune', from: 0 },
      { name: 'Mixer', from: tune.length },
    ],
    index: page === 'Mixer' ? tune.length : 0,
    submit: (now, value) => {
      const before = now.document.draft.sheet;
      const changed = fields.filter(({ label, line }) => value(label) !== line.text.trim());
      const sheet = changed.reduce((result, { label, apply }) => apply(result, value(label)), before);
      if (sheet === before) return now;
      const edited = edit(now, { sheet, ...(sheet.meter !== before.meter && { divisions: new Map() }) });
      const lost = notesIn(before) - notesIn(sheet);
      return lost > 0
        ? say(edited, `the bars removed held ${count(lost, 'note')}; press z to bring them back`)
        : edited;
    },
  });
}

export function openPreferences(editor: Editor): Editor {
  return openOn(editor, 'Tune');
}

export function openMixer(editor: Editor): Editor {
  return openOn(editor, 'Mixer');
}
