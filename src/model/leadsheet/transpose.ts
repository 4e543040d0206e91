// Moves notes, chords and whole tunes to another pitch, spelled as a copyist would.
import { splitWhere } from '../grouped';
import { Refusal } from '../refusal';
import { remembered } from '../remembered';
import { chordTones } from '../theory/chord-symbol';
import { isConcert, type Instrument } from '../theory/instruments';
import { transposeKey, type Key } from '../theory/key';
import { isPlayable, type Pitch } from '../theory/pitch';
import { movedByOctaves } from '../theory/range';
import { agreeingWith, plainSpelling } from '../theory/spelling';
import { simplify, type Tone } from '../theory/tone';
import { movedSymbols, readingTrouble, transposeSymbols } from '../theory/transpose-chords';
import { alternatesReach, harmonySlot, symbolAt } from './changes';
import { changesOf, mapEvents } from './events';
import { barAt, withFormChanges, type Form } from './form';
import { partOctaves, writtenShift } from './instrument';
import type { Chord, Leadsheet, Note } from './leadsheet';
import { ownSymbol, ownTone } from './own-spellings';
import { withoutDirective } from './parts';
import { withKeyMarksMoved } from './sections';
import { replacedIn, startingIn, type Span } from './timeline';

/** All that the spelling of a note depends on. */
export type KeysAndChords = Form & Pick<Leadsheet, 'chords'>;

/** Refuses notes that MIDI cannot play. */
export function playable(notes: readonly Note[]): readonly Note[] {
  if (notes.every((note) => isPlayable(note.pitch))) return notes;
  throw new Refusal("a note would go beyond MIDI's range");
}

function withSymbols(chords: readonly Chord[], change: (symbols: string[]) => string[]): Chord[] {
  const symbols = change(chords.map(({ symbol }) => symbol));
  return chords.map((chord, index) => ({ ...chord, symbol: symbols[index] ?? chord.symbol }));
}

/** Moves some chords under key signatures that stay. */
export function transposeChords(chords: readonly Chord[], semitones: number, form: Form): Chord[] {
  const keyOf = ({ slot }: Chord): Key => barAt(form, slot).key;
  return splitWhere(chords, (chord, before) => keyOf(chord) !== keyOf(before)).flatMap((run) =>
    withSymbols(run, (symbols) => transposeSymbols(symbols, semitones, keyOf(run[0]))),
  );
}

/** Moves the chords and the alternate chords that start in a span. */
export function transposeChanges(sheet: Leadsheet, span: Span, semitones: number): Leadsheet {
  const movedIn = (within: Span) => (chords: readonly Chord[]) =>
    replacedIn(chords, within, transposeChords(startingIn(chords, within), semitones, sheet));
  const map = { chords: movedIn(span), alternates: movedIn(alternatesReach(sheet, span)) };
  return { ...sheet, ...mapEvents(changesOf(sheet), map) };
}

/** The form with other key signatures. */
export function withKeys<T extends Form>(form: T, change: (key: Key) => Key): T {
  return withFormChanges(
    { ...form, key: change(form.key) },
    form.formChanges.map((each) => ({ ...each, key: change(each.key) })),
  );
}

/** Where a signature moves to. Of F♯ and G♭, it is the one in which its chords are easier to read. */
export function copyistsKey(sheet: KeysAndChords, key: Key, semitones: number): Key {
  const moved = transposeKey(key, semitones);
  if (Math.abs(moved) !== 6 || moved === key) return moved;
  const chords = sheet.chords.filter(({ slot }) => barAt(sheet, slot).key === key);
  const troubleIn = (to: Key): number =>
    readingTrouble(chords.map(({ symbol }) => ({ symbol, interval: to - key, key: to })));
  return troubleIn(-moved) < troubleIn(moved) ? -moved : moved;
}

/** The interval that the chord at a slot has moved by, or else the key. */
function intervalAt(from: KeysAndChords, to: KeysAndChords, slot: number): Tone {
  const after = symbolAt(to, slot);
  const before = after && symbolAt(from, slot);
  return before && after ? after.root - before.root : barAt(to, slot).key - barAt(from, slot).key;
}

