import { transposeKey, type Key } from '../theory/key';
import { shiftPitch } from '../theory/pitch';
import type { Tone } from '../theory/tone';
import { shiftSymbols } from '../theory/transpose-chords';
import type { Form } from './form';
import { writtenShift, type Instrument } from './instrument';
import { partOf, type Chord, type Leadsheet, type Note, type Part } from './leadsheet';
import { asWritten, playable, transposeAlternates } from './transpose';

/** A sheet as a player reads it, beside the same sheet at concert pitch. */
export interface Written {
  readonly instrument: Instrument;
  readonly semitones: number;
  readonly sheet: Leadsheet;
  readonly concert: Leadsheet;
}

/** For editing, so whatever is not notation stays as the file has it. */
export function writtenFor(concert: Leadsheet, instrument: Instrument): Written {
  const moved = asWritten(concert, instrument);
  const parts = moved.parts.map((part, index) => ({ ...part, extras: partOf(concert, index).extras }));
  const sheet = {
    ...moved,
    parts,
    comping: concert.comping,
    playbackTransposition: concert.playbackTransposition,
  };
  return { instrument, semitones: writtenShift(concert, instrument), sheet, concert };
}

/** What each thing of one list became in another. */
function paired<T, Key>(
  from: readonly T[],
  to: readonly T[],
  keyOf: (item: T) => Key,
): Map<Key, T | undefined> {
  return new Map(from.map((item, index) => [keyOf(item), to[index]]));
}

function concertParts(
  { instrument, semitones, sheet, concert }: Written,
  parts: readonly Part[],
  interval: Tone,
): Part[] {
  const same = paired(sheet.parts, concert.parts, (part) => part);
  const kept = new Set(parts);
  const edited = sheet.parts.flatMap((part, index) => (kept.has(part) ? [] : [index]));
  const notesOf = (whole: Leadsheet): Note[] => edited.flatMap((index) => partOf(whole, index).notes);
  const notes = paired(notesOf(sheet), notesOf(concert), ({ pitch }) => pitch);
  const lowered = (note: Note): Note => ({
    ...note,
    pitch: notes.get(note.pitch)?.pitch ?? shiftPitch(note.pitch, interval, -semitones),
  });
  return parts.map((part, index) => {
    const stave =
      part.stave === instrument.stave
        ? partOf(concert, Math.min(index, concert.parts.length - 1)).stave
        : part.stave;
    return same.get(part) ?? { ...part, stave, notes: playable(part.notes.map(lowered)) };
  });
}

function concertChords(
  { sheet, concert }: Written,
  chords: readonly Chord[],
  interval: Tone,
  key: Key,
): readonly Chord[] {
  if (chords === sheet.chords) return concert.chords;
  const inPlace = paired(sheet.chords, concert.chords, (chord) => chord);
  const anywhere = paired(sheet.chords, concert.chords, ({ symbol }) => symbol);
  const known = chords.map((chord) => (inPlace.get(chord) ?? anywhere.get(chord.symbol))?.symbol);
  const fresh = shiftSymbols(
    chords.flatMap(({ symbol }, index) => (known[index] ? [] : [symbol])),
    interval,
    key,
  ).values();
  return chords.map(({ slot }, index) => ({ slot, symbol: known[index] ?? fresh.next().value ?? '' }));
}

/** Takes an edit back to concert pitch. What it left alone keeps its spelling, which a way there and back would not. */
export function rewritten(written: Written, sheet: Leadsheet): Written {
  const { semitones, sheet: before, concert } = written;
  if (sheet === before) return written;
  const keys = paired<Pick<Form, 'key'>, Key>(
    [before, ...before.formChanges],
    [concert, ...concert.formChanges],
    ({ key }) => key,
  );
  const lowered = <T extends Pick<Form, 'key'>>(each: T): T => ({
    ...each,
    key: keys.get(each.key)?.key ?? transposeKey(each.key, -semitones),
  });
  const { key } = lowered(sheet);
  const asides = paired(before.asides, concert.asides, ({ text }) => text);
  return {
    ...written,
    sheet,
    concert: {
      ...sheet,
      key,
      formChanges:
        sheet.formChanges === before.formChanges ? concert.formChanges : sheet.formChanges.map(lowered),
      chords: concertChords(written, sheet.chords, key - sheet.key, key),
      asides: sheet.asides.map(({ slot, text }) => ({
        slot,
        text: asides.get(text)?.text ?? transposeAlternates(text, -semitones, key),
      })),
      parts: concertParts(written, sheet.parts, key - sheet.key),
    },
  };
}
