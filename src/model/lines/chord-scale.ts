import { isInKey, keyTones, type Key } from '../theory/key';
import type { Pitch } from '../theory/pitch';
import { plainSpelling } from '../theory/spelling';
import { chroma, modulo, simplify, type Tone } from '../theory/tone';
import { belongs, broadFamily } from '../vocabulary/degrees';
import type { Scale, Sonority } from '../vocabulary/sonority';
import { distinctTones, sizeOf, sounds, toneSet, type ToneSet } from '../vocabulary/tone-set';
import { changeAfter, changeAt, type Setting } from './setting';

/** The tones to build lines from over one chord in its place in the tune. */
export interface ChordScale {
  readonly sonority: Sonority;
  readonly key: Key;
  /** Those of the chord and its scale, as they are spelled. */
  readonly tones: readonly Tone[];
  readonly scale: ToneSet;
  /** The tones that a line can rest on, each with what counts against it: nothing for the third. */
  readonly anchors: readonly { readonly midi: number; readonly cost: number }[];
}

const LEADING_TONE = 5;
/** By semitones above the root. */
const ANCHOR_COSTS = [0.7, 0.6, 0.5, 0, 0, 0.6, 0.8, 0.3, 0.4, 0.4, 0.3, 0.3];
const COLOR_COST = 0.3;

function harmonicMinor(tonic: Tone): Tone[] {
  return keyTones(tonic - 3).map((tone) => simplify(tone === tonic - 2 ? tone + 7 : tone));
}

/** The scale that a chord's place in the tune calls for, where that is plain. */
function scaleOfFunction(sonority: Sonority, next: Sonority | undefined, key: Key): Tone[] | undefined {
  const toMinor = next && broadFamily(next) === 'minor' && chroma(next.root - sonority.root) === 5;
  if (sonority.family === 'dominant' && toMinor) return harmonicMinor(sonority.root - 1);
  // A triad does not say what it is for, but its key does.
  return sonority.tones.length <= 3 ? keyTones(key) : undefined;
}

/** Otherwise, that of its full scales which is most at home in the key. */
function scaleFor(sonority: Sonority, next: Sonority | undefined, key: Key): readonly Tone[] {
  const called = scaleOfFunction(sonority, next, key);
  if (called && (sonority.chordSet & ~toneSet(called)) === 0) return called;
  const home = toneSet(keyTones(key));
  const merit = ({ tones }: Scale, index: number): number => {
    const set = toneSet(tones);
    const strangers = tones.filter((tone) => !isInKey(tone, key) && !belongs(sonority, chroma(tone))).length;
    const faults = 3 * sizeOf(sonority.chordSet & ~set) + 1.5 * Math.abs(tones.length - 7) + 0.5 * strangers;
    return -0.7 * sizeOf(set & ~home) - faults - 0.15 * index;
  };
  const merits = sonority.scales.map(merit);
  const best = sonority.scales[merits.indexOf(Math.max(...merits))];
  const beside = (tone: Tone): boolean => sonority.tones.some((own) => Math.abs(own - tone) === 7);
  return best?.tones ?? keyTones(key).filter((tone) => !beside(tone));
}

export function chordScaleAt(setting: Setting, slot: number): ChordScale | undefined {
  const sonority = changeAt(setting, slot)?.sonority;
  if (!sonority) return undefined;
  const { key } = setting.sheet;
  const tones = distinctTones([
    ...sonority.tones,
    ...scaleFor(sonority, changeAfter(setting, slot)?.sonority, key),
  ]);
  const anchors = tones.flatMap((tone) => {
    const midi = chroma(tone);
    const cost = ANCHOR_COSTS[chroma(tone - sonority.root)] ?? 0;
    if (sounds(sonority.chordSet, midi)) return [{ midi, cost }];
    // A colour a half step above a chord tone pulls too hard to rest on, and a ii chord's 13th is the V's third, too soon.
    const givesAway = sonority.family === 'minor7' && chroma(tone - sonority.root) === 9;
    const calm = sounds(sonority.colorSet, midi) && !sounds(sonority.chordSet, midi - 1) && !givesAway;
    return calm ? [{ midi, cost: cost + COLOR_COST }] : [];
  });
  return { sonority, key, tones, scale: toneSet(tones), anchors };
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
