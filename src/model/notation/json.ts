// Writes a sheet as JSON, for other programs.
import { chorusBars } from '../leadsheet/chorus';
import { barAt, barChangesOf, barStart } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { markAt, sectionsAt } from '../leadsheet/sections';
import { pitchName } from '../theory/pitch';

/** What begins or changes at each bar where something does, with bars counted from 1. */
function formEntries(sheet: Leadsheet): object[] {
  const changes = new Map(barChangesOf(sheet).map((change) => [change.bar, change]));
  const bars = new Set([...changes.keys(), ...sheet.sections.map(({ bar }) => bar)]);
  let styleBefore = sheet.style.name;
  return [...bars]
    .filter((bar) => bar < sheet.bars)
    .sort((a, b) => a - b)
    .flatMap((bar) => {
      const { meter, key, tempo } = changes.get(bar) ?? {};
      const style = sectionsAt(sheet, bar).findLast(({ style }) => style !== '')?.style ?? styleBefore;
      const fields = {
        mark: markAt(sheet, bar),
        meter: meter && [meter.beats, meter.unit],
        key,
        tempo,
        style: style === styleBefore ? undefined : style,
      };
      styleBefore = style;
      const isNew = Object.values(fields).some((value) => value !== undefined);
      return isNew ? [{ bar: bar + 1, slot: barStart(sheet, bar), ...fields }] : [];
    });
}

/** Each list is left out where it is empty. Breaks are bars, counted from 1. */
function wordsAndSigns(sheet: Leadsheet): object {
  const cues = [
    ...sheet.cues.map(({ slot, text }) => ({ slot, text })),
    ...sheet.parts.flatMap((own, part) => own.cues.map(({ slot, text }) => ({ slot, text, part }))),
  ];
  const lists = {
    cues: cues.sort((a, b) => a.slot - b.slot),
    alternates: sheet.alternates.map(({ slot, symbol }) => ({ slot, symbol })),
    breaks: [...new Set(sheet.breaks.map(({ slot }) => barAt(sheet, slot).number + 1))],
  };
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
}

/** The sheet for other programs. Rests are not listed, and tied notes are one note. */
export function writeJson(sheet: Leadsheet): string {
  const { title, composer, meter, key, tempo, bars } = sheet;
  const chords = sheet.chords.map(({ slot, symbol, marks }) => ({ slot, symbol, marks }));
  const parts = sheet.parts.map((part) => ({
    title: part.title,
    notes: part.notes.map(({ slot, slots, pitch, marks, lyric, volume, isUnsure }) => ({
      slot,
      slots,
      midi: pitch.midi,
      name: pitchName(pitch),
      marks,
      lyric,
      volume,
      unsure: isUnsure,
    })),
  }));
  const barSlots = Array.from({ length: bars }, (_, bar) => barStart(sheet, bar));
  const { from, to } = chorusBars(sheet);
  const form = { barSlots, chorus: [from + 1, to], form: formEntries(sheet) };
  return `${JSON.stringify({ title, composer, meter: [meter.beats, meter.unit], key, tempo, bars, chords, parts, ...form, ...wordsAndSigns(sheet) })}\n`;
}
