import { Refusal } from '../refusal';
import { isSameMeter, type Meter } from '../theory/meter';
import { withoutDirective } from './extras';
import { barAt, barOf, barStart, barsTo, type Bar, type Form } from './form';
import { MOST_BARS, TOO_MANY_BARS, type Aside, type Chord, type Leadsheet, type Note } from './leadsheet';
import { chordAt, endOf, indexFrom, shifted } from './timeline';

function withBars(sheet: Leadsheet, bars: number): Leadsheet {
  if (bars > MOST_BARS) throw new Refusal(TOO_MANY_BARS);
  return { ...sheet, bars };
}

/** Adds bars at the end until the sheet reaches a slot. */
export function extendTo(sheet: Leadsheet, slot: number): Leadsheet {
  const bars = barsTo(sheet, slot);
  return bars > sheet.bars ? withBars(sheet, bars) : sheet;
}

/** The notes that start before a slot, the last one ending there at the latest. */
export function notesBefore(notes: readonly Note[], slot: number): Note[] {
  return notes
    .slice(0, indexFrom(notes, slot))
    .map((note) => (endOf(note) > slot ? { ...note, slots: slot - note.slot } : note));
}

/** Keeps what comes before one slot, and moves what comes from a second slot on to a third. */
function splice(sheet: Leadsheet, keepTo: number, moveFrom: number, moveTo: number): Leadsheet {
  const moved = <T extends Note | Chord | Aside>(events: readonly T[]): T[] =>
    shifted(events.slice(indexFrom(events, moveFrom)), moveTo - moveFrom);
  return {
    ...sheet,
    chords: [...sheet.chords.slice(0, indexFrom(sheet.chords, keepTo)), ...moved(sheet.chords)],
    asides: [...sheet.asides.slice(0, indexFrom(sheet.asides, keepTo)), ...moved(sheet.asides)],
    parts: sheet.parts.map((part) => ({
      ...part,
      notes: [...notesBefore(part.notes, keepTo), ...moved(part.notes)],
    })),
  };
}

/** Opens empty bars before a bar, in every part. The first section stays at the top. */
export function insertBars(sheet: Leadsheet, bar: number, count: number): Leadsheet {
  const from = barStart(sheet, bar);
  return {
    ...splice(withBars(sheet, sheet.bars + count), from, from, barStart(sheet, bar + count)),
    sections: sheet.sections.map((section) =>
      section.bar >= Math.max(bar, 1) ? { ...section, bar: section.bar + count } : section,
    ),
  };
}

/** The bars that follow keep their chord and their style, even where those began in a deleted bar. */
export function deleteBars(sheet: Leadsheet, bar: number, count: number): Leadsheet {
  if (count >= sheet.bars) throw new Refusal('a leadsheet needs at least one bar');
  const end = bar + count;
  const [from, to] = [barStart(sheet, bar), barStart(sheet, end)];
  const goesOn = end < sheet.bars;

  const held = chordAt(sheet.chords, to);
  const chords =
    goesOn && held && held.slot >= from
      ? sheet.chords.map((chord) => (chord === held ? { ...chord, slot: to } : chord))
      : sheet.chords;

  const reaching = goesOn ? sheet.sections.filter((section) => section.bar >= bar && section.bar <= end) : [];
  const last = reaching.at(-1);
  const style = reaching.findLast((section) => section.style !== '')?.style ?? '';
  const sections = [
    ...sheet.sections.filter((section) => section.bar < bar),
    ...(last ? [{ ...last, bar, style, styleExtras: style === '' ? [] : last.styleExtras }] : []),
    ...sheet.sections
      .filter((section) => section.bar > end)
      .map((section) => ({ ...section, bar: section.bar - count })),
  ];
  return { ...splice({ ...sheet, chords }, from, to, from), bars: sheet.bars - count, sections };
}

/** Adds or removes bars at the end. */
export function setBars(sheet: Leadsheet, bars: number): Leadsheet {
  return bars < sheet.bars ? deleteBars(sheet, bars, sheet.bars - bars) : withBars(sheet, bars);
}

/** The same share of the same bar in another form. */
function samePlace(
  before: Form,
  after: Form,
  slot: number,
): { bar: Bar; offset: number; isResized: boolean } {
  const old = barAt(before, slot);
  const bar = barOf(after, old.number);
  const [was, is] = [old.to - old.from, bar.to - bar.from];
  return { bar, offset: ((slot - old.from) * is) / was, isResized: is !== was };
}

/** Chords keep their bars and their order in them. Melodies keep their rhythm and get new bar lines. */
export function setMeter(sheet: Leadsheet, meter: Meter): Leadsheet {
  if (isSameMeter(meter, sheet.meter)) return sheet;
  const changed = { ...withoutDirective(sheet, 'meter'), meter };
  let earliest = 0;
  const chords = sheet.chords.map(({ slot, symbol }) => {
    const { bar, offset, isResized } = samePlace(sheet, changed, slot);
    const beat = (bar.to - bar.from) / bar.meter.beats;
    const onBeat = Math.min(bar.from + Math.round(offset / beat) * beat, bar.to - beat);
    const moved = isResized && onBeat >= earliest ? onBeat : Math.max(earliest, bar.from + Math.ceil(offset));
    earliest = moved + 1;
    return { slot: moved, symbol };
  });
  const asides = sheet.asides.map(({ slot, text }) => {
    const { bar, offset } = samePlace(sheet, changed, slot);
    return { slot: bar.from + Math.floor(offset), text };
  });
  const ends = sheet.parts.flatMap(({ notes }) => notes.slice(-1).map(endOf));
  return extendTo({ ...changed, chords, asides }, Math.max(earliest, ...ends));
}
