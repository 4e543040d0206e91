// Turns exact notes into played ones: swing and lag by tempo and by player, lengths, accents and a little unevenness.
import { barAt, slotSeconds, type Form } from '../leadsheet/form';
import type { Note, NoteMark } from '../leadsheet/leadsheet';
import { hasMark, isBreak } from '../leadsheet/marks';
import { chordAt, endOf, indexFrom, noteAt, startingIn, type Span } from '../leadsheet/timeline';
import { randomAt, type Random } from '../random';
import { EIGHTH, QUARTER } from '../theory/duration';
import type { Chart } from './chart';
import { melodyTime, pastQuarter, type Feel } from './feel';
import { lengthShare } from './melody';
import { DRUM_SLOTS, MUSICIANS, type Musician, type PlayedNote } from './played-note';
import { traitsOf } from './style/genre';

/** Exact notes that start in a span of played time, which stands for a written one. */
interface ExactGroup extends Span {
  readonly written: Span;
  readonly notes: readonly PlayedNote[];
}

/** The ratios are of a long eighth to a short one. */
interface Timing {
  readonly tempo: number;
  readonly soloRatio: number;
  readonly soloLagMs: number;
  readonly rideRatio: number;
}

/**
 * Medians from the Weimar Jazz Database and the Jazz Trio Database. A soloist is late on the beat, and so meets the ride
 * cymbal off it. The first row is our own: it keeps those two together where the eighths become plain triplets.
 */
const TIMINGS: readonly [Timing, ...Timing[]] = [
  { tempo: 60, soloRatio: 1.5, soloLagMs: 62, rideRatio: 2 },
  { tempo: 120, soloRatio: 1.3, soloLagMs: 62, rideRatio: 2.2 },
  { tempo: 160, soloRatio: 1.3, soloLagMs: 44, rideRatio: 2.5 },
  { tempo: 200, soloRatio: 1.3, soloLagMs: 27, rideRatio: 2 },
  { tempo: 240, soloRatio: 1.2, soloLagMs: 14, rideRatio: 1.3 },
  { tempo: 300, soloRatio: 1.1, soloLagMs: 8, rideRatio: 1.6 },
];
/** Where a swing of 0.67 puts the second eighth, as a triplet does. */
const USUAL_OFF_BEAT = 80;
/** Where the swing is fixed, a full lag would put every note behind the band, off the beat too. */
const LAG_IN_FIXED_SWING = 0.25;
const BAND_LAG_MS: Readonly<Partial<Record<Musician, number>>> = { piano: 12, bass: 4 };
/** The most that a note is early or late by chance. Real trios are looser, but this band is to be practised with. */
const UNEVEN_MS: Readonly<Record<Musician, number>> = { melody: 12, piano: 12, bass: 9, drums: 5 };
const MOST_UNEVEN_SLOTS = 4;

/** The shares of their time for which they sound. */
const [EIGHTH_LENGTH, QUARTER_LENGTH] = [0.86, 0.72];
/** A quarter in a ballad is not clipped like one in a bebop line. */
const LONGEST_GAP_MS = 140;
const LENGTH_MARKS: readonly NoteMark[] = ['marcato', 'staccato', 'tenuto', 'fermata'];

/** Shares of the exact velocity. Even a peak off the beat stays well under a written accent. */
const [PLAIN, OFF_BEAT, PEAK, GHOST, UNEVEN_TOUCH] = [0.88, 1.08, 1.1, 0.68, 0.04];
const LONGEST_GHOST_MS = 260;
const TOUCH_MARKS: readonly NoteMark[] = ['accent', 'marcato', 'ghost'];

export function timingAt(tempo: number): Timing {
  const slower = TIMINGS.findLast((row) => row.tempo <= tempo) ?? TIMINGS[0];
  const faster = TIMINGS.find((row) => row.tempo >= tempo) ?? slower;
  const share = faster === slower ? 0 : (tempo - slower.tempo) / (faster.tempo - slower.tempo);
  const between = (name: keyof Timing): number => slower[name] + share * (faster[name] - slower[name]);
  return {
    tempo,
    soloRatio: between('soloRatio'),
    soloLagMs: between('soloLagMs'),
    rideRatio: between('rideRatio'),
  };
}

/** Beyond the table's fastest tempo, a lag stays the same share of a beat. */
function slotsPerMs(tempo: number): number {
  return 1 / (1000 * slotSeconds(Math.min(tempo, TIMINGS.at(-1)?.tempo ?? tempo)));
}