/** Some chords' symbols when a tune moves. They go with their keys; alternate chords go with the chords, once `to` has those. */
export function copyistsSymbols(chords: readonly Chord[], from: KeysAndChords, to: KeysAndChords): string[] {
  return movedSymbols(
    chords.map(({ slot, symbol }) => ({
      symbol,
      interval: intervalAt(from, to, slot),
      key: barAt(to, slot).key,
    })),
  );
}

/** A note goes with its chord: where D#7 has become Eb7, its a# becomes bb. By octaves, it keeps its spelling. */
export function copyistsPitch(note: Note, semitones: number, from: KeysAndChords, to: KeysAndChords): Pitch {
  const midi = note.pitch.midi + semitones;
  if (semitones % 12 === 0) return { ...note.pitch, midi };
  const slot = harmonySlot(from.chords, note);
  const chord = symbolAt(to, slot);
  const tone = simplify(agreeingWith(chord, note.pitch.tone + intervalAt(from, to, slot)));
  const plain = plainSpelling(tone, barAt(to, slot).key);
  // e# is the third of C#7, but over C7 it is f.
  return { midi, tone: plain === tone || (chord && chordTones(chord).includes(tone)) ? tone : plain };
}

/**
 * Moves the keys, the chords and every part. What a player has spelled at that pitch keeps their spelling.
 * `opening` is the first signature, where somebody has asked for G♭ rather than F♯.
 */
export function transposeSheet(sheet: Leadsheet, semitones: number, opening?: Key): Leadsheet {
  const notesUnder = (to: KeysAndChords) => (notes: readonly Note[]) =>
    playable(
      notes.map((note) => {
        const { midi, tone } = copyistsPitch(note, semitones, sheet, to);
        return { ...note, pitch: { midi, tone: ownTone(note, semitones, tone) } };
      }),
    );
  if (semitones % 12 === 0) return mapEvents(sheet, { notes: notesUnder(sheet) });
  const chordsUnder = (to: KeysAndChords) => (chords: readonly Chord[]) => {
    const symbols = copyistsSymbols(chords, sheet, to);
    return chords.map((chord, index) => ({
      ...chord,
      symbol: ownSymbol(chord, semitones, symbols[index] ?? chord.symbol),
    }));
  };
  const movedKey = remembered((key: Key) =>
    key === sheet.key && opening !== undefined
      ? opening
      : ownTone(sheet, semitones, copyistsKey(sheet, key, semitones)),
  );
  const keys = withKeyMarksMoved(withKeys(withoutDirective(sheet, 'key'), movedKey), sheet);
  // The keys move first, then the chords, and then all that goes with the chords.
  const moved = mapEvents(keys, { chords: chordsUnder({ ...keys, chords: [] }) });
  return mapEvents(moved, { notes: notesUnder(moved), alternates: chordsUnder(moved) });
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

/**
 * The sheet as a player reads it, with each part in its octave. Its playback transposition takes it back to concert
 * pitch, in the file's octave for the first part.
 */
export function asWritten(sheet: Leadsheet, instrument: Instrument): Leadsheet {
  if (isConcert(instrument)) return sheet;
  const semitones = writtenShift(sheet, instrument);
  const moved = semitones === 0 ? sheet : soundingAsBefore(sheet, semitones);
  const octaves = sheet.parts.map((part) => partOctaves(part, instrument, semitones));
  const parts = moved.parts.map((part, index) => ({
    ...part,
    stave: instrument.stave ?? part.stave,
    notes: movedByOctaves(part.notes, octaves[index] ?? 0),
  }));
  const melody = moved.playbackTransposition.melody - (octaves[0] ?? 0);
  return { ...moved, parts, playbackTransposition: { ...moved.playbackTransposition, melody } };
}

/** Semitones from what the staff shows to what sounds: the melody's, or the chords' in a chord chart. */
export function soundingShift({ parts, playbackTransposition: { melody, chords } }: Leadsheet): number {
  return parts.some(({ notes }) => notes.length > 0) ? melody : chords;
}
