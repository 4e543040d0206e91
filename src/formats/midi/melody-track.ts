// Finds the track of a MIDI file that has the melody, and the melody in that track.
import type { Keystroke } from './quantise';
import { median } from '../../model/median';
import { EIGHTH, WHOLE } from '../../model/theory/duration';
import type { Sequence, Track } from './sequence';

const MELODY_NAME = /melod|\blead\b|vocal|voice|\bvox\b|\btheme|\bhead\b|\bcanto|gesang/i;
const BACKING_NAME =
  /bass|\bbajo|chord|\bcomp|accomp|harmon(y|ies)|\bpad\b|backing|rhythm|left|\blh\b|drum|perc/i;
const BASSES = { from: 32, to: 40 };
/** Keys that go down within so many slots are one chord. */
const TOGETHER = 15;
/** In a track that has both hands, a note this far under the tune belongs to the left one. */
const UNDER_TUNE = 11;
const NEIGHBOURS = 8;

/** The top note of each chord, unless a higher one is held well past its start. */
function topLine(strokes: readonly Keystroke[]): Keystroke[] {
  const line: Keystroke[] = [];
  for (const stroke of strokes) {
    const last = line.at(-1);
    if (last && stroke.from - last.from < TOGETHER && stroke.from < last.to) {
      if (stroke.midi > last.midi) line[line.length - 1] = stroke;
    } else if (!last || stroke.midi > last.midi - 3 || last.to < (stroke.from + stroke.to) / 2 + TOGETHER)
      line.push(stroke);
  }
  return line;
}

/** The tune in a track: all of a single line, or the top of a piano's two hands. */
export function tuneIn({ strokes }: Track): Keystroke[] {
  const line = topLine(strokes);
  if (line.length > 0.8 * strokes.length) return line;
  return line.filter(({ midi }, index) => {
    const near = line.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS).map((each) => each.midi);
    const high = near.sort((a, b) => a - b)[Math.floor(0.75 * near.length)] ?? midi;
    return midi > high - UNDER_TUNE;
  });
}

/** A melody is one line in a singer's range, which starts early, goes on for much of the tune, and falls on any words. */
function likeness(track: Track, end: number, words: ReadonlySet<number>): number {
  const { name, program = 0, strokes } = track;
  const line = topLine(strokes);
  const pitch = median(line.map(({ midi }) => midi)) ?? 0;
  const sounding = new Set(line.map(({ from }) => Math.floor(from / (2 * WHOLE)))).size * 2 * WHOLE;
  const sung = line.filter(({ from }) => words.has(Math.round(from / EIGHTH))).length;
  const isBass = program >= BASSES.from && program < BASSES.to;
  return (
    (MELODY_NAME.test(name) ? 5 : 0) -
    (BACKING_NAME.test(name) || isBass ? 3 : 0) +
    (3 * line.length) / strokes.length -
    Math.max(0, 60 - pitch, pitch - 84) / 4 +
    Math.min(1.5, (3 * sounding) / end) -
    4 * Math.max(0, (line[0]?.from ?? 0) / end - 0.15) -
    Math.abs(pitch - 69) / 12 +
    Math.min(1, new Set(line.map(({ midi }) => midi)).size / 7) +
    (6 * sung) / Math.max(words.size, line.length)
  );
}

/** Our own export of a chord chart has an empty track named Melody, and so has no melody. */
export function likeliestMelody({ tracks, silentNames, events, chords, end }: Sequence): Track | undefined {
  if (silentNames.includes('Melody') && tracks.every(({ name }) => /^(Piano|Bass)$/.test(name)))
    return undefined;
  const syllables = events.filter(
    (event) => event.slot > 0 && (event.type === 'lyrics' || event.type === 'text') && !chords.has(event),
  );
  const words = new Set(syllables.map(({ slot }) => Math.round(slot / EIGHTH)));
  const outline = ({ strokes }: Track): string =>
    `${strokes.length} ${strokes[0]?.from} ${strokes.at(-1)?.from}`;
  const outlines = new Map<string, number>();
  for (const each of tracks.map(outline)) outlines.set(each, (outlines.get(each) ?? 0) + 1);
  // Arrangers give the tune to two instruments at once.
  const isDoubled = (track: Track): boolean => outlines.get(outline(track)) !== 1;
  return tracks
    .map((track) => ({ track, score: likeness(track, end || 1, words) + Number(isDoubled(track)) }))
    .sort((a, b) => b.score - a.score)[0]?.track;
}