function unevenness(musician: Musician, perMs: number): number {
  return Math.min(MOST_UNEVEN_SLOTS, UNEVEN_MS[musician] * perMs);
}

/** A swing of 0.67 asks for what players do at the tempo. In a shuffle or a twelve-eight groove, that is triplets. */
function followsTempo({ style }: Feel, swing: number): boolean {
  return Math.round(QUARTER * swing) === USUAL_OFF_BEAT && !traitsOf(style).isInTriplets;
}

/** A place in a beat, once the second eighth has moved to a ratio. Places before and after it keep their order. */
function reswung(past: number, ratio: number): number {
  const offBeat = (QUARTER * ratio) / (1 + ratio);
  if (past <= USUAL_OFF_BEAT) return (past * offBeat) / USUAL_OFF_BEAT;
  return QUARTER - ((QUARTER - past) * (QUARTER - offBeat)) / (QUARTER - USUAL_OFF_BEAT);
}

/** From -1 to 1, and mostly near 0. */
const wobble = (random: Random): number => random() - random();

/** 0 on a beat that the melody must strike with the band, such as a hit, and 1 from a sixteenth away. */
function freedomAt({ sheet, melody }: Chart, slot: number): number {
  const beat = slot + EIGHTH - pastQuarter(sheet, slot + EIGHTH);
  const [bar, chord, note] = [barAt(sheet, beat), chordAt(sheet.chords, beat), noteAt(melody, beat)];
  const isTogether =
    (chord?.slot === beat && chord.marks !== undefined) ||
    (note?.slot === beat && hasMark(note, 'fermata')) ||
    (bar.from === beat && isBreak(sheet, bar.number) && !isBreak(sheet, bar.number - 1));
  return isTogether ? Math.min(1, Math.abs(slot - beat) / (EIGHTH / 2)) : 1;
}

/** When the soloist plays an exact slot on average, and by how many slots chance may move it. */
function soloistAt(
  chart: Chart,
  slot: number,
  tempo: number,
): { time: number; uneven: number; perMs: number } {
  const [{ soloRatio, soloLagMs }, perMs] = [timingAt(tempo), slotsPerMs(tempo)];
  const [feel, beat] = [chart.feelAt(slot), slot - pastQuarter(chart.sheet, slot)];
  const [follows, freedom] = [followsTempo(feel, feel.swing), freedomAt(chart, slot)];
  // A beat with triplets or sixteenths in it has no swing.
  const swings = follows && melodyTime(chart, beat + EIGHTH) !== beat + EIGHTH;
  const lag = soloLagMs * perMs * (follows ? 1 : LAG_IN_FIXED_SWING);
  const time = swings ? beat + reswung(slot - beat, soloRatio) : slot;
  return { time: time + freedom * lag, uneven: freedom * unevenness('melody', perMs), perMs };
}

/** When the ride cymbal plays an exact slot. The whole band swings with it. */
function rideTime({ sheet, feelAt }: Chart, slot: number, tempo: number): number {
  const past = pastQuarter(sheet, slot);
  if (past === 0) return slot;
  const feel = feelAt(slot);
  return followsTempo(feel, feel.compSwing) ? slot - past + reswung(past, timingAt(tempo).rideRatio) : slot;
}

/** The slots by which a note of the melody is let go early, out of those that it has. */
function gapAfter(note: Note, slots: number, perMs: number): number {
  if (LENGTH_MARKS.some((mark) => hasMark(note, mark))) return (1 - lengthShare(note)) * slots;
  const isQuarter = note.slots > EIGHTH && note.slots <= QUARTER;
  const gap = isQuarter ? (1 - QUARTER_LENGTH) * slots : (1 - EIGHTH_LENGTH) * Math.min(slots, QUARTER);
  return Math.min(gap, LONGEST_GAP_MS * perMs);
}

