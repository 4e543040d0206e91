// Why a suggestion fits where the cursor is, in a few words.
import { functionName } from '../harmony/numeral';
import { progressionAt } from '../harmony/roadmap';
import type { Note } from '../leadsheet/leadsheet';
import { chordChangeAt } from '../lines/setting';
import { remembered } from '../remembered';
import { asSigns, withAccidentals } from '../theory/accidentals';
import { EIGHTH } from '../theory/duration';
import { chroma, type Tone } from '../theory/tone';
import { degreeOf, type Scale, type Sonority } from '../vocabulary/sonority';
import { sizeOf, sounds, toneSet } from '../vocabulary/tone-set';
import type { Cursor } from './cursor';

const MOST_NAMED = 4;

function degreeName(sonority: Sonority, midi: number): string {
  return asSigns(degreeOf(sonority, midi));
}

/** '♭9, ♯9 and ♭13'. */
function degreeList(sonority: Sonority, tones: readonly Tone[]): string {
  const names = tones.map((tone) => degreeName(sonority, chroma(tone)));
  if (names.length > MOST_NAMED) return `${names.length} tones`;
  return [names.slice(0, -1).join(', '), ...names.slice(-1)].filter(Boolean).join(' and ');
}

/** 'V of C minor'. */
const placeName = remembered(({ reading, change }: Cursor): string =>
  reading ? functionName(reading) : withAccidentals(change.symbol),
);

/** 'ii-V-I', or nothing. */
const progressionName = remembered(({ sheet, slot }: Cursor): string =>
  withAccidentals(progressionAt(sheet, slot)?.name ?? ''),
);

function toneKind({ guideSet }: Sonority, tone: Tone): string {
  return sounds(guideSet, chroma(tone)) ? 'guide tone' : 'chord tone';
}

export function chordToneReason({ sonority, next }: Cursor, tone: Tone): string {
  const [kind, midi] = [toneKind(sonority, tone), chroma(tone)];
  if (!next) return kind;
  const target = [midi, midi - 1, midi + 1, midi - 2].find((each) => sounds(next.sonority.chordSet, each));
  if (target === undefined) return `${kind} that ${withAccidentals(next.symbol)} lacks`;
  const way = target === midi ? 'stays as' : target < midi ? 'falls to' : 'rises to';
  return `${kind}; ${way} the ${degreeName(next.sonority, target)} of ${withAccidentals(next.symbol)}`;
}

export function arpeggioReason(cursor: Cursor): string {
  return `spells the chord: ${placeName(cursor)}`;
}

export function colorReason(cursor: Cursor, tone: Tone): string {
  const isInScale = sounds(toneSet(cursor.scale.tones), chroma(tone));
  return `${placeName(cursor)}: ${isInScale ? 'in its scale' : 'beyond its scale'}`;
}

/** For a step into a tone of this chord or the next: 'chromatic step up to a guide tone'. */
export function approachReason({ scale }: Cursor, into: Sonority, from: Tone, target: Tone): string {
  const kind = sounds(toneSet(scale.tones), chroma(from)) ? 'scale' : 'chromatic';
  return `${kind} step ${chroma(target - from) < 6 ? 'up' : 'down'} to a ${toneKind(into, target)}`;
}

/** For the analysis's scale, 'V of C minor: ♭9 and ♭13'. For another, how it differs from that: 'adds ♯11'. */
export function scaleReason(cursor: Cursor, { tones }: Scale): string {
  const { sonority, scale } = cursor;
  const lacking = (some: readonly Tone[], all: readonly Tone[]): Tone[] =>
    some.filter((tone) => !sounds(toneSet(all), chroma(tone)));
  if (tones !== scale.tones) {
    const [added, dropped] = [lacking(tones, scale.tones), lacking(scale.tones, tones)];
    if (added.length > 0) return `adds ${degreeList(sonority, added)}`;
    return dropped.length > 0 ? `leaves out ${degreeList(sonority, dropped)}` : 'the same tones';
  }
  const added = lacking(tones, sonority.tones);
  const altered = added.filter((tone) => /^[b#]/.test(degreeOf(sonority, chroma(tone))));
  const telling =
    altered.length > 0 ? altered : added.filter((tone) => !sounds(sonority.chordSet, chroma(tone) - 1));
  return [placeName(cursor), degreeList(sonority, telling)].filter(Boolean).join(': ');
}

/** For a cell, lick or line, whose notes count from the cursor: 'ii-V-I: lands on the 3rd of CM7'. */
export function lineReason(cursor: Cursor, notes: readonly Note[], clashes = false): string {
  const last = notes.at(-1);
  // A note that is held over a change belongs to the new chord.
  const reached = last && chordChangeAt(cursor, cursor.slot + last.slot + (last.slots > EIGHTH ? EIGHTH : 0));
  const goesOn = reached !== undefined && reached !== cursor.change;
  const place = (goesOn && progressionName(cursor)) || placeName(cursor);
  if (clashes) return `${place}: fits the chords, but leaves the key`;
  if (!last || !reached?.sonority) return place;
  const degree = degreeName(reached.sonority, last.pitch.midi);
  return `${place}: ${goesOn ? `lands on the ${degree} of ${withAccidentals(reached.symbol)}` : `ends on the ${degree}`}`;
}

export function substituteReason({ sonority, scale }: Cursor, other: Sonority): string {
  const isDominant = ({ family }: Sonority): boolean => family === 'dominant';
  if (chroma(other.root - sonority.root) === 6 && isDominant(sonority) && isDominant(other))
    return 'tritone substitute: the same guide tones';
  const fresh = other.tones.filter((tone) => !sounds(sonority.chordSet, chroma(tone)));
  const shared = `keeps ${sizeOf(other.chordSet & sonority.chordSet)} of its tones`;
  if (fresh.length === 0) return shared;
  const isInScale = (toneSet(fresh) & ~toneSet(scale.tones)) === 0;
  return `${shared}, adds ${degreeList(sonority, fresh)}${isInScale ? ' from the scale' : ''}`;
}
