// Finds what a solo uses: enclosures, guide-tone resolutions, arpeggios, motifs and licks.
import { barAt, barsAfter, pastBeat } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { FOURTH } from '../lines/figure';
import { remembered } from '../remembered';
import { HALF, QUARTER } from '../theory/duration';
import { movesOf } from '../theory/pitch';
import { isCell, type Item, type Vocabulary } from '../vocabulary/vocabulary';
import { guideDegreeOf, oneWayRuns, runOf, type SoloNote, type NoteRun, type Solo } from './solo';

export interface Devices {
  /** Three notes each: the target is the last. */
  readonly enclosures: readonly NoteRun[];
  /** Two notes each, one on either side of a change. */
  readonly resolutions: readonly NoteRun[];
  readonly arpeggios: readonly NoteRun[];
  /** Each figure, and then its returns. */
  readonly motifs: readonly (readonly NoteRun[])[];
  readonly licks: ReadonlyMap<Item, readonly NoteRun[]>;
}

export function isStep(semitones = 0): boolean {
  return semitones !== 0 && Math.abs(semitones) <= 2;
}

/** A chord tone that is reached from the notes on both sides of it: F D♯ E over C. */
function enclosuresIn({ notes, harmony }: Solo): NoteRun[] {
  return notes.flatMap((target, index) => {
    const [first, second] = [notes[index - 2], notes[index - 1]];
    if (!first || second?.move === undefined || target.move === undefined || target.role !== 'chord')
      return [];
    const [far, near] = [first.pitch.midi - target.pitch.midi, -target.move];
    const surrounds = isStep(far) && isStep(near) && far * near < 0 && Math.abs(far - near) <= 3;
    const arrives = pastBeat(harmony.sheet, target.slot) === 0 || target.slots > second.slots;
    const leads =
      Math.max(first.slots, second.slots) <= QUARTER && [first, second].some(({ role }) => role !== 'chord');
    return surrounds && arrives && leads ? [runOf([first, second, target])] : [];
  });
}

/** A third or seventh that steps to one of the next chord's: F over G7 to E over C. */
function resolutionsIn({ notes }: Solo): NoteRun[] {
  return notes.flatMap((note, index) => {
    const before = notes[index - 1];
    const crosses = before && before.sonority?.root !== note.sonority?.root && isStep(note.move);
    return crosses && guideDegreeOf(before) && guideDegreeOf(note) ? [runOf([before, note])] : [];
  });
}

/** Three tones of one chord in a row, up or down: C E G. A longer one may go on into the colours: E G B D over C. */
function arpeggiosIn({ notes }: Solo): NoteRun[] {
  return oneWayRuns(notes, (semitones) => semitones >= 3 && semitones <= FOURTH).filter(({ notes: run }) => {
    const own = run.filter(({ symbol }) => symbol === run[1]?.symbol);
    const chordTones = own.filter(({ role }) => role === 'chord').length;
    return chordTones >= 3 || (chordTones === 2 && own.filter(({ role }) => role === 'color').length >= 2);
  });
}

/** A listener remembers a figure for about this many bars. */
const MEMORY = 12;
const LONGEST_MOTIF = 12;

/** How many notes from two places have the same rhythm and shape. A move may be a semitone off, to suit the chord. */
function notesAlike(notes: readonly SoloNote[], first: number, second: number): number {
  let length = 1;
  for (; length < Math.min(LONGEST_MOTIF, second - first); length++) {
    const [a, b] = [notes[first + length], notes[second + length]];
    if (a?.move === undefined || b?.move === undefined) break;
    const isInTime = a.slot - (notes[first]?.slot ?? 0) === b.slot - (notes[second]?.slot ?? 0);
    if (!isInTime || Math.sign(a.move) !== Math.sign(b.move) || Math.abs(a.move - b.move) > 1) break;
  }
  return length;
}

/** Whether notes are distinct enough to be known again. A whole phrase or bar needs fewer than a piece of a run, and a scale is no motif. */
function isMemorable({ notes, harmony }: Solo, starts: readonly [number, number], length: number): boolean {
  if (length < 3) return false;
  const figure = notes.slice(starts[0], starts[0] + length);
  const hasRhythm = new Set(figure.slice(0, -1).map(({ slots }) => slots)).size > 1;
  const inScales = oneWayRuns(figure, isStep).flatMap((run) => (run.notes.length >= 4 ? run.notes : []));
  if (!hasRhythm && inScales.length > length / 2) return false;
  const bothBreak = (after: number, breaks: (note: SoloNote, before: SoloNote) => boolean): boolean =>
    starts.every((start) => {
      const [note, before] = [notes[start + after], notes[start + after - 1]];
      return !note || !before || note.move === undefined || before.slots >= HALF || breaks(note, before);
    });
  const atBarLine = (note: SoloNote, before: SoloNote): boolean =>
    note.slot >= barAt(harmony.sheet, before.slot).to;
  const isWhole = bothBreak(0, atBarLine) && bothBreak(length, atBarLine);
  const fewest = isWhole ? 4 : bothBreak(0, () => false) ? 5 : 7;
  return length >= fewest - Number(hasRhythm);
}

