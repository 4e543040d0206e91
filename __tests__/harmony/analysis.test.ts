// The keys, numerals and progressions that the analysis finds.
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { spellAt } from '../../src/model/harmony/analysis';
import { harmonyOf } from '../../src/model/harmony/harmony';
import { roadmapJson, soundNameAt } from '../../src/model/harmony/roadmap';
import { setChorus } from '../../src/model/leadsheet/chorus';
import { sheetSlots, withFormChanges } from '../../src/model/leadsheet/form';
import { EMPTY_SHEET } from '../../src/model/leadsheet/leadsheet';
import { shiftSymbol } from '../../src/model/theory/chord-symbol';
import { chroma, parseTone, rootName, toneName } from '../../src/model/theory/tone';
import { builtInDefinitions } from '../../src/storage/vocabulary';
import { sheetOf } from '../support/sheets';

const vocabulary = builtInDefinitions();
const analyse = (sheet) => roadmapJson(harmonyOf(vocabulary, sheet));
const changing = (list) => list.filter((each, index) => each !== list[index - 1]);
const numeralsOf = ({ chords }) => chords.map(({ numeral }) => numeral).join(' ');
const keysOf = ({ chords }) => changing(chords.map(({ key }) => key));

const BLUES = 'F7 | Bb7 | F7 | Cm7 F7 | Bb7 | Bo7 | F7 | D7 | Gm7 | C7 | F7 D7 | Gm7 C7 |';
const BLUE_BOSSA =
  'Cm7 | / | Fm7 | / | Dm7b5 | G7 | Cm7 | / | Ebm7 | Ab7 | DbM7 | / | Dm7b5 | G7 | Cm7 | Dm7b5 G7 |';
const GIANT_STEPS = `BM7 D7 | GM7 Bb7 | EbM7 | Am7 D7 | GM7 Bb7 | EbM7 F#7 | BM7 | Fm7 Bb7 | EbM7 | Am7 D7 | GM7 | C#m7 F#7 |
  BM7 | Fm7 Bb7 | EbM7 | C#m7 F#7 |`;
const SO_WHAT = 'Dm7 | '.repeat(16) + 'Ebm7 | '.repeat(8) + 'Dm7 | '.repeat(8);
const RHYTHM_A = 'CM7 Am7 | Dm7 G7 | Em7 A7 | Dm7 G7 | Gm7 C7 | FM7 Bb7 | Dm7 G7 | C6 | ';

describe.each([0, 1, 2, 3, 4, 5, 6, -1, -2, -3, -4, -5])('%i fifths away, without a signature', (fifths) => {
  /** The analysis in that key, with its keys and scales named as they would be in the written one. */
  function read(text) {
    const sheet = sheetOf(text);
    const chords = sheet.chords.map(({ slot, symbol }) => ({ slot, symbol: shiftSymbol(symbol, fifths) }));
    const found = analyse({ ...sheet, chords });
    const back = (name) =>
      name.replace(
        /^\S+/,
        (root) => 'C Db D Eb E F Gb G Ab A Bb B'.split(' ')[chroma(parseTone(root) - fifths)],
      );
    return {
      key: back(found.key),
      keys: keysOf(found).map(back),
      numerals: numeralsOf(found),
      scales: changing(found.chords.map(({ scale }) => back(scale.name))),
      progressions: found.progressions.map(({ name, key }) => `${name} in ${back(key)}`),
    };
  }

  test.each([
    ['Dm7 G7 | CM7 |', 'C major', 'ii7 V7 Imaj7', 'D dorian, G mixolydian, C major', ['ii-V-I']],
    [
      'Dm7b5 G7 | Cm7 |',
      'C minor',
      'ii7b5 V7 i7',
      'D locrian, G phrygian dominant, C dorian',
      ['minor ii-V-i'],
    ],
    [
      'CM7 | Em7 | Am7 | FM7 |',
      'C major',
      'Imaj7 iii7 vi7 IVmaj7',
      'C major, E phrygian, A aeolian, F lydian',
      [],
    ],
    ['CM7 | A7 | Dm7 |', 'C major', 'Imaj7 V7/ii ii7', 'C major, A mixolydian b6, D dorian', []],
    [
      'Dm7 Db7 | CM7 |',
      'C major',
      'ii7 subV7 Imaj7',
      'D dorian, Db lydian dominant, C major',
      ['tritone substitute'],
    ],
    ['Fm7 Bb7 | CM7 |', 'C major', 'iv7 bVII7 Imaj7', 'F dorian, Bb lydian dominant, C major', ['backdoor']],
    [
      'CM7 C#o7 | Dm7 |',
      'C major',
      'Imaj7 #io7 ii7',
      'C major, Db diminished, D dorian',
      ['passing diminished'],
    ],
  ])('%s', (text, key, numerals, scales, names) => {
    const progressions = names.map((name) => `${name} in ${key}`);
    expect(read(text)).toEqual({ key, keys: [key], numerals, scales: scales.split(', '), progressions });
  });

  test.each([BLUES, 'F7 | / | / | / | Bb7 | / | F7 | / | C7 | Bb7 | F7 | / |'])(
    'a blues stays in its key: %s',
    (text) => {
      const { key, keys, numerals, progressions } = read(text);
      expect([key, keys, progressions[0]]).toEqual(['F major', ['F major'], 'blues in F major']);
      expect(numerals).toMatch(/^I7 IV7 I7 /);
    },
  );

  test('Blue Bossa goes to the key a half step up, and back', () => {
    expect(read(BLUE_BOSSA)).toMatchObject({ key: 'C minor', keys: ['C minor', 'Db major', 'C minor'] });
  });

  test('Giant Steps has three keys in turn', () => {
    const { keys, progressions } = read(GIANT_STEPS);
    expect(keys.join().replaceAll(' major', '')).toBe('B,G,Eb,G,Eb,B,Eb,G,B,Eb,B');
    expect(progressions[0]).toBe('Coltrane changes in B major');
  });

  test('So What has two dorian modes and no cadence', () => {
    expect(read(SO_WHAT)).toMatchObject({
      keys: ['D minor', 'Eb minor', 'D minor'],
      scales: ['D dorian', 'Eb dorian', 'D dorian'],
      progressions: [],
    });
  });

  test('rhythm changes have their turnarounds and their bridge', () => {
    const { keys, progressions } = read(
      `${RHYTHM_A}${RHYTHM_A} E7 | / | A7 | / | D7 | / | G7 | / | ${RHYTHM_A}`,
    );
    expect(keys).toEqual(['C major']);
    const names = [
      'turnaround in C major',
      'iii-VI-ii-V in C major',
      'ii-V-I in F major',
      'rhythm bridge in C major',
    ];
    expect(progressions).toEqual(expect.arrayContaining(names));
  });
});

