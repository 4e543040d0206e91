import { Refusal } from '../refusal';
import { isUnderstood } from '../theory/chord-symbol';
import { transposeKey, type Key } from '../theory/key';
import { isPlayable, shiftPitch } from '../theory/pitch';
import { shiftSymbols, transposeSymbols } from '../theory/transpose-chords';
import { replaceChords } from './changes';
import { withoutDirective } from './extras';
import { barAt, withFormChanges, type Form } from './form';
import { writtenShift, type Instrument } from './instrument';
import type { Chord, Leadsheet, Note } from './leadsheet';
import { startingIn, type Span } from './timeline';

/** Refuses notes that MIDI cannot play. */
export function playable(notes: readonly Note[]): readonly Note[] {
  if (notes.every((note) => isPlayable(note.pitch))) return notes;
  throw new Refusal("a note would go beyond MIDI's range");
}

function withSymbols(chords: readonly Chord[], change: (symbols: string[]) => string[]): Chord[] {
  const symbols = change(chords.map(({ symbol }) => symbol));
  return chords.map(({ slot, symbol }, index) => ({ slot, symbol: symbols[index] ?? symbol }));
}

/** Moves some chords under key signatures that stay. */
export function transposeChords(chords: readonly Chord[], semitones: number, form: Form): Chord[] {
  return byKey(chords, form).flatMap(({ key, chords: own }) =>
    withSymbols(own, (symbols) => transposeSymbols(symbols, semitones, key)),
  );
}

/** An aside of alternate chords moves with the others; any other is text. */
function withAlternates(aside: string, change: (symbols: string[]) => string[]): string {
  const pieces = aside
    .slice(1, -1)
    .trim()
    .split(/([\s|,]+)/);
  return isUnderstood(pieces[0] ?? '') ? `(${change(pieces).join('')})` : aside;
}

export function transposeAlternates(aside: string, semitones: number, key: Key): string {
  return semitones === 0
    ? aside
    : withAlternates(aside, (symbols) => transposeSymbols(symbols, semitones, key));
}

/** Moves the chords that start in a span, and its alternate chords. */
export function transposeChanges(sheet: Leadsheet, span: Span, semitones: number): Leadsheet {
  const asides = sheet.asides.map(({ slot, text }) => ({
    slot,
    text:
      slot >= span.from && slot < span.to
        ? transposeAlternates(text, semitones, barAt(sheet, slot).key)
        : text,
  }));
  const chords = transposeChords(startingIn(sheet.chords, span), semitones, sheet);
  return replaceChords({ ...sheet, asides }, span, chords);
}

/** Splits chords wherever the key changes. */
function byKey(chords: readonly Chord[], form: Form): { key: Key; chords: Chord[] }[] {
  const runs: { key: Key; chords: Chord[] }[] = [];
  for (const chord of chords) {
    const { key } = barAt(form, chord.slot);
    const run = runs.at(-1);
    if (run?.key === key) run.chords.push(chord);
    else runs.push({ key, chords: [chord] });
  }
  return runs;
}

/**
 * Moves the keys, the chords and every part by the same interval. A later key that would get more than six
 * accidentals is respelled, with all that stands in it.
 */
export function transposeSheet(sheet: Leadsheet, semitones: number): Leadsheet {
  const interval = transposeKey(sheet.key, semitones) - sheet.key;
  const movedKey = (key: Key): Key =>
    Math.abs(key + interval) <= 6 ? key + interval : transposeKey(key, semitones);
  const keyAt = (slot: number): Key => barAt(sheet, slot).key;
  const shiftIn = (key: Key) => (symbols: string[]) =>
    shiftSymbols(symbols, movedKey(key) - key, movedKey(key));
  const parts = sheet.parts.map((part) => ({
    ...part,
    notes: playable(
      part.notes.map((note) => {
        const key = keyAt(note.slot);
        return { ...note, pitch: shiftPitch(note.pitch, movedKey(key) - key, semitones) };
      }),
    ),
  }));
  if (interval === 0) return { ...sheet, parts };
  return {
    ...withoutDirective({ ...sheet, parts }, 'key'),
    key: movedKey(sheet.key),
    formChanges: withFormChanges(
      { ...sheet, key: movedKey(sheet.key) },
      sheet.formChanges.map((change) => ({ ...change, key: movedKey(change.key) })),
    ).formChanges,
    chords: byKey(sheet.chords, sheet).flatMap(({ key, chords }) => withSymbols(chords, shiftIn(key))),
    asides: sheet.asides.map(({ slot, text }) => ({
      slot,
      text: withAlternates(text, shiftIn(keyAt(slot))),
    })),
  };
}

function soundingAsBefore(sheet: Leadsheet, shift: number): Leadsheet {
  const { bass, chords, melody } = sheet.playbackTransposition;
  const within = (value: number): number => Math.max(-127, Math.min(127, value - shift));
  return {
    ...transposeSheet(sheet, shift),
    playbackTransposition: { bass: within(bass), chords: within(chords), melody: within(melody) },
  };
}

/**
 * Writes the sheet for an instrument that reads so many semitones above concert pitch (B♭ 2, E♭ 9, concert 0),
 * and moves the playback the other way, so that it sounds as before.
 */
export function writeForInstrument(sheet: Leadsheet, semitones: number): Leadsheet {
  const shift = semitones + sheet.playbackTransposition.chords;
  if (shift === 0) throw new Refusal('the leadsheet is written for that pitch already');
  return soundingAsBefore(sheet, shift);
}

/** The sheet as a player reads it. Its playback transposition takes it back to concert pitch. */
export function asWritten(sheet: Leadsheet, instrument: Instrument): Leadsheet {
  const { stave } = instrument;
  const semitones = writtenShift(sheet, instrument);
  const moved = semitones === 0 ? sheet : soundingAsBefore(sheet, semitones);
  return stave ? { ...moved, parts: moved.parts.map((part) => ({ ...part, stave })) } : moved;
}
