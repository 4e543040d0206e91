// Holds a chorus against the rules of thumb in the Impro-Visor guide, and lists every place that departs from them.
import { count } from '../describe/describe';
import { colorsAt } from '../harmony/colors';
import { harmonyOf, sonorityAt, type Harmony } from '../harmony/harmony';
import { scaleAt } from '../harmony/scale';
import { harmonySlot } from '../leadsheet/changes';
import { lengthInBars, pastBeat } from '../leadsheet/form';
import { partOf, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { endOf, type Span } from '../leadsheet/timeline';
import { FOURTH } from '../lines/figure';
import { capitalised } from '../plain-text';
import { withAccidentals } from '../theory/accidentals';
import { EIGHTH, HALF, QUARTER, WHOLE } from '../theory/duration';
import { scientificName } from '../theory/pitch';
import { signedName } from '../theory/tone';
import { degreeOf } from '../vocabulary/sonority';
import { sounds } from '../vocabulary/tone-set';
import type { Vocabulary } from '../vocabulary/vocabulary';
import { share, WIDE_LEAP } from './figures';
import { times } from './remark';
import { soloOf, splitNotes, type Solo } from './solo';

/** A solo in figures. All but the last are shares, from 0 to 1. */
export interface Statistics {
  /** Of the moves from one note to the next. */
  readonly smallSteps: number;
  readonly repeats: number;
  /** Of the time. */
  readonly rests: number;
  /** Of the notes that start on a beat over a known chord. */
  readonly chordTonesOnBeats: number;
  readonly notesPerBar: number;
}

/** The figures for some notes, which all lie in a span. */
export function statisticsOf(harmony: Harmony, notes: readonly Note[], span: Span): Statistics {
  const moves = notes
    .slice(1)
    .map(({ pitch }, index) => Math.abs(pitch.midi - (notes[index]?.pitch.midi ?? 0)));
  const onBeats = notes.flatMap(({ slot, pitch }) => {
    const sonority = pastBeat(harmony.sheet, slot) === 0 && sonorityAt(harmony, slot);
    return sonority ? [sounds(sonority.chordSet, pitch.midi)] : [];
  });
  return {
    smallSteps: share(moves, (move) => move <= FOURTH),
    repeats: share(moves, (move) => move === 0),
    rests: 1 - notes.reduce((sum, { slots }) => sum + slots, 0) / (span.to - span.from),
    chordTonesOnBeats: share(onBeats, Boolean),
    notesPerBar: notes.length / lengthInBars(harmony.sheet, span),
  };
}

export interface Departure {
  readonly kind: 'leap' | 'repeat' | 'space' | 'outside';
  readonly span: Span;
  readonly text: string;
}

export interface RulesOfThumb {
  /** A few short lines of figures. */
  readonly summary: readonly string[];
  /** In the order of the chorus. */
  readonly remarks: readonly Departure[];
}

/** From a minor sixth up. */
const LEAPS = ['a sixth', 'a sixth', 'a seventh', 'a seventh', 'an octave'];
const LONGEST_BREATH = 4 * WHOLE + QUARTER;

/** Tritones and fifths count against the share of small steps, but are too common to list. */
function wideLeaps({ notes }: Solo): Departure[] {
  return notes.flatMap((note, index) => {
    const [before, { move = 0 }] = [notes[index - 1], note];
    if (!before || Math.abs(move) < WIDE_LEAP) return [];
    const size = LEAPS[Math.abs(move) - WIDE_LEAP] ?? 'more than an octave';
    const text = `leap ${move > 0 ? 'up' : 'down'} ${size}, ${scientificName(before.pitch)} to ${scientificName(note.pitch)}`;
    return [{ kind: 'leap', span: { from: before.slot, to: endOf(note) }, text }];
  });
}

function repeats({ notes }: Solo): Departure[] {
  return splitNotes(notes, ({ move }) => move === 0).flatMap(({ from, to, notes: [first, ...again] }) => {
    if (!first || again.length === 0) return [];
    const text = `repeated note: ${scientificName(first.pitch)} ${times(again.length + 1)} in a row`;
    return [{ kind: 'repeat', span: { from, to }, text }];
  });
}

function withoutRests({ notes, harmony }: Solo): Departure[] {
  // A long note is space too.
  return splitNotes(notes, (note, before) => note.slot - endOf(before) < EIGHTH && before.slots < HALF)
    .filter((run) => (run.notes.at(-1)?.slot ?? 0) - run.from > LONGEST_BREATH)
    .map(({ from, to }) => ({
      kind: 'space',
      span: { from, to },
      text: `${Math.round(lengthInBars(harmony.sheet, { from, to }))} bars without a rest: leave some space`,
    }));
}

function outsideNotes({ notes, harmony }: Solo): Departure[] {
  return notes.flatMap((note) => {
    const { sonority, role, symbol, pitch } = note;
    if (!sonority || role !== 'outside') return [];
    const slot = harmonySlot(harmony.sheet.chords, note);
    const clashes = sounds(colorsAt(harmony, slot)?.clashes ?? 0, pitch.midi);
    const fault = clashes ? `goes against ${capitalised(scaleAt(harmony, slot).name)}` : 'does not resolve';
    const text = `outside note: ${signedName(pitch.tone)} (${degreeOf(sonority, pitch.midi)}) over ${symbol} ${fault}`;
    return [{ kind: 'outside', span: { from: note.slot, to: endOf(note) }, text: withAccidentals(text) }];
  });
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** Holds a chorus against the rules of thumb for taste: small steps, few repeated notes, space, resolution. */
export function rulesOfThumb(vocabulary: Vocabulary, sheet: Leadsheet, part: number): RulesOfThumb {
  const { notes, playing } = partOf(sheet, part);
  if (notes.length === 0) return { summary: ['no notes to review yet'], remarks: [] };
  const solo = soloOf(harmonyOf(vocabulary, sheet), notes);
  const figures = statisticsOf(solo.harmony, notes, solo);
  const outside = outsideNotes(solo);
  const isHeard = playing?.source === 'microphone';
  const remarks = [
    ...withoutRests(solo),
    ...(isHeard ? [] : [...wideLeaps(solo), ...repeats(solo), ...outside]),
  ];
  const moves = [
    `${percent(figures.smallSteps)} of the moves are a fourth or less; the masters have 88-96%.`,
    `${percent(figures.repeats)} of the moves repeat a note; the masters have up to 7%.`,
  ];
  return {
    summary: [
      `The part has ${count(notes.length, 'note')}, or ${figures.notesPerBar.toFixed(1)} to a bar, with ${outside.length || 'none'} outside.`,
      ...(notes.length > 1 ? moves : []),
      `Rests take ${percent(figures.rests)} of the time; the masters leave 10-24%.`,
      `${percent(figures.chordTonesOnBeats)} of the notes on a beat are chord tones; the masters have 49% or more.`,
      ...(isHeard ? ['A microphone may have any one note wrong, so single notes are not listed.'] : []),
    ],
    remarks: remarks.sort((a, b) => a.span.from - b.span.from),
  };
}
