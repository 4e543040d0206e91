import { sheetSlots } from '../../model/leadsheet/form';
import type { Chord, Leadsheet, Note } from '../../model/leadsheet/leadsheet';
import { startsSection } from '../../model/leadsheet/sections';
import { chordAt, firstFrom, startingIn, type Span } from '../../model/leadsheet/timeline';
import { barSlots } from '../../model/theory/meter';
import type { Change, Cue } from './cue';
import { feelAt, melodyTime, swung } from '../../model/band/feel';
import { ARRANGEMENTS } from './grooves';
import type { Measure } from './measures';
import { readChord, type HarmonyOf, type Reading } from './read-chord';
import type { StyleName } from '../../model/band/styles';

/** One pass through a span of a sheet. */
export interface Chart extends Span {
  readonly sheet: Leadsheet;
  readonly melody: readonly Note[];
  /** Semitones from the written key. */
  readonly shift: number;
  /** In place of the sheet's own. */
  readonly style?: StyleName;
  /** Where the music goes on after the span, and in what key. Asked at the last moment, since that can change. */
  readonly onward: () => { readonly slot: number; readonly shift: number } | undefined;
}

const PHRASE_BARS = 8;

function isPhraseEnd({ sections, bars }: Leadsheet, bar: number): boolean {
  const start = sections.findLast((section) => section.bar <= bar)?.bar ?? 0;
  const end = sections.find((section) => section.bar > bar)?.bar ?? bars;
  // A twelve-bar form is one phrase, not one and a half.
  return bar + 1 === end || ((bar + 1 - start) % PHRASE_BARS === 0 && end - bar > PHRASE_BARS);
}

/** Reads a chart for the rhythm section, a measure at a time. */
export function cueReader(chart: Chart, harmonyOf: HarmonyOf): (measure: Measure) => Cue {
  const { sheet, melody } = chart;
  const bar = barSlots(sheet.meter);
  const start = melodyTime(sheet, melody, chart.from);
  const end = melodyTime(sheet, melody, chart.to);
  const bandTime = (slot: number): number =>
    Math.max(start, Math.min(end, swung(slot, feelAt(sheet, slot).compSwing)));
  const readings = new Map<Chord | undefined, Reading | undefined>();

  function changeAt(slot: number, limit: number): Change {
    const chord = chordAt(sheet.chords, slot);
    if (chord && !readings.has(chord))
      readings.set(chord, readChord(sheet, harmonyOf, chord, melody, chart.shift));
    const next = firstFrom(sheet.chords, slot + 1)?.slot ?? Infinity;
    const until = next < chart.to ? bandTime(next) : end;
    const isFirst = slot === chart.from;
    const from = isFirst ? start : bandTime(slot);
    return {
      from,
      to: Math.min(until, limit),
      until,
      reading: readings.get(chord),
      isNew: isFirst || chord?.slot === slot,
    };
  }

  function changeAfter(): Change | undefined {
    const onward = chart.onward();
    if (!onward) return undefined;
    const chord = chordAt(sheet.chords, onward.slot);
    const reading = chord && readChord(sheet, harmonyOf, chord, [], onward.shift);
    return { from: end, to: end, until: end, reading, isNew: true };
  }

  return (measure) => {
    const { style, compSwing } = feelAt(sheet, measure.from);
    const arrangement = ARRANGEMENTS[chart.style ?? style];
    const first = Math.max(measure.from, chart.from);
    const onsets = startingIn(sheet.chords, { from: first + 1, to: Math.min(measure.to, chart.to) });
    const to = Math.min(measure.to, end);
    const changes = [first, ...onsets.map(({ slot }) => slot)]
      .map((slot) => changeAt(slot, to))
      .filter((change) => change.to > change.from);
    const goesOn = measure.to < chart.to;
    const coming = goesOn ? changeAt(measure.to, end) : changeAfter();
    const isLast = !coming && chart.to >= sheetSlots(sheet) && chart.from < measure.from;
    return {
      from: Math.max(measure.from, start),
      to,
      measure,
      arrangement,
      groove: measure.pulses.length === 3 ? arrangement.inThree : arrangement.inFour,
      swing: compSwing,
      changes,
      coming,
      // The last bar may turn out to be the ending, which starts afresh.
      mayPush: goesOn && measure.to + bar < sheetSlots(sheet),
      opensSection:
        measure.from > chart.from && measure.from % bar === 0 && startsSection(sheet, measure.bar),
      closesPhrase: measure.to % bar === 0 && !isLast && isPhraseEnd(sheet, measure.bar),
      finalChord: isLast ? changes.at(-1)?.from : undefined,
    };
  };
}
