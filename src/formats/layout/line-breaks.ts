import { barOf, barStart } from '../../model/leadsheet/form';
import type { Chord, Leadsheet } from '../../model/leadsheet/leadsheet';
import { sectionStarts } from '../../model/leadsheet/sections';
import { chordAt } from '../../model/leadsheet/timeline';
import type { WrittenNote, WrittenStave } from '../../model/score/score';
import { isNoChord } from '../../model/theory/chord-symbol';
import { WHOLE } from '../../model/theory/duration';
import { chordLabel } from './chord-label';
import { CHORD_SIZE } from './paper';

export interface PrintedBar {
  readonly staves: readonly WrittenStave[];
  readonly chords: readonly Chord[];
}

// Widths are in staff spaces, and foresee what the engraver will need.

/** A note's room grows with this power of its length. */
export const SPACING_POWER = 0.7;
export const WHOLE_NOTE_WIDTH = 9.5;
export const NARROWEST_BAR = 12;
const WIDTHS = {
  head: 2,
  accidental: 1.45,
  dot: 0.9,
  flag: 0.9,
  tie: 3.2,
  barLine: 1.6,
  letter: 0.6,
  gap: 1.3,
};

/** What it costs to have one, two, three, four and five bars on a line. */
const LINE_COSTS = [9, 3, 5, 0, 4];
const ACROSS_SECTIONS = 6;

function timeWidth(slots: number): number {
  return WHOLE_NOTE_WIDTH * (slots / WHOLE) ** SPACING_POWER;
}

function inkWidth({ note, value, dots, beams, tiedTo }: WrittenNote): number {
  const hasFlag = note !== undefined && value >= 8 && beams.length === 0;
  return Math.max(tiedTo ? WIDTHS.tie : 0, WIDTHS.head + dots * WIDTHS.dot + (hasFlag ? WIDTHS.flag : 0));
}

function chordWidth(symbol: string): number {
  const rows = chordLabel(symbol).map((row) =>
    row.reduce((sum, { text, size }) => sum + text.length * size, 0),
  );
  return Math.max(...rows) * WIDTHS.letter * CHORD_SIZE + WIDTHS.gap;
}

export function barWidth({ staves, chords }: PrintedBar): number {
  const notes = staves.flatMap((stave) => stave.notes);
  const end = Math.max(...notes.map(({ slot, slots }) => slot + slots));
  const ink = new Map(chords.map(({ slot }) => [slot, 0]));
  for (const note of notes) ink.set(note.slot, Math.max(ink.get(note.slot) ?? 0, inkWidth(note)));
  const signs = new Set(notes.filter(({ accidental }) => accidental !== undefined).map(({ slot }) => slot));
  const symbols = new Map(chords.map(({ slot, symbol }) => [slot, symbol]));
  const onsets = [...ink.keys()].sort((a, b) => a - b);

  let x = signs.has(onsets[0] ?? 0) ? WIDTHS.accidental : 0;
  let chordEnd = 0;
  onsets.forEach((slot, index) => {
    const symbol = symbols.get(slot);
    if (symbol !== undefined) {
      x = Math.max(x, chordEnd);
      chordEnd = x + chordWidth(symbol);
    }
    const next = onsets[index + 1] ?? end;
    x += Math.max(timeWidth(next - slot), (ink.get(slot) ?? 0) + (signs.has(next) ? WIDTHS.accidental : 0));
  });
  return Math.max(NARROWEST_BAR, x, chordEnd) + WIDTHS.barLine;
}

/** The clef and key at the start of a line, and the meter on the first. */
export function signatureWidth(sheet: Leadsheet, bar: number): number {
  return 4.8 + 1.3 * Math.abs(barOf(sheet, bar).key) + (bar === 0 ? 3.5 : 0);
}

/** A first bar without a chord leads into the tune, whose phrases are counted from the next. */
function hasPickup(sheet: Leadsheet): boolean {
  const isSilent = (slot: number): boolean => isNoChord(chordAt(sheet.chords, slot)?.symbol ?? 'NC');
  return sheet.bars % 2 === 1 && isSilent(0) && !isSilent(barStart(sheet, 1));
}

/** The first bar of each line: the sheet's own lines, or else four bars in step with its sections, where they fit. */
export function breakLines(sheet: Leadsheet, widths: readonly number[], room: number): number[] {
  const fits = (from: number, to: number): boolean =>
    to === from + 1 ||
    widths.slice(from, to).reduce((sum, width) => sum + width, signatureWidth(sheet, from)) <= room;
  const sections = new Set(sectionStarts(sheet));
  if (hasPickup(sheet)) sections.add(1);

  function bestLines(first: number, end: number): number[] {
    const best = new Map([[first, { cost: 0, from: first }]]);
    for (let from = first, phrase = first; from < end; from++) {
      if (sections.has(from)) phrase = from;
      // A line is best begun on the phrase's fifth bar, and next best on its third.
      let before = (best.get(from)?.cost ?? 0) + ([0, 2, 1, 2][(from - phrase) % 4] ?? 0);
      LINE_COSTS.forEach((lineCost, more) => {
        const to = from + more + 1;
        if (more > 0 && to > 2 && sections.has(to - 1)) before += ACROSS_SECTIONS;
        const cost = before + lineCost;
        if (to <= end && fits(from, to) && cost <= (best.get(to)?.cost ?? Infinity))
          best.set(to, { cost, from });
      });
    }
    const starts: number[] = [];
    for (let to = end; to > first; starts.push(to)) to = best.get(to)?.from ?? first;
    return starts.reverse();
  }

  if (sheet.layout.length === 0) return bestLines(0, widths.length);
  const starts: number[] = [];
  for (let from = 0, line = 0; from < widths.length; line++) {
    const to = Math.min(widths.length, from + Math.max(1, sheet.layout[line] ?? sheet.layout.at(-1) ?? 1));
    starts.push(...(fits(from, to) ? [from] : bestLines(from, to)));
    from = to;
  }
  return starts;
}
