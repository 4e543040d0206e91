// Standards are read as a teacher reads them, in all twelve keys. The readings are model-labelled.
import { describe, expect, test } from '@jest/globals';
import { blockAt, bluesAt, tuneKeyOf } from '../../src/model/harmony/analysis';
import { harmonyOf } from '../../src/model/harmony/harmony';
import { centreName } from '../../src/model/harmony/key-centre';
import { roadmapJson } from '../../src/model/harmony/roadmap';
import { shiftSymbol } from '../../src/model/theory/chord-symbol';
import { chroma, parseTone } from '../../src/model/theory/tone';
import { builtInDefinitions } from '../../src/storage/vocabulary';
import { sheetOf } from '../support/sheets';
import { STANDARDS } from './standards';

const vocabulary = builtInDefinitions();
const ROOTS = 'C Db D Eb E F Gb G Ab A Bb B'.split(' ');

describe.each([0, 1, 2, 3, 4, 5, 6, -1, -2, -3, -4, -5])('%i fifths away, without a signature', (fifths) => {
  const back = (name) => name.replace(/^\S+/, (root) => ROOTS[chroma(parseTone(root) - fifths)]);

  /** The analysis of some bars, which count from 1, with keys named as they would be in the written key. */
  function read(title, first = 1, last = first) {
    const sheet = sheetOf(STANDARDS[title]);
    const moved = sheet.chords.map((chord) => ({ ...chord, symbol: shiftSymbol(chord.symbol, fifths) }));
    const found = roadmapJson(harmonyOf(vocabulary, { ...sheet, chords: moved }));
    const isWithin = ({ slot }) => slot >= 480 * (first - 1) && slot < 480 * last;
    const chords = found.chords.filter(isWithin);
    return {
      key: back(found.key),
      keys: [...new Set(chords.map(({ key }) => back(key)))].join(', '),
      numerals: chords.map(({ numeral }) => numeral).join(' '),
      scales: chords.map(({ scale }) => scale.name.replace(/^\S+ /, '')).join(', '),
      names: found.progressions
        .filter(isWithin)
        .map(({ name }) => name)
        .join(', '),
    };
  }

  test.each([
    ['Stella by Starlight', 1, 1, { scales: 'locrian' }],
    ['Stella by Starlight', 12, 13, { keys: 'F major', numerals: 'iv7 bVII7 Imaj7', names: 'backdoor' }],
    ['Stella by Starlight', 16, 16, { scales: 'phrygian dominant' }],
    ['Stella by Starlight', 27, 28, { numerals: 'iii7b5 V7/ii', names: 'iii-VI-ii-V' }],
    ['Autumn Leaves', 1, 3, { keys: 'Bb major', numerals: 'ii7 V7 Imaj7', names: 'ii-V-I' }],
    ['Autumn Leaves', 5, 7, { keys: 'G minor', numerals: 'ii7b5 V7 i6', names: 'minor ii-V-i' }],
    ['Autumn Leaves', 28, 28, { numerals: 'ii7/bVI subV7/bVI', scales: 'dorian, lydian dominant' }],
    ['Cherokee', 45, 46, { numerals: 'ii7/V V7/V', names: 'ii-V', scales: 'dorian, mixolydian' }],
    ['A Night in Tunisia', 21, 23, { keys: 'F major', numerals: 'ii7b5 V7 Imaj7', names: 'ii-V-I' }],
    [
      'Body and Soul',
      24,
      24,
      { names: 'tritone substitute', scales: 'mixolydian, lydian dominant, mixolydian b6' },
    ],
    ['The Girl from Ipanema', 19, 19, { numerals: 'IV7', scales: 'lydian dominant' }],
    ['The Girl from Ipanema', 23, 23, { numerals: 'bVI7', scales: 'lydian dominant' }],
    ['The Girl from Ipanema', 27, 27, { numerals: 'bVII7', scales: 'lydian dominant' }],
    ['Have You Met Miss Jones', 17, 23, { names: 'cycle of major thirds, ii-V-I, ii-V-I, ii-V-I' }],
    ['Dolphin Dance', 10, 11, { keys: 'Eb major' }],
    ['Dolphin Dance', 18, 18, { scales: 'mixolydian' }],
    ['Dolphin Dance', 21, 21, { numerals: 'bVII7sus', scales: 'mixolydian', names: 'pedal' }],
    ['Dolphin Dance', 23, 23, { numerals: 'bVII7sus', scales: 'mixolydian' }],
    ['Dolphin Dance', 33, 33, { scales: 'mixolydian' }],
    ['Maiden Voyage', 1, 16, { numerals: 'I7sus I7sus I7sus I7sus' }],
    ['Recordame', 1, 4, { keys: 'A minor', numerals: 'i' }],
    ['Song for My Father', 3, 6, { scales: 'mixolydian, lydian dominant, mixolydian' }],
    [
      'Blues for Alice',
      2,
      4,
      { numerals: 'ii7b5/vi V7/vi ii7/V V7/V ii7/IV V7/IV', names: 'minor ii-V, ii-V, ii-V' },
    ],
    ['Blues for Alice', 3, 3, { scales: 'dorian, mixolydian' }],
    ['Wave', 2, 2, { numerals: 'bvio7' }],
  ])('%s, bars %i to %i', (title, first, last, reading) => {
    expect(read(title, first, last)).toMatchObject(reading);
  });

  test.each([
    ['Autumn in New York', 'F major'],
    ['Bemsha Swing', 'C major'],
    ['Only Trust Your Heart', 'C major'],
    ['Whisper Not', 'C minor'],
  ])('%s is in %s', (title, key) => expect(read(title).key).toBe(key));
});