/** A line leans on its peaks and off-beats, and swallows a quick low note between higher ones: the D of A D G. */
function touchOf({ sheet, melody }: Chart, note: Note, ms: number, random: Random): number {
  if (note.volume !== undefined || TOUCH_MARKS.some((mark) => hasMark(note, mark))) return 1;
  const index = indexFrom(melody, note.slot);
  const [before, after] = [melody[index - 1], melody[index + 1]];
  const fall = before && endOf(before) === note.slot ? before.pitch.midi - note.pitch.midi : undefined;
  const rise = after?.slot === endOf(note) ? after.pitch.midi - note.pitch.midi : undefined;
  const isPeak = fall !== undefined && fall < 0 && (rise ?? -1) < 0;
  const isDip = fall !== undefined && rise !== undefined && Math.min(fall, rise) > 0 && fall + rise > 4;
  const isGhost = isDip && !note.marks && note.slots <= EIGHTH && ms <= LONGEST_GHOST_MS;
  const isOffBeat = barAt(sheet, note.slot).meter.unit <= 4 && pastQuarter(sheet, note.slot) === EIGHTH;
  const accent = isGhost ? GHOST : (isPeak ? PEAK : 1) * (isOffBeat ? OFF_BEAT : 1);
  return PLAIN * accent * (1 + UNEVEN_TOUCH * wobble(random));
}

/** Whether a player has triplets in a beat, of eighths or of quarters. Its last third is then no swung eighth. */
function hasTriplets(
  { sheet }: Chart,
  { notes }: ExactGroup,
  { musician, from, marks }: PlayedNote,
): boolean {
  const second = from - pastQuarter(sheet, from) + QUARTER / 3;
  const isInTriplet = (other: PlayedNote): boolean =>
    other.musician === musician && (other.from === second || other.from === second + QUARTER);
  return !marks && notes.some(isInTriplet);
}

/** When a note starts and ends, and how hard it is struck. It ends before the next could start, which may be on its key. */
type Playing = Span & Pick<PlayedNote, 'velocity'>;
type TempoAt = (slot: number) => number;

function bySoloist(chart: Chart, note: PlayedNote, written: Note, tempoAt: TempoAt): Playing {
  const random = randomAt(chart.seed, chart.chorus, MUSICIANS.indexOf('melody'), note.from);
  const writtenEnd = melodyTime(chart, Math.min(endOf(written), chart.to));
  const onset = soloistAt(chart, note.from, tempoAt(note.from));
  const next = soloistAt(chart, writtenEnd, tempoAt(writtenEnd));
  const slots = next.time - onset.time;
  return {
    from: onset.time + onset.uneven * wobble(random),
    to: next.time - Math.max(next.uneven, gapAfter(written, slots, onset.perMs)),
    velocity: Math.ceil(note.velocity * touchOf(chart, written, slots / onset.perMs, random)),
  };
}

/** Chance goes by player and place, so a chord is struck together. In a hit, all three go with the drummer. */
function bySideman(chart: Chart, group: ExactGroup, note: PlayedNote, tempoAt: TempoAt): Playing {
  const musician = note.marks ? 'drums' : note.musician;
  const random = randomAt(chart.seed, chart.chorus, MUSICIANS.indexOf(musician), note.from);
  const [tempo, perMs] = [tempoAt(note.from), slotsPerMs(tempoAt(note.from))];
  const time = hasTriplets(chart, group, note) ? note.from : rideTime(chart, note.from, tempo);
  const next = Math.min(note.to, rideTime(chart, note.to, tempoAt(note.to)));
  const late = (BAND_LAG_MS[musician] ?? 0) * perMs + unevenness(musician, perMs) * wobble(random);
  return {
    from: time + Math.min(late, (note.to - note.from) / 3),
    to: next - unevenness(note.musician, slotsPerMs(tempoAt(note.to))),
    velocity: note.velocity,
  };
}

/**
 * A group's notes as people would play them at the tempos that are heard, in fractions of slots. Each is placed from its
 * own exact slot, so the pulse cannot drift. None leaves its chart, unless it is a push that is tied over.
 */
export function asPlayed(chart: Chart, group: ExactGroup, heard: Form): PlayedNote[] {
  const tempoAt: TempoAt = (slot) => barAt(heard, slot).tempo;
  const [start, end] = [melodyTime(chart, chart.from), Math.max(group.to, melodyTime(chart, chart.to))];
  const line = new Map(
    startingIn(chart.melody, group.written).map((note) => [melodyTime(chart, note.slot), note]),
  );
  return group.notes.map((note) => {
    const written = note.musician === 'melody' ? line.get(note.from) : undefined;
    const own = written ? bySoloist(chart, note, written, tempoAt) : bySideman(chart, group, note, tempoAt);
    const from = Math.max(start, Math.min(end - 1, own.from));
    const to = Math.max(own.to, from + Math.min(DRUM_SLOTS / 2, (note.to - note.from) / 3));
    return { ...note, ...own, from, to: Math.min(Math.max(end, note.to), to) };
  });
}
