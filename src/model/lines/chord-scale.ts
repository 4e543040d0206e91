import { colorsAt } from '../harmony/colors';
import { sonorityAt, type Harmony } from '../harmony/harmony';
import { scaleAt } from '../harmony/scale';
import { keyAt } from '../harmony/tonality';
import type { Key } from '../theory/key';
import type { Pitch } from '../theory/pitch';
import { plainSpelling } from '../theory/spelling';
import { chroma, modulo, simplify, type Tone } from '../theory/tone';
import { belongs } from '../vocabulary/degrees';
import type { Sonority } from '../vocabulary/sonority';
import { sounds, toneSet, type ToneSet } from '../vocabulary/tone-set';

/** The tones to build lines from over one chord in its place in the tune. */
export interface ChordScale {
  readonly sonority: Sonority;
  readonly key: Key;
  /** Those of the chord and its scale, as they are spelled. */
  readonly tones: readonly Tone[];
  readonly scale: ToneSet;
  /** The chord's tones, and its colours here. */
  readonly inside: ToneSet;
  /** The tones that a line can rest on, each with what counts against it: nothing for the third. */
  readonly anchors: readonly { readonly midi: number; readonly cost: number }[];
}

const LEADING_TONE = 5;
/** By semitones above the root. */
const ANCHOR_COSTS = [0.7, 0.6, 0.5, 0, 0, 0.6, 0.8, 0.3, 0.4, 0.4, 0.3, 0.3];
const COLOR_COST = 0.3;

export function chordScaleOf(harmony: Harmony, slot: number): ChordScale | undefined {
  const sonority = sonorityAt(harmony, slot);
  if (!sonority) return undefined;
  const { tones } = scaleAt(harmony, slot);
  const anchors = tones.flatMap((tone) => {
    const midi = chroma(tone);
    const cost = ANCHOR_COSTS[chroma(tone - sonority.root)] ?? 0;
    if (sounds(sonority.chordSet, midi)) return [{ midi, cost }];
    // A colour a half step above a chord tone pulls too hard to rest on, and a ii chord's 13th is the V's third, too soon.
    const givesAway = sonority.family === 'minor7' && chroma(tone - sonority.root) === 9;
    const calm = sounds(sonority.colorSet, midi) && !sounds(sonority.chordSet, midi - 1) && !givesAway;
    return calm ? [{ midi, cost: cost + COLOR_COST }] : [];
  });
  const inside = sonority.chordSet | (colorsAt(harmony, slot)?.set ?? 0);
  return { sonority, key: keyAt(harmony.sheet, slot), tones, scale: toneSet(tones), inside, anchors };
}

/** The next pitch of a set above or below another. */
export function nextIn(set: ToneSet, midi: number, direction: number): number {
  let next = midi + direction;
  while (!sounds(set, next) && Math.abs(next - midi) < 12) next += direction;
  return next;
}

/** Keeps C♭, F♭, E♯ and B♯ only where they explain something: as the third of A♭m, but not the sharp nine of A7. */
export function readable(sonority: Sonority | undefined, tone: Tone, key: Key): Tone {
  const explains = sonority && belongs(sonority, chroma(tone)) && Math.abs(tone - sonority.root) <= 6;
  return explains ? tone : plainSpelling(tone, key);
}

/** As the scale spells it, or else as a chromatic note on its way up or down. */
export function pitchIn({ sonority, tones, key }: ChordScale, midi: number, direction: number): Pitch {
  const toneAt = (at: number): Tone | undefined => tones.find((tone) => chroma(tone) === modulo(at, 12));
  const own = toneAt(midi);
  if (own !== undefined) return { midi, tone: readable(sonority, own, key) };
  const ahead = toneAt(midi + direction) ?? modulo((midi + direction) * 7 + 3, 12) - 3;
  return { midi, tone: plainSpelling(simplify(ahead + LEADING_TONE * direction), key) };
}
