// Holds a take against the written line that it was played over, and finds the bars that differ.
import { barAt, barsIn, type Bar } from '../leadsheet/form';
import { partOf, type Leadsheet, type Note, type Playing } from '../leadsheet/leadsheet';
import { endOf, noteAt, startingIn, type Span } from '../leadsheet/timeline';
import { drillKeys, notesToPlay } from '../practice/drill-keys';
import { remembered } from '../remembered';
import { sum } from '../sum';
import { QUARTER } from '../theory/duration';
import { OCTAVE } from '../theory/range';

export interface ComparedBar extends Bar {
  readonly written: readonly Note[];
  readonly played: readonly Note[];
  /** How many notes of both were found in the other. */
  readonly shared: number;
  readonly differs: boolean;
}

/** A player may take a note this much earlier or later than it is written. */
const LIBERTY = QUARTER;
const MOST_ORNAMENTS = 3;
/** The share of a bar's notes that a microphone may lose. */
const MOST_LOST = 0.6;
/** Of a take's notes and a line's, a free solo shares about a third by chance, and seldom this many. */
const LEAST_LIKENESS = 0.55;

function isSameTone(a: Note, b: Note): boolean {
  return (a.pitch.midi - b.pitch.midi) % OCTAVE === 0;
}

/** Pairs of a written and a played note, as a chain that runs backwards. */
interface Pairing {
  readonly written: Note;
  readonly played: Note;
  readonly worth: number;
  readonly before?: Pairing;
}

function better(a: Pairing | undefined, b: Pairing): Pairing {
  return a && a.worth >= b.worth ? a : b;
}

/** The notes of both that stand for each other: as many as can be paired in order, and of those the nearest. */
function pairedNotes(line: readonly Note[], take: readonly Note[]): Set<Note> {
  let [open, settled]: [Pairing[], Pairing | undefined] = [[], undefined];
  for (const written of line) {
    const near = { from: written.slot - LIBERTY, to: written.slot + LIBERTY + 1 };
    settled = open.filter(({ played }) => played.slot < near.from).reduce(better, settled);
    const earlier = open.filter(({ played }) => played.slot >= near.from);
    const fresh = startingIn(take, near)
      .filter((played) => isSameTone(written, played))
      .map((played) => {
        const before = earlier.filter((pair) => pair.played.slot < played.slot).reduce(better, settled);
        const worth = (before?.worth ?? 0) + 1 - Math.abs(played.slot - written.slot) / (4 * LIBERTY);
        return { written, played, worth, before };
      });
    open = [...earlier, ...fresh];
  }
  const paired = new Set<Note>();
  for (let pair = open.reduce(better, settled); pair; pair = pair.before)
    paired.add(pair.written).add(pair.played);
  return paired;
}

/**
 * Whether the notes that were missed and added make a bar differ. A few added ones are ornaments. A key that is down is
 * a fact, but a microphone loses and mishears short notes: there it takes a long note, two wrong ones or most of the bar.
 */
function isFault({ source }: Playing, written: number, missed: readonly Note[], added: number): boolean {
  if (added - missed.length > MOST_ORNAMENTS) return true;
  if (source === 'keyboard') return missed.length > 0;
  const wrong = Math.min(missed.length, added);
  return (
    wrong > 1 ||
    missed.some(({ slots }) => slots >= QUARTER) ||
    missed.length > Math.max(1, MOST_LOST * written)
  );
}

function comparedBars(
  sheet: Leadsheet,
  line: readonly Note[],
  take: readonly Note[],
  playing: Playing,
): (span: Span) => ComparedBar[] {
  const paired = pairedNotes(line, take);
  // Two repeated notes may be played as one, and an unsure note may well have been the right one.
  const isCovered = (note: Note, others: readonly Note[]): boolean => {
    const other = noteAt(others, note.slot);
    return paired.has(note) || (other !== undefined && (other.isUnsure ?? isSameTone(note, other)));
  };
  return (span: Span): ComparedBar[] =>
    barsIn(sheet, span).flatMap((bar) => {
      const own = { from: Math.max(bar.from, span.from), to: Math.min(bar.to, span.to) };
      const [written, played] = [startingIn(line, own), startingIn(take, own)];
      // Where the line rests for a whole bar, the player may fill in.
      if (written.length === 0) return [];
      const missed = written.filter((note) => !isCovered(note, take));
      const added = played.filter((note) => !note.isUnsure && !isCovered(note, line));
      const shared = [...written, ...played].filter((note) => paired.has(note)).length;
      return {
        ...bar,
        written,
        played,
        shared,
        differs: isFault(playing, written.length, missed, added.length),
      };
    });
}

/** What the band played of a take. Where bars have since been put in or taken out, it is the bars of its notes. */
export function playedSpans(sheet: Leadsheet, index: number): readonly Span[] {
  const { notes, playing: { spans = [] } = {} } = partOf(sheet, index);
  const [first, last] = [notes[0], notes.at(-1)];
  if (!first || !last || sum(spans.map((span) => startingIn(notes, span).length)) === notes.length)
    return spans;
  return [{ from: barAt(sheet, first.slot).from, to: barAt(sheet, endOf(last) - 1).to }];
}

const allBars = remembered((sheet: Leadsheet, index: number): readonly ComparedBar[] => {
  const { notes, playing } = partOf(sheet, index);
  if (playing?.over === undefined || playing.over === index) return [];
  const compare = comparedBars(sheet, notesToPlay(sheet, playing.over), notes, playing);
  return playedSpans(sheet, index).flatMap(compare);
});

function isAlike(bars: readonly ComparedBar[]): boolean {
  const begun = bars.filter(({ played }) => played.length > 0);
  const notes = sum(begun.map(({ written, played }) => written.length + played.length));
  return (
    2 * begun.length >= bars.length &&
    notes > 0 &&
    sum(begun.map(({ shared }) => shared)) >= LEAST_LIKENESS * notes
  );
}

/** The parts that one take became, where the key moved between them. Otherwise it is only this part. */
export function partsThroughKeys({ parts }: Leadsheet, index: number): number[] {
  const follows = (at: number): boolean =>
    (parts[at]?.playing?.turn ?? 0) > (parts[at - 1]?.playing?.turn ?? Infinity);
  let [first, last] = [index, index];
  while (follows(first)) first--;
  while (follows(last + 1)) last++;
  const all = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  return new Set(all.map((part) => parts[part]?.playing?.shift)).size > 1 ? all : [index];
}

/**
 * The bars of a take in which the line has notes. A free solo has none. Whoever played the line in one key was trying
 * to in the others too, however they went.
 */
export const againstLine = remembered((sheet: Leadsheet, index: number): readonly ComparedBar[] => {
  const bars = allBars(sheet, index);
  if (bars.length === 0) return bars;
  const inKeys = drillKeys(sheet).map((key) => bars.filter(({ from }) => from >= key.from && from < key.to));
  const isLine =
    inKeys.some(isAlike) || partsThroughKeys(sheet, index).some((part) => isAlike(allBars(sheet, part)));
  return isLine ? bars : [];
});
