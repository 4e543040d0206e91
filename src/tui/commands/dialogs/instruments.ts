// Choosing the player's instrument and range, and the octave that fits them.
import { outOfRangeWarning } from '../../../model/describe/out-of-range';
import { mapEvents, type EventMap } from '../../../model/leadsheet/events';
import { EMPTY_SHEET } from '../../../model/leadsheet/leadsheet';
import type { Passage } from '../../../model/leadsheet/passage';
import { copyistsPitch, transposeChords, withKeys } from '../../../model/leadsheet/transpose';
import { partShift, refitted, rewritten } from '../../../model/leadsheet/written';
import { Refusal } from '../../../model/refusal';
import {
  CONCERT,
  instrumentLabel,
  instrumentNamed,
  narrowed,
  PLAYERS_INSTRUMENTS,
  type Instrument,
} from '../../../model/theory/instruments';
import { transposeKey } from '../../../model/theory/key';
import { parseRange, rangeName } from '../../../model/theory/range';
import { signedName } from '../../../model/theory/tone';
import { newDocument } from '../../editor/document';
import { blankSheet, isBlank } from '../../editor/documents';
import { edit, remember, say, warn } from '../../editor/editor';
import { inInstrument, instrumentOf } from '../../editor/instrument';
import { openPicker } from '../../editor/picker';
import type { Draft } from '../../editor/selection';
import type { Choice, Editor } from '../../editor/state';

const LONGEST_TYPED = 60;

/** What was copied is at written pitch too. */
function movedClipboard({ melody, changes }: Passage, semitones: number): Passage {
  const from = { ...EMPTY_SHEET, chords: changes?.chords ?? [] };
  const to = {
    ...withKeys(from, (key) => transposeKey(key, semitones)),
    chords: transposeChords(from.chords, semitones, from),
  };
  const moved: EventMap = {
    notes: (notes) => notes.map((note) => ({ ...note, pitch: copyistsPitch(note, semitones, from, to) })),
    chords: () => to.chords,
    alternates: (chords) => transposeChords(chords, semitones, from),
  };
  return { melody: melody && mapEvents(melody, moved), changes: changes && mapEvents(changes, moved) };
}

/** Says which notes the player cannot reach, or else something else. */
function reportingRange(editor: Editor, otherwise: string): Editor {
  const { sheet } = inInstrument(editor.document.draft, editor.settings);
  const warning = outOfRangeWarning(sheet, instrumentOf(editor.settings));
  return warning ? warn(editor, warning) : say(editor, otherwise);
}

function readFor(editor: Editor, instrument: Instrument, range?: string): Editor {
  narrowed(instrument, range ?? '');
  const chosen = remember(editor, { instrument: instrument.name, range });
  const { draft } = editor.document;
  const shiftIn = ({ written, part }: Draft): number => (written ? partShift(written, part) : 0);
  const semitones = shiftIn(inInstrument(draft, chosen.settings)) - shiftIn(draft);
  const clipboard = semitones === 0 ? editor.clipboard : movedClipboard(editor.clipboard, semitones);
  const document = isBlank(editor.document)
    ? newDocument(editor.document.id, blankSheet(chosen.settings))
    : editor.document;
  // At concert pitch the draft stays as it is, so the advice has to be told to ask again.
  const advice = editor.advice && { ...editor.advice, asked: undefined };
  return reportingRange(
    { ...chosen, clipboard, document, advice },
    'the staff shows what you read; the file and the sound stay at concert pitch',
  );
}

/** 'C4-C6' narrows the player's instrument, and 'alto C4-C6' chooses one too. */
function typedRange(own: Instrument, text: string): Choice | undefined {
  const [, name = '', range = ''] = /^(.*?) ?(\S+\d\W\S+\d)$/.exec(text.slice(0, LONGEST_TYPED)) ?? [];
  const [instrument, asked] = [name === '' ? own : instrumentNamed(name), parseRange(range)];
  if (!instrument || !asked) return undefined;
  return {
    label: instrumentLabel(instrument),
    detail: `only ${rangeName(asked)}`,
    action: (now) => readFor(now, instrument, range),
  };
}

/** 'in B♭, B♭3 to F6', after whom it is for if its name does not say. */
function instrumentDetail({ name, stave, semitones, range }: Instrument): string {
  const pitch = signedName(-transposeKey(0, semitones));
  if (name === CONCERT.name) return 'the notes as they sound';
  return [
    stave === 'bass' ? 'bass clef' : `${/^[A-G]/.test(name) ? 'any instrument ' : ''}in ${pitch}`,
    ...(range ? [rangeName(range)] : []),
  ].join(', ');
}

/** One for each of `PLAYERS_INSTRUMENTS`, in its order. */
export const INSTRUMENT_CHOICES: readonly Choice[] = PLAYERS_INSTRUMENTS.map((instrument) => ({
  label: instrumentLabel(instrument),
  detail: instrumentDetail(instrument),
  action: (now) => readFor(now, instrument),
}));

/** A whole name comes before any that merely has its letters. */
function typedName(text: string): Choice | undefined {
  return INSTRUMENT_CHOICES[PLAYERS_INSTRUMENTS.findIndex((each) => each === instrumentNamed(text))];
}

export function chooseInstrument(editor: Editor): Editor {
  const { name, range } = instrumentOf(editor.settings);
  const own = instrumentNamed(name) ?? CONCERT;
  return openPicker(editor, {
    title: 'Instrument to read for',
    text: [
      range && range !== own.range
        ? `Your range is ${rangeName(range)}. Type another, or choose ${instrumentLabel(own)} for all of it.`
        : 'To narrow your range, type it as you read it: C4-C6.',
    ],
    index: PLAYERS_INSTRUMENTS.indexOf(own),
    typed: (text) => typedRange(own, text) ?? typedName(text),
    choices: INSTRUMENT_CHOICES,
  });
}

/** A draft after an edit, with each part in the octave that fits it then. */
export function inFittingOctaves(draft: Draft, sheet = draft.sheet): Draft {
  const written = draft.written && refitted(rewritten(draft.written, sheet));
  return { ...draft, written, sheet: written?.sheet ?? sheet };
}

export function fitOctaves(editor: Editor): Editor {
  const { draft } = editor.document;
  if (!draft.written?.instrument.range) throw new Refusal('first choose an instrument that has a range');
  const fitted = inFittingOctaves(draft);
  return fitted.sheet === draft.sheet
    ? reportingRange(editor, 'every note is in your range')
    : reportingRange(edit(editor, fitted), 'moved to the octave that fits; it sounds as before');
}
