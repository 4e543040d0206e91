import { cheapestFirst } from '../cost';
import { isInKey, keyTones, type Key } from '../theory/key';
import { chroma, simplify, toneName, type Tone } from '../theory/tone';
import { belongs, broadFamily } from '../vocabulary/degrees';
import { scaleHolds, type Scale, type Sonority } from '../vocabulary/sonority';
import { distinctTones, sizeOf, toneSet } from '../vocabulary/tone-set';
import { changesOver, type Harmony } from './harmony';
import { keyAt } from './tonality';

/** For a dominant that resolves to a minor chord: the tones of that chord's harmonic minor. */
function scaleToMinor({ root, family }: Sonority, next: Sonority | undefined): Scale | undefined {
  if (family !== 'dominant' || !next || broadFamily(next) !== 'minor' || chroma(next.root - root) !== 5)
    return undefined;
  const tones = keyTones(root - 4).map((tone) => simplify(tone === root - 3 ? tone + 7 : tone));
  return { name: `${toneName(root)} phrygian dominant`, tones };
}

/** Of a chord's scales, the one that holds it, has seven tones and strays least from the key. */
function scaleNearestKey(sonority: Sonority, key: Key): Scale | undefined {
  const home = toneSet(keyTones(key));
  return cheapestFirst(sonority.scales, ({ tones }, index) => {
    const set = toneSet(tones);
    const foreign = tones.filter((tone) => !isInKey(tone, key) && !belongs(sonority, chroma(tone))).length;
    const faults = 3 * sizeOf(sonority.chordSet & ~set) + 1.5 * Math.abs(tones.length - 7) + 0.5 * foreign;
    return 0.7 * sizeOf(set & ~home) + faults + 0.15 * index;
  })[0];
}

/**
 * The scale to play on a chord, where it stands: E7 before Am gets phrygian dominant. It has all of the
 * chord's tones, and those come first. Without a known chord it is the key's.
 */
export function scaleAt(harmony: Harmony, slot: number): Scale {
  const key = keyAt(harmony.sheet, slot);
  const home = { name: `${toneName(key)} major`, tones: keyTones(key) };
  const [change, next] = changesOver(harmony, { from: slot, to: slot + 1 });
  if (!change?.sonority) return home;
  const { sonority } = change;
  // A triad does not say what it is for, but its key does.
  const called = scaleToMinor(sonority, next?.sonority) ?? (sonority.tones.length <= 3 ? home : undefined);
  const scale = called && scaleHolds(called, sonority.chordSet) ? called : scaleNearestKey(sonority, key);
  const isAltered = (tone: Tone): boolean => sonority.tones.some((own) => Math.abs(own - tone) === 7);
  const tones = scale?.tones ?? home.tones.filter((tone) => !isAltered(tone));
  return { name: (scale ?? home).name, tones: distinctTones([...sonority.tones, ...tones]) };
}
