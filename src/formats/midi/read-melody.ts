// Writes down a line from a MIDI file, with swung eighths as even ones.
import { quantise, type Keystroke } from './quantise';
import { feelAt, pastQuarter, swung } from '../../model/band/feel';
import { spellAt } from '../../model/harmony/analysis';
import { sheetSlots } from '../../model/leadsheet/form';
import type { Leadsheet, Note } from '../../model/leadsheet/leadsheet';
import { median } from '../../model/median';
import { EIGHTH, QUARTER } from '../../model/theory/duration';
import { modulo } from '../../model/theory/tone';
import { styleNamed } from '../../storage/styles';
import { AS_PLAYED, atFullLength, isCue, withCuedMarks } from './cue-points';
import { moved } from './downbeat';
import type { SequenceEvent } from './sequence';

/** Other programs swing a little more or less than our band. */
const OTHER_SWING = 8;
const TRIPLET = 40;
const SIXTEENTH = 30;
const MOST_LAG = 24;
/** Sextuplets, quintuplets and thirty-seconds. */
const STEPS = [15, 20, 24];

/** The starts and ends of notes that fall inside each beat, by the slot of the beat. */
function edgesByBeat(sheet: Leadsheet, edges: readonly number[]): Map<number, Set<number>> {
  const beats = new Map<number, Set<number>>();
  for (const edge of edges) {
    const past = pastQuarter(sheet, edge);
    if (past > 0) beats.set(edge - past, (beats.get(edge - past) ?? new Set<number>()).add(past));
  }
  return beats;
}

/** Whether more eighths are played late than even. A tune with neither is taken to swing. */
export function isSwung(sheet: Leadsheet, strokes: readonly Keystroke[]): boolean {
  const starts = strokes.map(({ from }) => pastQuarter(sheet, from));
  const within = (from: number, to: number): number =>
    starts.filter((past) => past >= from && past < to).length;
  return within(68, 87) - within(35, 45) >= within(54, 65);
}

/**
 * Undoes the band's swing. A note's start or end that is alone in its beat, about where a swung eighth falls, moves to
 * the even eighth. It stays if a triplet goes on from it into the next beat.
 */
function evener(sheet: Leadsheet, edges: readonly number[], tolerance: number): (edge: number) => number {
  const beats = edgesByBeat(sheet, edges);
  return (edge) => {
    const past = pastQuarter(sheet, edge);
    const beat = edge - past;
    const next = beats.get(beat + QUARTER);
    const isTriplet = past === 2 * TRIPLET && next?.has(TRIPLET) && next.size === 1;
    if (isTriplet || beats.get(beat)?.size !== 1 || past === 0) return edge;
    const played = swung(sheet, beat + EIGHTH, feelAt(styleNamed, sheet, edge).swing);
    return Math.abs(edge - played) <= tolerance ? beat + EIGHTH : edge;
  };
}

/** Programs let a note go a little before its written end. */
function heldToLength(sheet: Leadsheet, line: readonly Keystroke[]): Keystroke[] {
  return line.map((stroke, index) => {
    const { from, to } = stroke;
    const next = line[index + 1]?.from ?? Infinity;
    const step = to - from < SIXTEENTH + 1 ? SIXTEENTH : EIGHTH;
    const written = to + modulo(-pastQuarter(sheet, to), step);
    return { ...stroke, to: next - to < SIXTEENTH || next - written < SIXTEENTH ? next : written };
  });
}

function isWritten(sheet: Leadsheet, line: readonly Keystroke[]): boolean {
  const isExact = ({ from }: Keystroke): boolean =>
    STEPS.some((step) => pastQuarter(sheet, from) % step === 0);
  return line.filter(isExact).length >= 0.9 * line.length;
}

/** The notes of a line that has them at their exact times and lengths. */
function writtenNotes(sheet: Leadsheet, line: readonly Keystroke[], tolerance = 0): Note[] {
  const even = evener(
    sheet,
    line.flatMap(({ from, to }) => [from, to]),
    tolerance,
  );
  const slotOf = (edge: number): number => Math.round(even(edge));
  return line.flatMap(({ from, to, midi }, index) => {
    const slot = slotOf(from);
    const end = Math.min(slotOf(to), slotOf(line[index + 1]?.from ?? to), sheetSlots(sheet));
    return end > slot ? [{ slot, slots: end - slot, pitch: spellAt(sheet, slot, midi) }] : [];
  });
}

/** How far behind the beat a player stays, as a rule. */
function lagOf(sheet: Leadsheet, line: readonly Keystroke[]): number {
  const lags = line.map(({ from }) => pastQuarter(sheet, from + MOST_LAG) - MOST_LAG);
  return median(lags.filter((lag) => lag < MOST_LAG)) ?? 0;
}

function playedNotes(sheet: Leadsheet, line: readonly Keystroke[]): Note[] {
  return quantise(styleNamed, sheet, { from: 0, to: sheetSlots(sheet) }, moved(line, -lagOf(sheet, line)));
}

/** A line as a leadsheet has it, with even eighths. */
export function readMelody(sheet: Leadsheet, line: readonly Keystroke[]): Note[] {
  if (isWritten(sheet, line)) return writtenNotes(sheet, heldToLength(sheet, line), OTHER_SWING);
  return playedNotes(sheet, line);
}

/** The line of one of our own files, and the marks that its cue points give the sheet and the notes. */
export function readOurMelody(
  sheet: Leadsheet,
  line: readonly Keystroke[],
  events: readonly SequenceEvent[],
): { sheet: Leadsheet; notes: Note[] } {
  const melody = events.some((event) => isCue(event, AS_PLAYED))
    ? playedNotes(sheet, line)
    : writtenNotes(sheet, atFullLength(events, line));
  return withCuedMarks({ sheet, melody, feelAt: (slot) => feelAt(styleNamed, sheet, slot) }, events);
}
