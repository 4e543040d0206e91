// Turns a sheet into the timed notes of the melody and the band.
import { harmonyOf, type Harmony } from '../harmony/harmony';
import { pickupStart } from '../leadsheet/chorus';
import { barAt, barsTo } from '../leadsheet/form';
import { MOST_BARS, partOf, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import type { Span } from '../leadsheet/timeline';
import { Refusal } from '../refusal';
import type { Vocabulary } from '../vocabulary/vocabulary';
import { accompany, playEnding } from './accompany';
import { asPlayed } from './as-played';
import { bandChord, type BandChord } from './band-chord';
import { beatGroupsIn } from './beats';
import type { Chart } from './chart';
import { countInBefore, metronomeClicks } from './clicks';
import {
  mutedIn,
  notesOfPass,
  passAfter,
  passAt,
  playedForm,
  turnsIn,
  wholeTune,
  type Pass,
  type Practice,
  type Routine,
  type Turn,
} from './passes';
import type { Musician, PlayedNote } from './played-note';
import { endingOf } from './ending';
import { feelAt, melodyTime } from './feel';
import { waitsIn, type Wait } from './fermatas';
import { withHits } from './hits';
import { playedMelody } from './melody';
import { strainAt, type Strain } from './strain';
import { styleFinder, type Styles } from './style/find-style';
import type { StyleOf } from './style/style';

/** A group as played. Its notes start in its span, and may last beyond it. In a bar that the band adds, nothing is written. */
export interface PlayedGroup extends Span {
  readonly written: Span;
  readonly notes: readonly PlayedNote[];
  readonly waits: readonly Wait[];
}

function sounding({ sheet, part, isTraded }: Chart, note: PlayedNote): PlayedNote {
  const { octave = 0 } = (isTraded ? undefined : partOf(sheet, part).playing) ?? {};
  const { melody, chords, bass } = sheet.playbackTransposition;
  const semitones: Record<Musician, number> = { melody: melody + octave, piano: chords, bass, drums: 0 };
  let midi = note.midi + semitones[note.musician];
  while (midi < 0) midi += 12;
  while (midi > 127) midi -= 12;
  return midi === note.midi ? note : { ...note, midi };
}

/** The rhythm section's notes for a strain, with any of the ending that falls in or after it. */
function strainNotes(chart: Chart, harmony: Harmony, strain: Strain): readonly PlayedNote[] {
  const onward = chart.onward();
  const isNearEnd = barAt(chart.sheet, chart.to).number - barAt(chart.sheet, strain.to).number <= 2;
  const ending = isNearEnd && !onward ? endingOf(chart, harmony) : undefined;
  const to = Math.min(strain.to, ending?.from ?? chart.to);
  const next = to < chart.to ? { slot: to, shift: chart.shift } : onward;
  const coming =
    to === ending?.from ? ending.chord : next && bandChord(harmony, next.slot, chart.melody, next.shift);
  const last = ending && strainAt(chart.sheet, Math.min(ending.from, chart.to - 1));
  const time = [
    ...(to > strain.from ? accompany(chart, harmony, strain, to, coming) : []),
    ...(last && last.from <= strain.from ? playEnding(chart, last, ending) : []),
  ];
  const chordOf = (slot: number, shift: number): BandChord | undefined =>
    ending && slot >= ending.from ? ending.chord : bandChord(harmony, slot, chart.melody, shift);
  return withHits(chart, { from: strain.from, to: Math.min(strain.to, chart.to) }, time, chordOf);
}

/** Works a strain out again only if its style or what follows the chart has changed while it is played. */
function rhythmSection(chart: Chart, harmony: Harmony): (slot: number) => readonly PlayedNote[] {
  let known: { strain: Strain; inputs: readonly unknown[]; notes: readonly PlayedNote[] } | undefined;
  return (slot) => {
    const strain = known && slot < known.strain.to ? known.strain : strainAt(chart.sheet, slot);
    const [{ style, compSwing }, onward] = [chart.feelAt(slot), chart.onward()];
    const inputs = [strain, style, compSwing, onward?.slot, onward?.shift];
    if (!known?.inputs.every((input, index) => input === inputs[index]))
      known = { strain, inputs, notes: strainNotes(chart, harmony, strain) };
    return known.notes;
  };
}

/** Plays a chart, each group only when it is asked for. Without its harmony, the melody plays alone. */
export function* performChart(chart: Chart, harmony: Harmony | undefined): Generator<PlayedGroup, void> {
  const { sheet } = chart;
  const notesAround = harmony && rhythmSection(chart, harmony);
  const end = melodyTime(chart, chart.to);
  let band: readonly PlayedNote[] = [];
  for (const group of beatGroupsIn(sheet, chart)) {
    const written = { from: Math.max(group.from, chart.from), to: Math.min(group.to, chart.to) };
    const [from, to] = [melodyTime(chart, written.from), melodyTime(chart, written.to)];
    band = notesAround?.(written.from) ?? [];
    // A start in the middle takes up the chord and the bass note that are sounding.
    const isHeld = (note: PlayedNote): boolean =>
      written.from === chart.from && note.musician !== 'drums' && note.to > from;
    const own = band
      .filter((note) => note.from < to && (note.from >= from || isHeld(note)))
      .map((note) => ({
        ...note,
        from: Math.max(from, note.from),
        // A chord that is pushed from the next chart rings on into it.
        to: note.marks ? note.to : Math.min(end, note.to),
      }));
    yield {
      from,
      to,
      written,
      notes: [...playedMelody(chart, written), ...own].map((note) => sounding(chart, note)),
      waits: waitsIn(chart, written),
    };
  }
  const added = band.filter(({ from }) => from >= chart.to);
  const bar = barAt(sheet, chart.to - 1);
  if (added.length === 0 || bar.to > chart.to) return;
  const written = { from: chart.to - 1, to: chart.to - 1 };
  yield {
    from: end,
    to: end + bar.to - bar.from,
    written,
    notes: added.map((note) => sounding(chart, note)),
    waits: [],
  };
}

/** What the band needs to know of a pass, with the solos of any fours that are traded. */
export function chartOf<P extends Pass>(
  routine: Routine,
  pass: P,
  styleOf: StyleOf,
  seed = 0,
  solos: readonly Note[] = [],
): Chart & P {
  const { sheet, stretches, practice } = routine;
  const { shift, repeats, index } = pass.progress;
  const next = passAfter(routine, pass);
  return {
    ...pass,
    sheet,
    melody: notesOfPass(routine, pass, solos),
    feelAt: (slot) => feelAt(styleOf, sheet, slot),
    styleOf,
    shift,
    chorus: pass.part + repeats * stretches.length,
    seed,
    isTraded: practice.tradeFours,
    followsOn: repeats + index > 0,
    mayEnd: true,
    onward: () => next && { slot: next.from, shift: next.progress.shift },
  };
}

/** A pass in a whole performance, with what to add to its slots to get their place there. */
export interface PlacedStretch extends Pass {
  readonly offset: number;
}

/**
 * The whole tune in order, after any count-in. The first bar keeps its full length, so that the bar lines of a file are
 * the sheet's. Refuses more choruses than a file is allowed.
 */
export function placedStretches(sheet: Leadsheet, practice?: Practice): PlacedStretch[] {
  const routine = wholeTune(sheet, practice);
  const { countIn, choruses } = routine.practice;
  const start = pickupStart(sheet);
  const placed: PlacedStretch[] = [];
  let [end, bars] = [countInBefore(sheet, start, countIn).slots || start, 0];
  for (let pass = passAt(routine); pass; pass = passAfter(routine, pass)) {
    bars += barsTo(sheet, pass.to) - barAt(sheet, pass.from).number;
    if (choruses && bars > MOST_BARS)
      throw new Refusal(
        `${choruses} choruses are too long for a backing track, which may have 10,000 bars; ask for ${placed.length} or fewer`,
      );
    placed.push({ ...pass, offset: end - pass.from });
    end += pass.to - pass.from;
  }
  return placed;
}

export interface PerformanceOptions {
  /** False leaves the melody alone. */
  readonly band: boolean;
  readonly vocabulary: Vocabulary;
  readonly styles: Styles;
  readonly seed?: number;
  /** With a player's timing and touch. Otherwise the notes are on the grid. */
  readonly asPlayed?: boolean;
  /** Makes it a backing track. It must not loop. */
  readonly practice?: Practice;
  /** Gives the improviser's turns, where fours are traded. */
  readonly soloFor?: (turn: Turn) => readonly Note[];
}

/** The whole tune in order, as the band is given it. */
export function chartsOf(
  sheet: Leadsheet,
  styles: Styles,
  { seed, practice, soloFor }: Partial<PerformanceOptions> = {},
): (Chart & PlacedStretch)[] {
  const [routine, styleOf] = [wholeTune(sheet, practice), styleFinder(styles)];
  return placedStretches(sheet, practice).map((pass) =>
    chartOf(routine, pass, styleOf, seed, soloFor && turnsIn(routine, pass).flatMap(soloFor)),
  );
}

function placedBy<T extends Span>({ offset }: PlacedStretch, spans: readonly T[]): T[] {
  return spans.map((span) => ({ ...span, from: span.from + offset, to: span.to + offset }));
}

/** The fermatas of a whole performance, in order and at their places. */
export function performanceWaits(sheet: Leadsheet, styles: Styles, practice?: Practice): Wait[] {
  return chartsOf(sheet, styles, { practice }).flatMap((chart) => placedBy(chart, waitsIn(chart, chart)));
}

/** Where a whole performance ends, with any bar that the band adds. */
export function performanceSlots(sheet: Leadsheet, options: PerformanceOptions): number {
  const last = chartsOf(sheet, options.styles, { practice: options.practice }).at(-1);
  const ending = last && options.band ? endingOf(last, harmonyOf(options.vocabulary, sheet)) : undefined;
  return last ? (ending ?? last).to + last.offset : 0;
}

/** The notes of each of its passes, at their places, without those who are muted. */
export function* performSheet(sheet: Leadsheet, options: PerformanceOptions): Generator<PlayedNote[], void> {
  const harmony = options.band ? harmonyOf(options.vocabulary, sheet) : undefined;
  const muted = mutedIn(wholeTune(sheet, options.practice));
  for (const chart of chartsOf(sheet, options.styles, options)) {
    const form = playedForm(wholeTune(sheet, options.practice), chart.progress);
    const notes = [...performChart(chart, harmony)].flatMap((group) =>
      options.asPlayed ? asPlayed(chart, group, form) : group.notes,
    );
    yield placedBy(
      chart,
      notes.filter(({ musician }) => !muted.includes(musician)),
    );
  }
}

/** The count-in and the metronome of a whole performance, at their places. */
export function performanceClicks(sheet: Leadsheet, { practice }: PerformanceOptions): PlayedNote[] {
  return [
    ...countInBefore(sheet, pickupStart(sheet), practice?.countIn ?? 0).clicks,
    ...placedStretches(sheet, practice).flatMap((pass) =>
      placedBy(pass, metronomeClicks(sheet, pass, practice?.metronome)),
    ),
  ];
}
