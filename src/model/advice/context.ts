// What the music around the cursor asks of a lick: to finish the cadence, to show the chord's scale, and to be new.
import { colorsAt } from '../harmony/colors';
import { barsAfter } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { indexFrom } from '../leadsheet/timeline';
import { mixed, type Fit } from '../lines/fit';
import { chordChangeAfter } from '../lines/setting';
import { remembered } from '../remembered';
import { chroma } from '../theory/tone';
import { broadFamily, degreeOf, type Sonority } from '../vocabulary/sonority';
import { shiftedSet, sounds, toneSet, type ToneSet } from '../vocabulary/tone-set';
import { isCell, type Item } from '../vocabulary/vocabulary';
import type { Cursor } from './cursor';

/** Each test is true of a fit that does as asked, and of every fit where nothing is asked. */
export interface Context {
  readonly resolves: (fit: Fit) => boolean;
  readonly showsScale: (fit: Fit) => boolean;
  readonly isNew: (fit: Fit) => boolean;
}

/** In semitones from a dominant up to its goal: G7, D♭7 and B♭7 all lead to C. */
const [FOURTH, HALF_STEP_DOWN, STEP_UP] = [5, 11, 2];
const SHARP_NINE: ToneSet = 1 << 3;
/** A line is known again by so many of its first notes. */
const OPENING_NOTES = { least: 3, most: 6 };
/** How far to look for it, on each side of the cursor. Few choruses are longer. */
const BARS_AROUND = 64;

function leadsTo(dominant: Sonority, goal: Sonority): boolean {
  const step = chroma(goal.root - dominant.root);
  const isBackDoor = step === STEP_UP && broadFamily(goal) === 'major';
  return dominant.family === 'dominant' && (step === FOURTH || step === HALF_STEP_DOWN || isBackDoor);
}

/** Where the cadence that the cursor is in arrives: at CM7, from anywhere in Dm7 G7 | CM7. */
function arrivalOf(cursor: Cursor): number | undefined {
  const { sonority, next } = cursor;
  if (!next) return undefined;
  if (leadsTo(sonority, next.sonority)) return next.slot;
  const after = chordChangeAfter(cursor, next.slot);
  const isTwo = ['minor', 'half-diminished'].includes(broadFamily(sonority)) || sonority.family === 'sus4';
  return isTwo && after?.sonority && leadsTo(next.sonority, after.sonority) ? after.slot : undefined;
}

/** The altered colours of the advised scale, which make it that scale: A over E♭7 before Dm6, or A♭ and E♭ over G7 in C minor. */
function tellingTones({ sonority, scale, harmony, slot }: Cursor): ToneSet {
  const altered = scale.tones.filter((tone) => /^[b#]/.test(degreeOf(sonority, chroma(tone))));
  const colors = toneSet(altered) & (colorsAt(harmony, slot)?.set ?? 0) & ~sonority.chordSet;
  // Any blues lick has the sharp nine, so that tells only where nothing else does.
  return colors & ~shiftedSet(SHARP_NINE, chroma(sonority.root)) || colors;
}

/** Whether a fit has a telling tone over this chord, and leaves the scale only by half steps: an altered lick has the blue third too. */
function showsTones(
  { change }: Cursor,
  { pattern, origin, semitones }: Fit,
  telling: ToneSet,
  scale: ToneSet,
): boolean {
  if ((shiftedSet(pattern.tones, semitones) & telling) === 0) return false;
  const { notes } = pattern.item;
  const here = notes.slice(0, indexFrom(notes, change.to - origin));
  return (
    here.some(({ pitch }) => sounds(telling, pitch.midi + semitones)) &&
    here.every(
      ({ pitch: { midi } }, index) =>
        sounds(scale, midi + semitones) || Math.abs((notes[index + 1]?.pitch.midi ?? midi) - midi) === 1,
    )
  );
}

/** Hashes of the steps and the rhythm of the first two notes from an index on, of the first three, and so on. */
function openingsAt(notes: readonly Note[], from: number): number[] {
  let hash = 1;
  return notes.slice(from + 1, from + OPENING_NOTES.most).map(({ slot, pitch }, index) => {
    const before = notes[from + index] as Note;
    return (hash = mixed(mixed(hash, pitch.midi - before.pitch.midi), slot - before.slot));
  });
}

const openingOf = remembered(({ notes }: Item) => openingsAt(notes, 0).at(-1) ?? 0);

/** What starts at the cursor is about to be replaced, so it does not count. */
function openingsPlayed({ sheet, melody, slot }: Cursor): Set<number> {
  const reach = barsAfter(sheet, slot, BARS_AROUND) - slot;
  const openings = new Set<number>();
  for (let index = indexFrom(melody, slot - reach), to = indexFrom(melody, slot + reach); index < to; index++)
    if (melody[index]?.slot !== slot)
      for (const hash of openingsAt(melody, index).slice(OPENING_NOTES.least - 2)) openings.add(hash);
  return openings;
}

export function contextOf(cursor: Cursor): Context {
  const [arrival, telling, played] = [arrivalOf(cursor), tellingTones(cursor), openingsPlayed(cursor)];
  const inScale = toneSet(cursor.scale.tones) | cursor.sonority.chordSet;
  return {
    resolves: ({ pattern, origin }) =>
      arrival === undefined || isCell(pattern.item.kind) || origin + pattern.arrival > arrival,
    showsScale: (fit) => telling === 0 || showsTones(cursor, fit, telling, inScale),
    isNew: ({ pattern }) => played.size === 0 || !played.has(openingOf(pattern.item)),
  };
}