test('players call a mode and a blues by those names', () => {
  expect([soundNameAt(sheetOf(SO_WHAT), 480 * 17), soundNameAt(sheetOf(BLUES), 480)]).toEqual([
    'E♭ dorian',
    'F blues',
  ]);
});

test("the chorus's last chord leads to its first, past the intro and before the coda", () => {
  const sheet = setChorus(sheetOf('CM7 | Cm6 | Fm7 | Cm6 | G7 | CM7 |'), { from: 1, to: 5 });
  expect(analyse(sheet).chords[4].scale.name).toBe('G phrygian dominant');
  expect(analyse(sheet).key).toBe('C minor');
});

test('the signature decides where the changes cannot, and gives way where they can', () => {
  const keyOf = (text) => analyse(sheetOf(text)).key;
  expect(['(key -1) C | F | C | F |', '(key 0) C | F | C | F |'].map(keyOf)).toEqual(['F major', 'C major']);
  expect(keyOf(`(key 3) ${BLUE_BOSSA}`)).toBe('C minor');
});

test('a new signature is a new home, in any meter', () => {
  const plain = sheetOf('CM7 | Dm7 G7 | CM7 | CM7 | Em7 | Am7 | Em7 | Am7 |');
  const changed = withFormChanges(plain, [{ bar: 4, key: 1, meter: { beats: 2, unit: 2 } }]);
  expect([keysOf(analyse(plain)), keysOf(analyse(changed))]).toEqual([['C major'], ['C major', 'E minor']]);
});

test('notes are spelled for the local key', () => {
  const sheet = sheetOf('(key -3) EbM7 | Fm7 Bb7 | EbM7 | / | F#m7 | B7 | EM7 | NC |');
  expect([0, 7].map((bar) => toneName(spellAt(sheet, 480 * bar, 68).tone))).toEqual(['ab', 'g#']);
});

test('NC, an unknown chord and an empty sheet get an answer', () => {
  const chords = ['Dm7', 'NC', 'G7', 'Cxyz', 'CM7'].map((symbol, bar) => ({ slot: 480 * bar, symbol }));
  const found = analyse({ ...EMPTY_SHEET, chords, bars: 5 });
  expect(found.chords.map(({ numeral, scale }) => [numeral, scale?.name])).toEqual([
    ['ii7', 'D dorian'],
    ['', undefined],
    ['V7', 'G mixolydian'],
    ['', undefined],
    ['Imaj7', 'C major'],
  ]);
  expect(analyse({ ...EMPTY_SHEET, key: -2 })).toEqual({ key: 'Bb major', chords: [], progressions: [] });
});

test('every chorus of a long sheet is read like the first', () => {
  for (const tune of [BLUES, BLUE_BOSSA, GIANT_STEPS]) {
    const [once, often] = [1, 13].map((times) => analyse(sheetOf(tune.repeat(times))));
    expect(numeralsOf(often)).toBe(Array(13).fill(numeralsOf(once)).join(' '));
    expect(often.progressions).toHaveLength(13 * once.progressions.length);
  }
});

test('any changes get a key and a numeral for each chord, and progressions inside the sheet', () => {
  const symbol = fc
    .tuple(
      fc.integer({ min: -8, max: 12 }),
      fc.constantFrom('', '7', 'm7', 'M7', 'm6', 'm7b5', 'o7', '7sus4', '7alt', '+', '/E'),
    )
    .map(([root, suffix]) => rootName(root) + suffix);
  const law = (symbols, from, length) => {
    const whole = sheetOf(`${symbols.join(' | ')} |`);
    const sheet = from < whole.bars ? setChorus(whole, { from, to: from + length }) : whole;
    const { chords, progressions } = analyse(sheet);
    for (const { key, numeral } of chords) expect(`${key} ${numeral}`).toMatch(/^[A-G][b#]? m(aj|in)or \S+$/);
    for (const { slot, slots } of progressions)
      expect(slots > 0 && slot + slots <= sheetSlots(sheet)).toBe(true);
  };
  const symbols = fc.array(symbol, { minLength: 1, maxLength: 110, size: 'max' });
  fc.assert(fc.property(symbols, fc.nat(4), fc.integer({ min: 1, max: 120 }), law), { numRuns: 60 });
});
