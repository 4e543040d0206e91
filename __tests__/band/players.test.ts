// What the bass, the piano and the drums choose to play where a style lets them improvise.
import { describe, expect, test } from '@jest/globals';
import { performSheet } from '../../src/model/band/perform';
import { readStyleText } from '../../src/model/band/style/read-style';
import { builtInStyles } from '../../src/storage/styles';
import { builtInDefinitions } from '../../src/storage/vocabulary';
import { sheetOf } from '../support/sheets';

const options = { band: true, vocabulary: builtInDefinitions(), styles: builtInStyles() };
const BAR = 480;
const CHANGES = '(key -2) Cm7 | F7 | BbM7 | EbM7 | Am7b5 | D7 | Gm7 | G7 | (section (style)) '.repeat(2);
const ROOTS = [0, 5, 10, 3, 9, 2, 7, 7];
const parts = (count, line = '') => `(part (type melody)) ${line} `.repeat(count);
const played = (text, who) =>
  [...performSheet(sheetOf(text), options)].flat().filter(({ musician }) => musician === who);
const inBars = (notes, from, to) => notes.filter((note) => note.from >= from * BAR && note.from < to * BAR);
const strikesOf = (piano) =>
  [...new Set(piano.map(({ from }) => from))].map((from) => ({
    from,
    keys: piano.filter((note) => note.from === from).map(({ midi }) => midi),
  }));
const share = (all, test) => all.filter(test).length / all.length;

describe('the bass', () => {
  const line = inBars(played(`${CHANGES} ${parts(8, 'r1')}`, 'bass'), 0, 112);
  const downbeats = line.filter(({ from }) => from % BAR === 0);
  const isRoot = ({ from, midi }) => midi % 12 === ROOTS[Math.floor(from / BAR) % 8];

  test('uses its range, and leaps as well as steps', () => {
    const pitches = line.map(({ midi }) => midi).sort((a, b) => a - b);
    const tail = Math.floor(pitches.length / 20);
    expect(pitches.at(-tail) - pitches[tail]).toBeGreaterThanOrEqual(16);
    const leaps = share(line.slice(1), ({ midi }, index) => Math.abs(midi - line[index].midi) >= 5);
    expect(leaps > 0.15 && leaps < 0.4).toBe(true);
  });

  test('starts every phrase on the root, and now and then another bar on a note that leads to it', () => {
    const others = downbeats.filter((note) => !isRoot(note));
    expect(others.length / downbeats.length).toBeGreaterThan(0.05);
    expect(others.filter(({ from }) => from % (4 * BAR) === 0)).toEqual([]);
    expect(others.every(({ from }) => isRoot(line.find((note) => note.from === from + BAR / 2)))).toBe(true);
  });

  test('never starts a chord on the root of the one before', () => {
    const isLastRoot = ({ from, midi }) => midi % 12 === ROOTS.at((Math.floor(from / BAR) % 8) - 1);
    expect(downbeats.filter((note) => isLastRoot(note) && !isRoot(note))).toEqual([]);
  });

  test('states the root at the top of a section, even of a chord that goes on', () => {
    const notes = played(`Dm7 | / | / | / | (section (style)) / | / | / | / | ${parts(8, 'r1')}`, 'bass');
    expect(new Set(notes.filter(({ from }) => from % (4 * BAR) === 0).map(({ midi }) => midi % 12))).toEqual(
      new Set([2]),
    );
  });

  test.each([
    ['a solo that rests much', 'r8 d8 eb8 f8 g4 r4 r1 '.repeat(8), true],
    ['one stray note', 'g1', true],
    ['a part that is called a solo', `(title Solo) ${'g2 f2 '.repeat(16)}`, true],
    ['a song', 'g2 f2 '.repeat(16), false],
  ])('under %s in the first chorus, walks or not', (_, melody, walks) => {
    const part = melody.replace(/^(\(.*\))?/, '(part (type melody) $1) ');
    expect(inBars(played(`${CHANGES} ${part}`, 'bass'), 0, 12).length >= 48).toBe(walks);
  });

  test('keeps to quarters at a fast tempo', () =>
    expect(
      played(`(tempo 280) ${CHANGES} ${parts(6, 'r1')}`, 'bass').filter(({ from }) => from % 120),
    ).toEqual([]));
});

describe('the piano', () => {
  test('mostly spreads a chord over two hands', () => {
    const strikes = strikesOf(played(`${CHANGES} ${parts(3, 'r1')}`, 'piano'));
    expect(share(strikes, ({ keys }) => keys.at(-1) - keys[0] > 12)).toBeGreaterThan(0.5);
  });

  test.each([
    ['Dm7', 3],
    ['Dm11', 3],
    ['G9sus4', 2],
  ])('moves fourths through the mode of a %s that lasts', (chord, voicings) => {
    const strikes = strikesOf(inBars(played(`${chord} | ${'/ | '.repeat(15)}`, 'piano'), 0, 14));
    const steps = strikes.flatMap(({ keys }) => keys.slice(1).map((midi, index) => midi - keys[index]));
    expect(share(steps, (step) => step === 5)).toBeGreaterThan(0.6);
    expect(new Set(strikes.map(({ keys }) => String(keys))).size).toBeGreaterThanOrEqual(voicings);
  });

  test.each([
    ['c', 60],
    ['f#', 66],
    ['bb', 70],
    ['eb+', 75],
  ])('keeps a semitone and a minor ninth away from a held %s', (name, held) => {
    const piano = inBars(played(`${CHANGES} ${parts(1, `${name}1 `.repeat(16))}`, 'piano'), 0, 14);
    expect(piano.filter(({ midi }) => [1, 13].includes(Math.abs(midi - held)))).toEqual([]);
  });

  test('answers in the melody’s gaps', () => {
    const strikes = strikesOf(
      played(`${CHANGES} ${parts(4, `${'g8 f8 '.repeat(4)} r1 `.repeat(8))}`, 'piano'),
    );
    const inGaps = share(strikes, ({ from }) => Math.floor(from / BAR) % 2 === 1);
    expect(inGaps / (1 - inGaps)).toBeGreaterThan(1.35);
  });
});

describe('the drums', () => {
  const notes = played(`${CHANGES} ${parts(12, 'r1')}`, 'drums');

  test('comp on the snare and the bass drum', () => {
    const comping = notes.filter(({ midi }) => midi === 36 || midi === 38);
    const bars = Array.from({ length: 16 }, (_, bar) =>
      String(inBars(comping, bar, bar + 1).map(({ from, midi }) => `${from % BAR} ${midi}`)),
    );
    expect(new Set(bars).size).toBeGreaterThanOrEqual(10);
  });

  test('open each chorus once, with one cymbal or another, on the beat or before it', () => {
    const cymbals = notes.filter(({ midi }) => [49, 53, 57].includes(midi));
    const openings = Array.from({ length: 11 }, (_, index) => 16 * (index + 1)).map((bar) =>
      inBars(cymbals, bar - 1, bar + 1).map(({ from, midi }) => ({ midi, early: bar * BAR - from })),
    );
    expect(openings.map(({ length }) => length)).toEqual(Array(11).fill(1));
    expect(new Set(openings.map(([{ early }]) => early))).toEqual(new Set([0, 40]));
    expect(new Set(openings.map(([{ midi }]) => midi)).size).toBeGreaterThan(1);
  });
});

test('a style that names an unknown improviser is told who can', () =>
  expect(readStyleText('(style (improvise bass tuba))', 'own').diagnostics).toMatchObject([
    { message: 'those who can improvise are piano, bass, drums; the field is left out' },
  ]));