function motifsIn(solo: Solo): NoteRun[][] {
  const { notes, harmony } = solo;
  const motifs: NoteRun[][] = [];
  const taken = new Set<SoloNote>();
  for (const [first, note] of notes.entries()) {
    if (taken.has(note)) continue;
    const returns: NoteRun[] = [];
    let reach = barsAfter(harmony.sheet, note.slot, MEMORY);
    for (let at = first + 3; (notes[at]?.slot ?? Infinity) <= reach; at++) {
      const length = notesAlike(notes, first, at);
      if (!isMemorable(solo, [first, at], length)) continue;
      const run = runOf(notes.slice(at, at + length));
      if (run.notes.some((each) => taken.has(each))) continue;
      returns.push(run);
      reach = barsAfter(harmony.sheet, run.from, MEMORY);
      at += length - 1;
    }
    if (returns.length === 0) continue;
    const length = returns.reduce((least, run) => Math.min(least, run.notes.length), LONGEST_MOTIF);
    const motif = [runOf(notes.slice(first, first + length)), ...returns];
    for (const run of motif) for (const each of run.notes) taken.add(each);
    motifs.push(motif);
  }
  return motifs;
}

const SHORTEST_LICK = 4;
/** Fewer notes than this turn up by chance, and count only in the lick's own rhythm. */
const DISTINCT_LICK = 7;

/** By their first three moves: the player's own first, and then the longest. */
const licksByOpening = remembered((vocabulary: Vocabulary) => {
  const licks = new Map<string, { readonly item: Item; readonly moves: string }[]>();
  const items = vocabulary.items.toSorted(
    (a, b) => Number(b.own) - Number(a.own) || b.notes.length - a.notes.length,
  );
  for (const item of items) {
    const moves = movesOf(item.notes.map(({ pitch }) => pitch.midi));
    const isScale = moves.every((move) => isStep(move) && move * (moves[0] ?? 0) > 0);
    // Everybody plays the short cells, so only those that the player has saved are worth naming.
    const isCommon = isCell(item.kind) && !item.own && (isScale || item.notes.length < DISTINCT_LICK);
    if (isCommon || item.notes.length < SHORTEST_LICK) continue;
    const [opening, lick] = [moves.slice(0, 3).join(), { item, moves: moves.join() }];
    if (!licks.get(opening)?.push(lick)) licks.set(opening, [lick]);
  }
  return licks;
});

/** Whether notes with a lick's intervals are heard as that lick: no new rest breaks it up, and a short one keeps its rhythm. */
function isPlayedAs({ notes: lick }: Item, played: readonly SoloNote[]): boolean {
  const gapIn = (notes: readonly Note[], index: number): number =>
    (notes[index]?.slot ?? 0) - (notes[index - 1]?.slot ?? 0);
  return played.every(({ move }, index) => {
    if (index === 0 || gapIn(played, index) === gapIn(lick, index)) return true;
    return lick.length >= DISTINCT_LICK && move !== undefined;
  });
}

/** A lick is known by its intervals, in any key. One that is only a piece of a longer one is left out. */
function licksIn(vocabulary: Vocabulary, { notes }: Solo): Map<Item, NoteRun[]> {
  const [found, licks] = [new Map<Item, NoteRun[]>(), licksByOpening(vocabulary)];
  const moves = movesOf(notes.map(({ pitch }) => pitch.midi));
  let reached = 0;
  for (const at of notes.keys()) {
    const lick = licks.get(moves.slice(at, at + 3).join())?.find(({ item, moves: own }) => {
      const to = at + item.notes.length;
      return moves.slice(at, to - 1).join() === own && isPlayedAs(item, notes.slice(at, to));
    })?.item;
    if (!lick) continue;
    const [run, earlier] = [runOf(notes.slice(at, at + lick.notes.length)), found.get(lick) ?? []];
    if ((run.to <= reached && !lick.own) || run.from < (earlier.at(-1)?.notes.at(-1)?.slot ?? 0)) continue;
    earlier.push(run);
    found.set(lick, earlier);
    reached = Math.max(reached, run.to);
  }
  return found;
}

export function devicesIn(vocabulary: Vocabulary, solo: Solo): Devices {
  return {
    enclosures: enclosuresIn(solo),
    resolutions: resolutionsIn(solo),
    arpeggios: arpeggiosIn(solo),
    motifs: motifsIn(solo),
    licks: licksIn(vocabulary, solo),
  };
}