test('twelve bars of a longer song are no blues, though they have IV in their fifth', () => {
  const last = 'FM7 | Bm7 E7 | FM7 | F7 | BbM7 | Eb7 | Am7 | D7 | Gm7 | C7 | F6 | C7 |';
  const before = 'FM7 | Dm7 | Gm7 | C7 | '.repeat(6);
  expect([bluesAt(sheetOf(last), 0)?.from, bluesAt(sheetOf(before + last), 480 * 24)]).toEqual([
    0,
    undefined,
  ]);
});

test('24 bars are a minor blues if they dwell on a few chords, and a song if they have many', () => {
  const blues = 'Cm7 Cm7 Cm7 Cm7 Fm7 Fm7 Cm7 Cm7 Ab7 G7 Cm7 Cm7'.replace(/\S+/g, '$& | / |');
  const song = `EbM7 Eo7 | Fm7 Bb7 | Gm7 C7 | Fm7 Bb7 | Bbm7 Eb7 | AbM7 Db7 | Gm7 C7 | F7 Bb7 |
    AbM7 | Am7b5 D7 | Gm7 | C7 | Fm7 | Dm7b5 G7 | Cm7 Gm7 | Fm7 Bb7 |
    EbM7 Eo7 | Fm7 Bb7 | Bbm7 Eb7 | AbM7 Db7 | Eb6 Cm7 | Fm7 Bb7 | Eb6 Abm6 | EbM7 |`;
  expect([blues, song].map((text) => bluesAt(sheetOf(text), 0)?.to)).toEqual([24 * 480, undefined]);
});

describe("a melody's last long note", () => {
  const CHANGES = 'Am7 | Dm7 | G7 | CM7 | FM7 | Bm7b5 E7 | Am7 | Dm7 G7 | CM7 | E7 | Am7 | CM7 |';
  const endingOn = (notes) => sheetOf(`${CHANGES} ${'r1 '.repeat(10)} ${notes}`);
  const keyOf = (notes) => centreName(tuneKeyOf(endingOn(notes)));

  test('decides between a key and its relative, and a pickup after it does not count', () => {
    expect(['a1 r2 r4 c4', 'a1 c1'].map(keyOf)).toEqual(['A minor', 'C major']);
  });

  test('says nothing unless it is the root of its chord', () => {
    expect(['b1 r1', 'r1 d1', 'a8 r8 r4 r2 c8'].map(keyOf)).toEqual(Array(3).fill(keyOf('')));
  });

  test('is all of the melody that the analysis depends on', () => {
    const sheet = endingOn('a1 c1');
    const [part] = sheet.parts;
    const edited = { ...sheet, parts: [{ ...part, notes: part.notes.slice(1) }] };
    expect(blockAt(edited, 0)).toBe(blockAt(sheet, 0));
  });
});
