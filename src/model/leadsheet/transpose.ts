import { shiftSymbol } from '../theory/chord-symbol';
import { transposeKey } from '../theory/key';
import { isPlayable, shiftPitch } from '../theory/pitch';
import { plainSpelling } from '../theory/spelling';
import { Refusal } from '../refusal';
import { withoutDirective } from './extras';
import type { Leadsheet, Note } from './leadsheet';

/** Refuses notes that MIDI cannot play. */
export function playable(notes: readonly Note[]): readonly Note[] {
  if (notes.every((note) => isPlayable(note.pitch))) return notes;
  throw new Refusal("a note would go beyond MIDI's range");
}

/** Changes the signature alone. A part that had a key of its own now follows the sheet's. */
export function setKey(sheet: Leadsheet, key: number): Leadsheet {
  if (key === sheet.key) return sheet;
  return { ...withoutDirective(sheet, 'key'), key };
}

/** Moves the key, the chords and every part by the same interval. */
export function transposeSheet(sheet: Leadsheet, semitones: number): Leadsheet {
  const key = transposeKey(sheet.key, semitones);
  const interval = key - sheet.key;
  const moved = setKey(sheet, key);
  return {
    ...moved,
    chords: moved.chords.map(({ slot, symbol }) => ({
      slot,
      symbol: interval === 0 ? symbol : shiftSymbol(symbol, interval, (tone) => plainSpelling(tone, key)),
    })),
    parts: moved.parts.map((part) => ({
      ...part,
      notes: playable(
        part.notes.map((note) => ({ ...note, pitch: shiftPitch(note.pitch, interval, semitones) })),
      ),
    })),
  };
}

/**
 * Writes the sheet for an instrument that reads so many semitones above concert pitch (B♭ 2, E♭ 9, concert 0),
 * and moves the playback the other way, so that it sounds as before.
 */
export function writeForInstrument(sheet: Leadsheet, semitones: number): Leadsheet {
  const { bass, chords, melody } = sheet.playbackTransposition;
  const shift = semitones + chords;
  if (shift === 0) throw new Refusal('the leadsheet is written for that pitch already');
  const within = (value: number): number => Math.max(-127, Math.min(127, value - shift));
  return {
    ...transposeSheet(sheet, shift),
    playbackTransposition: { bass: within(bass), chords: within(chords), melody: within(melody) },
  };
}
