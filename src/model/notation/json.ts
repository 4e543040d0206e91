import type { Leadsheet } from '../leadsheet/leadsheet';
import { pitchName } from '../theory/pitch';

/** The sheet for other programs. Rests are not listed, and tied notes are one note. */
export function writeJson(sheet: Leadsheet): string {
  const { title, composer, meter, key, tempo, bars } = sheet;
  const chords = sheet.chords.map(({ slot, symbol }) => ({ slot, symbol }));
  const parts = sheet.parts.map((part) => ({
    title: part.title,
    notes: part.notes.map(({ slot, slots, pitch }) => ({
      slot,
      slots,
      midi: pitch.midi,
      name: pitchName(pitch),
    })),
  }));
  return `${JSON.stringify({ title, composer, meter: [meter.beats, meter.unit], key, tempo, bars, chords, parts })}\n`;
}
