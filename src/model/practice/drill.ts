// Takes a passage through all twelve keys, as a new leadsheet.
import { count } from '../describe/describe';
import { mapEvents } from '../leadsheet/events';
import { barAt, barChangesOf, barsTo, sheetSlots, withFormChanges } from '../leadsheet/form';
import { MOST_BARS, partOf, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { keyMark, plainSection } from '../leadsheet/sections';
import { shifted, type Span } from '../leadsheet/timeline';
import { transposeSheet } from '../leadsheet/transpose';
import { rewritten, writtenFor } from '../leadsheet/written';
import { rangeOf } from '../lines/setting';
import { capitalised } from '../plain-text';
import { seededRandom } from '../random';
import { Refusal } from '../refusal';
import { withAccidentals } from '../theory/accidentals';
import { fitToRange, isConcert, isOutOfRange, type Instrument } from '../theory/instruments';
import { isInKey, transposeKey } from '../theory/key';
import { contourOf, movedByOctaves, octavesToFit, rangeName } from '../theory/range';
import { accidentalOf, modulo } from '../theory/tone';
import { YOUR_TURN } from './drill-keys';
import { exerciseOf } from './exercise';

const KEYS = 12;
export const FOURTHS = 5;

/** Which keys have the notes written out. The others have only their chords. */
export const DRILL_NOTES = ['all', 'first', 'none'] as const;

/** A span of one part of a sheet, which is as the player reads it. */
export interface DrillSource {
  readonly sheet: Leadsheet;
  readonly part: number;
  readonly span: Span;
  /** A lick's name. Without one, the drill is named for the tune and the bars. */
  readonly name?: string;
}

export interface DrillOptions {
  readonly instrument: Instrument;
  /** Semitones above the passage, for each key in turn. */
  readonly order: readonly number[];
  /** Whether each key is followed by its chords alone, for the player to answer. */
  readonly gap: boolean;
  readonly notes: (typeof DRILL_NOTES)[number];
}

export interface Drill {
  /** At concert pitch, like any other leadsheet. */
  readonly sheet: Leadsheet;
  /** Names the keys in which the line is too wide for the player. */
  readonly warning?: string;
}

/**
 * Up so many semitones each time. A step that comes back early goes on from a half step higher, so whole steps from
 * C are C D E F♯ A♭ B♭ and then D♭ E♭ F G A B.
 */
export function keysByStep(step: number): number[] {
  const order: number[] = [];
  for (let key = 0; order.length < KEYS; key = modulo(key + step, KEYS)) {
    while (order.includes(key)) key = modulo(key + (step < 0 ? -1 : 1), KEYS);
    order.push(key);
  }
  return order;
}

/** The passage's own key first, and then the others by chance. */
export function keysAtRandom(seed: number): number[] {
  const random = seededRandom(seed);
  const left = keysByStep(1).slice(1);
  return [0, ...Array.from({ length: left.length }, () => left.splice(random() * left.length, 1)).flat()];
}

/** The interval from a note up to the next letter, a half step away: from E to F. */
const HALF_STEP = -5;

/**
 * Spells a chromatic note for the note that it leads to, where its own key has a simpler name for it. In D, F♮ to F♯
 * stands for E♯ to F♯, so that in C it comes out as D♯ to E and not as E♭ to E♮.
 */
function withLeadingNotes(exercise: Leadsheet): Leadsheet {
  return mapEvents(exercise, {
    notes: (notes) =>
      notes.map((note, index) => {
        const [{ midi, tone }, next] = [note.pitch, notes[index + 1]?.pitch];
        const isSimplified = accidentalOf(tone) === 0 && !isInKey(tone, barAt(exercise, note.slot).key);
        if (!isSimplified || !next || Math.abs(next.midi - midi) !== 1) return note;
        return { ...note, pitch: { midi, tone: next.tone - HALF_STEP * (next.midi - midi) } };
      }),
  });
}

const [G_SHARP_MINOR, A_FLAT_MINOR] = [5, -7];

/** G♯ minor would need D♯7 and an F double sharp, so players think of it as A♭ minor, with B♭m7♭5 and E♭7. */
function transposed(exercise: Leadsheet, isMinor: boolean, semitones: number): Leadsheet {
  const isAFlatMinor = isMinor && transposeKey(exercise.key, semitones) === G_SHARP_MINOR;
  const nearest = modulo(semitones + 5, KEYS) - 5;
  return transposeSheet(withLeadingNotes(exercise), nearest, isAFlatMinor ? A_FLAT_MINOR : undefined);
}

/**
 * The exercise in another key. Its own key stays where it is if the player can reach it. The others lie near the
 * stave where they can, since the last few notes of a horn are no place to learn a line.
 */
function inKey(exercise: Leadsheet, isMinor: boolean, semitones: number, instrument: Instrument): Leadsheet {
  const moved = semitones === 0 ? exercise : transposed(exercise, isMinor, semitones);
  const part = partOf(moved, 0);
  const [usual, own] = [rangeOf(exercise, 0, instrument), contourOf(partOf(exercise, 0).notes)];
  const easy = instrument.range
    ? usual
    : { low: Math.min(usual.low, own.low), high: Math.max(usual.high, own.high) };
  const near = semitones === 0 ? 0 : octavesToFit(part.notes, easy);
  return { ...moved, parts: [{ ...part, notes: fitToRange(movedByOctaves(part.notes, near), instrument) }] };
}

const USUAL_LINE = 4;
const LONGEST_LINE = 5;

/** Lines of four bars. A bar that is left over, such as a pickup, joins the first. */
function linesOf(bars: number): number[] {
  if (bars <= LONGEST_LINE) return [bars];
  const [fours, over] = [Array<number>(Math.floor(bars / USUAL_LINE)).fill(USUAL_LINE), bars % USUAL_LINE];
  return over === 1 ? fours.with(0, LONGEST_LINE) : over === 0 ? fours : [...fours, over];
}

/** One time through the exercise. */
interface Turn {
  readonly sheet: Leadsheet;
  readonly notes: readonly Note[];
  readonly mark?: string;
  readonly cue?: string;
}

/** The turns one after another. They all have the exercise's bars. */
function joined(exercise: Leadsheet, turns: readonly Turn[]): Leadsheet {
  const [{ bars }, slots] = [exercise, sheetSlots(exercise)];
  const inTurn = <Event>(eventsOf: (turn: Turn) => readonly (Event & { readonly slot: number })[]): Event[] =>
    turns.flatMap((turn, index) => shifted(eventsOf(turn), index * slots));
  const changes = turns.flatMap(({ sheet }, index) =>
    [{ bar: 0, meter: sheet.meter, key: sheet.key, tempo: sheet.tempo }, ...barChangesOf(sheet)].map(
      (change) => ({
        ...change,
        bar: index * bars + change.bar,
      }),
    ),
  );
  return {
    ...withFormChanges(exercise, changes),
    bars: turns.length * bars,
    sections: turns.flatMap(({ mark }, index) => (mark ? [{ ...plainSection(index * bars), mark }] : [])),
    chords: inTurn(({ sheet }) => sheet.chords),
    alternates: inTurn(({ sheet }) => sheet.alternates),
    cues: inTurn(({ cue }) => (cue ? [{ slot: 0, text: cue }] : [])),
    parts: [{ ...partOf(exercise, 0), notes: inTurn(({ notes }) => notes) }],
  };
}

function titleOf({ sheet, span, name }: DrillSource): string {
  const [first, last] = [barAt(sheet, span.from).number + 1, barsTo(sheet, span.to)];
  const bars = first === last ? `bar ${first}` : `bars ${first}–${last}`;
  const isWhole = first === 1 && last >= sheet.bars;
  const passage = name || [sheet.title, !isWhole && bars].filter(Boolean).join(', ');
  return passage ? `${capitalised(passage)} in twelve keys` : 'In twelve keys';
}

/** A sheet that the player reads, at concert pitch. They get it back in the same spelling and octave. */
function atConcertPitch(written: Leadsheet, instrument: Instrument): Leadsheet {
  if (isConcert(instrument)) return written;
  const parts = written.parts.map((part) => ({ ...part, notes: [] }));
  const blank = { ...written, key: 0, formChanges: [], chords: [], alternates: [], sections: [], parts };
  return rewritten(writtenFor(blank, instrument), written).concert;
}

/** Each key starts a line, under its own name and signature, in the octave that fits the player. */
export function drillOf(source: DrillSource, { instrument, order, gap, notes: shown }: DrillOptions): Drill {
  const { sheet: exercise, isMinor } = exerciseOf(source.sheet, source.part, source.span);
  const longest = Math.floor(MOST_BARS / KEYS / (gap ? 2 : 1));
  if (exercise.bars > longest) throw new Refusal(`a drill can take ${longest} bars at most through the keys`);

  const keys = order.map((semitones, index) => {
    const sheet = inKey(exercise, isMinor, semitones, instrument);
    const { notes } = partOf(sheet, 0);
    const isTooWide = notes.some(({ pitch }) => isOutOfRange(pitch, instrument));
    const isShown = shown === 'all' || (shown === 'first' && index === 0);
    const mark = keyMark(sheet.key, isMinor);
    return {
      sheet,
      notes: isShown ? notes : [],
      mark,
      cue: isTooWide ? 'too wide for the range' : undefined,
    };
  });
  const turns = keys.flatMap((key): Turn[] =>
    gap ? [key, { sheet: key.sheet, notes: [], cue: YOUR_TURN }] : [key],
  );
  const lines = linesOf(exercise.bars);
  const ofKey = !gap ? lines : 2 * exercise.bars <= USUAL_LINE ? [2 * exercise.bars] : [...lines, ...lines];
  const layout = new Set(ofKey).size === 1 ? ofKey.slice(0, 1) : keys.flatMap(() => ofKey);
  const written = { ...joined(exercise, turns), title: titleOf(source), layout };

  const tooWide = keys.flatMap(({ mark, cue }) => (cue ? [mark.split(' ')[0]] : []));
  const where =
    tooWide.length === KEYS ? 'every key' : `${count(tooWide.length, 'key')}: ${tooWide.join(', ')}`;
  return {
    sheet: atConcertPitch(written, instrument),
    warning:
      instrument.range && tooWide.length > 0
        ? `the line is too wide for the ${withAccidentals(instrument.name)} range, ${rangeName(instrument.range)}, in ${where}`
        : undefined,
  };
}
