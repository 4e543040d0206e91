// From the network's frames to notes.
import { expect, test } from '@jest/globals';
import { NoteFinder } from '../../src/model/listening/note-finder';

const RANGE = { low: 48, high: 76 };

/** A note of some frames, with the odds of its attack, and of any other keys that sound with it. */
function played(midi, length, { attack = 0.9, sound = 0.8, others = {}, level = 0.1, clarity = 0.95 } = {}) {
  const odds = (of) =>
    Float32Array.from({ length: RANGE.high - RANGE.low + 1 }, (_, key) => of[RANGE.low + key] ?? 0.08);
  const [sounding, later] = [odds({ [midi]: sound, ...others }), odds({})];
  return Array.from({ length }, (_, frame) => ({
    sounding,
    starting: frame === 0 ? odds({ [midi]: attack }) : later,
    pitch: midi,
    clarity,
    level,
  }));
}
const rest = (length) => played(0, length, { clarity: 0 });

function notesOf(...stretches) {
  const [finder, frames] = [new NoteFinder(RANGE), stretches.flat()];
  for (let from = 0; from < frames.length; from += 142) finder.add(frames.slice(from, from + 142));
  return finder.finish();
}
const midisOf = (...stretches) => notesOf(...stretches).map(({ midi }) => midi);

test('a long line loses and doubles no note as it is settled', () => {
  const line = Array.from({ length: 200 }, (_, index) => 55 + ((index * 5) % 12));
  expect(midisOf(...line.map((midi) => played(midi, 17)))).toEqual(line);
});

test('a note that is held for half a minute is one note', () => {
  expect(notesOf(rest(20), played(60, 2600), rest(20))).toEqual([
    { start: expect.closeTo(0.23), end: expect.closeTo(30.42), midi: 60, cents: 0 },
  ]);
});

test('a quick half step is a scoop, unless the note after it has an attack of its own', () => {
  expect(midisOf(played(59, 5), played(60, 30, { attack: 0.55 }))).toEqual([60]);
  expect(midisOf(played(59, 5), played(60, 30))).toEqual([59, 60]);
});

test('a note that speaks an octave low at first is one note, but an octave that is played is two', () => {
  const low = played(55, 12, { others: { 67: 0.4 } });
  expect(midisOf(low, played(67, 30, { attack: 0.2 }))).toEqual([67]);
  expect(midisOf(low, played(67, 30))).toEqual([55, 67]);
});

test('a note that sounds in two octaves takes the one in the line', () => {
  expect(midisOf(played(64, 20), played(55, 20, { others: { 67: 0.7 } }), played(70, 20))).toEqual([
    64, 67, 70,
  ]);
  expect(midisOf(played(64, 20), played(55, 20), played(70, 20))).toEqual([64, 55, 70]);
});

test('a weak note is unsure in a phrase, and a noise by itself', () => {
  const weak = played(62, 12, { attack: 0.6, sound: 0.5, clarity: 0 });
  expect(notesOf(played(60, 20), weak).map(({ isUnsure }) => isUnsure)).toEqual([undefined, true]);
  expect(midisOf(played(60, 20), rest(100), weak)).toEqual([60]);
});

test('a note far quieter than the player is left out', () => {
  expect(midisOf(played(60, 20), played(64, 20, { level: 0.002 }), played(67, 20))).toEqual([60, 67]);
});
