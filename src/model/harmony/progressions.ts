import type { Leadsheet } from '../leadsheet/leadsheet';
import type { Span } from '../leadsheet/timeline';
import { chroma, modulo } from '../theory/tone';
import { blockAt, type Block } from './analysis';
import { motion } from './basic-chord';
import { isSameCentre, KEY_CENTRES, spelledFor, type KeyCentre } from './key-centre';
import { CADENCES, LONG_PROGRESSIONS, type ProgressionPattern } from './progression-patterns';
import type { Reading } from './reading';

/** Some chords by the name that players give them. One that leads to the top of the chorus ends with the chorus. */
export interface NamedProgression extends Span {
  readonly name: string;
  /** The key that it leads to, which need not be the local one. */
  readonly key: KeyCentre;
  /** A chorus of blues holds others, and a turnaround and the like may hold cadences. */
  readonly size: 'chorus' | 'long' | 'short';
}

/** Most patterns fail on their first two chords, which is quick to see. */
function mayOpen(
  { places }: ProgressionPattern,
  first: Reading | undefined,
  second: Reading | undefined,
): boolean {
  const step = motion(first, second);
  for (const one of places[0] ?? [])
    for (const two of one.quality === first?.quality ? (places[1] ?? []) : [])
      if (two.quality === second?.quality && (two.degree - one.degree + 12) % 12 === step) return true;
  return false;
}

function keyIfMatching(
  pattern: ProgressionPattern,
  chords: readonly Reading[],
  start: number,
): KeyCentre | undefined {
  const { places, isMinor, isInKey, needs, leastBars = 0 } = pattern;
  const first = chords[start];
  const opening = places[0]?.filter(({ quality }) => quality === first?.quality) ?? [];
  const tonic = opening
    .map(({ degree }) => modulo(chroma(first?.root ?? 0) - degree, 12))
    .find((semitones) =>
      places.every((place, offset) => {
        const chord = chords[start + offset];
        return place.some(
          ({ degree, quality }) =>
            quality === chord?.quality && chroma(chord.root) === (semitones + degree) % 12,
        );
      }),
    );
  const centre = tonic === undefined ? undefined : KEY_CENTRES[tonic + (isMinor ? 12 : 0)];
  if (!centre) return undefined;
  const matched = chords.slice(start, start + places.length);
  const local = matched.find(({ key }) => isSameCentre(key, centre))?.key;
  if ((isInKey && !local) || (needs && !matched.some((chord) => chord.function === needs))) return undefined;
  return matched.reduce((sum, { bars }) => sum + bars, 0) < leastBars
    ? undefined
    : (local ?? spelledFor(centre, matched));
}

/** A tonic that is held before or after counts only for as long as its neighbour, or the rest, lasts. */
function spanOf(chords: readonly Reading[], key: KeyCentre, isWhole: boolean): Span {
  const [first, second = first] = chords as [Reading, ...Reading[]];
  const last = chords.at(-1) ?? first;
  const isTonic = ({ root }: Reading): boolean => chroma(root - key.tonic) === 0;
  const from = isTonic(first) ? Math.max(first.from, 2 * second.from - second.to) : first.from;
  return { from, to: isWhole && isTonic(last) ? Math.min(last.to, 2 * last.from - from) : last.to };
}

/** From left to right. One may start on the chord that the one before ends on. */
function matches(
  block: Block,
  patterns: readonly ProgressionPattern[],
  size: 'long' | 'short',
): NamedProgression[] {
  const { readings, following } = block;
  const chords = [...readings, ...following.slice(0, size === 'short' ? 1 : 0)];
  const found: NamedProgression[] = [];
  for (let start = 0; start < readings.length; start++) {
    for (const pattern of patterns) {
      if (!mayOpen(pattern, chords[start], chords[start + 1])) continue;
      const key = keyIfMatching(pattern, chords, start);
      if (!key) continue;
      const own = readings.slice(start, start + pattern.places.length);
      found.push({
        name: pattern.name,
        key,
        size,
        ...spanOf(own, key, own.length === pattern.places.length),
      });
      start += pattern.places.length - 2;
      break;
    }
  }
  return found;
}

function passingChords({ readings, following }: Block): NamedProgression[] {
  return readings.flatMap((chord, index): NamedProgression[] => {
    const { quality, key, from, to } = chord;
    const isBetween = motion(chord, readings[index + 1] ?? following[0]) !== 0;
    return quality === 'diminished' && isBetween
      ? [{ name: 'passing diminished', key, from, to, size: 'short' }]
      : [];
  });
}

const known = new WeakMap<Block, readonly NamedProgression[]>();

function progressionsOf(block: Block): readonly NamedProgression[] {
  const all =
    known.get(block) ??
    [
      ...block.blues.map((blues): NamedProgression => ({
        ...blues,
        name: blues.key.isMinor ? 'minor blues' : 'blues',
        size: 'chorus',
      })),
      ...matches(block, LONG_PROGRESSIONS, 'long'),
      ...matches(block, CADENCES, 'short'),
      ...passingChords(block),
    ]
      .filter(({ from }) => from >= block.from && from < block.to)
      .sort((a, b) => a.from - b.from);
  known.set(block, all);
  return all;
}

/** All that sound in a span, in the order of their starts, and the larger first. */
export function progressionsIn(sheet: Leadsheet, { from, to }: Span): NamedProgression[] {
  const blocks = [blockAt(sheet, blockAt(sheet, from).from - 1)];
  for (let last = blocks[0]; last && last.to < to;) {
    const next = blockAt(sheet, last.to);
    if (next === last) break;
    blocks.push((last = next));
  }
  return blocks.flatMap(progressionsOf).filter((each) => each.to > from && each.from < to);
}
