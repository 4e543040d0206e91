// What we save opens whole in Impro-Visor, and we still read it back exactly.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readStyleText } from '../../src/model/band/style/read-style';
import { savedStyle } from '../../src/model/band/style/saved-style';
import { barChangesOf, barsTo, sheetSlots, withFormChanges } from '../../src/model/leadsheet/form';
import { EMPTY_SHEET } from '../../src/model/leadsheet/leadsheet';
import { IMPRO_VISOR_STYLES } from '../../src/model/notation/impro-visor';
import { readLeadsheet } from '../../src/model/notation/read-leadsheet';
import { writeLeadsheet } from '../../src/model/notation/write-leadsheet';
import { learn } from '../../src/model/solo/learn';
import { nearestSymbol } from '../../src/model/theory/chord-nearest';
import { mergeVocabularies } from '../../src/model/vocabulary/merge';
import { readVocabulary } from '../../src/model/vocabulary/read-vocabulary';
import { builtInStyles, leadsheetText } from '../../src/storage/styles';
import { builtInDefinitions } from '../../src/storage/vocabulary';
import { anySheetWithForm } from '../support/any-sheet';
import { fieldsOf, leadsheetThere, listsOf, vocabularyFaults } from '../support/impro-visor';

const read = (text) => readLeadsheet(text).sheet;
const saved = (text) => leadsheetText(read(text));
const symbolsOf = (text) => read(text).chords.map(({ symbol }) => symbol);
const joined = (...pieces) => fc.tuple(...pieces).map((all) => all.join(''));
const oneOf = (words) => fc.constantFrom(...words.split(' ').map((word) => word.replace('∅', '')));

const text = fc
  .string({ unit: fc.constantFrom(...'a /*()&#;', '//', '&#47;', '&#42;', '&#38;', '#38;', '#47;') })
  .map((each) => each.trim());
const word = fc.string({ unit: fc.constantFrom(...'a/*', '&#47;', '&#38;', '#47;'), minLength: 1 });
const root = joined(oneOf('A B C F H'), oneOf('∅ ∅ b # bb ## ♭ 𝄪'));
const chord = joined(
  root,
  oneOf('∅ m - Δ ø o + sus maj'),
  oneOf('∅ 6 7 7 9 13 6/9'),
  oneOf('∅ ∅ b9 (#11) (b9,b13) add4 addb6 no3 ? xyz // /*'),
  fc.oneof(oneOf('∅ /e /B6'), joined(oneOf('/'), root)),
);
const symbol = fc.oneof(chord, joined(chord, oneOf('\\'), chord), oneOf('N.C. Fine Cm7'));
const style = fc.oneof(oneOf('swing rock up-tempo-swing Bossa 7 a//b'), fc.constant('my (slow groove'));

/** With all that Impro-Visor lacks. */
const anyForeignSheet = fc
  .record({
    sheet: anySheetWithForm,
    meter: fc.record({ beats: fc.integer({ min: 1, max: 64 }), unit: fc.constantFrom(2, 4, 8, 16, 32) }),
    silence: fc.nat(2),
    words: fc.infiniteStream(word),
    texts: fc.infiniteStream(text),
    symbols: fc.infiniteStream(symbol),
    styles: fc.infiniteStream(style),
  })
  .map(({ sheet, meter, silence, words, texts, symbols, styles }) => {
    const next = (stream) => stream.next().value;
    const renamed = (each) => ({ ...each, symbol: next(symbols) });
    const form = withFormChanges({ ...sheet, meter }, barChangesOf(sheet));
    return {
      ...form,
      bars: Math.max(sheet.bars, barsTo(form, sheetSlots(sheet))),
      title: next(texts),
      comments: next(texts),
      extras: [`(source ${next(words)})`],
      style: { ...sheet.style, name: next(styles), extras: [`(about ${next(words)})`] },
      chords: sheet.chords.slice(silence).map(renamed),
      alternates: sheet.alternates.map(renamed),
      sections: sheet.sections.map((section) => ({
        ...section,
        style: section.style && next(styles),
        ...(section.mark && { mark: `A${next(texts)}` }),
      })),
      parts: sheet.parts.map((part) => ({ ...part, title: next(texts) })),
    };
  });

describe('any sheet', () => {
  const always = (check) => fc.assert(fc.property(anyForeignSheet, check), { numRuns: 200 });

  test('is read back exactly', () => {
    always((sheet) => void expect(read(leadsheetText(sheet))).toEqual(sheet));
  });

  test('opens in Impro-Visor without a fault, with each chord at its slot', () => {
    always((sheet) => {
      const { faults, chords } = leadsheetThere(leadsheetText(sheet));
      const silence = sheet.chords[0]?.slot > 0 ? [[0, 'NC']] : [];
      expect(faults).toEqual([]);
      expect(chords).toEqual([
        ...silence,
        ...sheet.chords.map((each) => [each.slot, nearestSymbol(each.symbol)]),
      ]);
    });
  });
});

test('the checker finds each fault of a file that 9d51772 saved', () => {
  const old = readFileSync('__tests__/promises/9d51772/files/beyond-impro-visor.ls', 'utf8');
  expect(leadsheetThere(old).faults).toEqual(['a comment']);
  expect(leadsheetThere(old.replace(/\/[/*]/g, '')).faults).toEqual(
    expect.arrayContaining([
      '13 beats',
      'the style up-tempo-swing',
      'the style undefined',
      'the word Cm7b9',
      'the word Bbb7',
    ]),
  );
  expect(leadsheetThere('/ C |').faults).toEqual(['silence before the first chord']);
  expect(leadsheetThere(saved(old)).faults).toEqual([]);
});

test.each(readdirSync('leadsheets', { recursive: true }).filter((name) => name.endsWith('.ls')))(
  'the bundled %s opens in Impro-Visor as it stands',
  (name) => {
    expect(leadsheetThere(readFileSync(`leadsheets/${name}`, 'utf8')).faults).toEqual([]);
  },
);

test.each(
  `B♭Δ7:BbM7 Cmaj7:Cmaj7 Cmaddb6:Cmb6 Cm7b9:Cm7 Cadd4:C C7no3:C7 C7sus2:C11 Cm7(13):Cm7 Cø7b9:Cm7b5 Co7add9:Co7
  CmM11:CmM9 Cm6add11:Cm6 C13b9sus:C7sus4b9 CM7#9:CM7 C7#5#9#11:C7#5#9 Bbb7:A7 F##m/C##:Gm/D C/e:C/E Eb7/B6:Eb7/B
  Dadd4\\Cbb7:D\\Bb7 Dxyz\\C7:C7 H7:B7 Cm7?:Cm7 Gxyz:NC Amen:NC Fine:NC N.C.:NC`
    .split(/\s+/)
    .map((pair) => pair.split(':')),
)('%s is saved as %s', (typed, nearest) => expect(nearestSymbol(typed)).toBe(nearest));

test.each([
  ['13 8', '12 8'],
  ['14 8', '7 8'],
  ['15 8', '3 8'],
  ['15 4', '5 4'],
  ['18 8', '9 8'],
])('a tune in %s is barred in %s', (meter, barring) => {
  expect(saved(`(meter ${meter}) C | F |`)).toContain(`\n(meter ${barring})\n`);
});

describe('a style', () => {
  const styleThere = (name) =>
    /^\(style ([^\s)]+)/m.exec(leadsheetText({ ...EMPTY_SHEET, style: { name, extras: [] } }))[1];

  test.each([
    ['up-tempo-swing', 'swing'],
    ['rock', 'rock-medium-even'],
    ['afro', 'african'],
    ['even-8ths', 'latin'],
    ['Bossa Nova', 'bossa'],
    ['salsa', 'mambo'],
    ['slow-tango', 'tango'],
    ['swing-waltz', 'waltz'],
    ['zydeco', 'zydeco'],
    ['unheard-of', 'swing'],
  ])('named %s is saved as %s', (name, nearest) => expect(styleThere(name)).toBe(nearest));

  test.each([
    ['(impro-visor songo)', 'songo'],
    ['(based-on samba)', 'samba'],
    ['(comp-swing 0.67) (drum-pattern (drum Ride_Cymbal_1 X4 X8 X8 X4))', 'waltz'],
    ['(drum-pattern (drum Claves R4 X4 X2 X4. X4. X4) (drum Open_Hi_Conga R2. X8 X2.+8 X8 X8))', 'mambo'],
  ])("of the user's with %s is saved as %s", (fields, nearest) => {
    const { style: own } = readStyleText(`(style ${fields})`, 'mine');
    expect(savedStyle([own, ...builtInStyles()], builtInStyles(), 'mine')).toBe(nearest);
  });

  test('may have several words in its name', () => {
    expect(read('(style bossa nova (swing 0.5)) C |').style).toEqual({
      name: 'bossa nova',
      swing: 0.5,
      extras: [],
    });
  });

  test.each(readdirSync('styles'))(
    '%s has a whole band in Impro-Visor, and no step that fails there',
    (name) => {
      const [fields] = listsOf(readFileSync(`styles/${name}`, 'utf8'));
      const [bass, chords, drums] = ['bass', 'chord', 'drum'].map((kind) =>
        fieldsOf(fields, `${kind}-pattern`),
      );
      expect([bass, chords, drums].map(({ length }) => length > 0)).toEqual([
        true,
        true,
        name !== 'no-style.sty',
      ]);
      expect(
        bass.flatMap((pattern) => fieldsOf(pattern, 'rules')[0]).filter((step) => /^N/.test(step)),
      ).toEqual([]);
      const [own, nearest] = ['name', 'impro-visor'].map((field) => fieldsOf(fields, field)[0]?.[1]);
      expect([...IMPRO_VISOR_STYLES]).toContain(nearest ?? own);
    },
  );

  test("still has the tumbao's tie here, and all the drums of its base", () => {
    const named = (name) => builtInStyles().find((each) => each.name === name);
    expect(named('mambo').bass[0].strokes.map(({ letter }) => letter)).toEqual(['B', 'X', 'N']);
    expect(named('slow-swing').drums).toEqual(named('swing').drums);
  });
});

describe('where the saved text is edited', () => {
  const file = saved('(style rock) (meter 14 8) [A] / Cm7b9 | Fadd4 | (section (style afro)) Cm7b9 |');

  test('a chord that was changed wins, and the others stay exact', () => {
    expect(symbolsOf(file.replace(/^Cm7 /m, 'D7 '))).toEqual(['Cm7b9', 'Fadd4', 'D7']);
    expect(symbolsOf(file.replace(/^NC /m, 'G7 '))).toEqual(['G7', 'Cm7b9', 'Fadd4', 'Cm7b9']);
  });

  test('a style that was changed wins, and the others stay exact', () => {
    const stylesOf = (text) => [read(text).style.name, ...read(text).sections.map((each) => each.style)];
    expect(stylesOf(file)).toEqual(['rock', '', 'afro']);
    expect(stylesOf(file.replace('(style african)', '(style funk)'))).toEqual(['rock', '', 'funk']);
    expect(stylesOf(file.replace('\n(style rock-medium-even', '\n(style funk'))).toEqual([
      'funk',
      'rock-medium-even',
      'afro',
    ]);
  });

  test('a meter that was changed wins', () => {
    expect(read(file.replace('(meter 7 8)', '(meter 3 4)'))).toMatchObject({
      meter: { beats: 3, unit: 4 },
      formChanges: [],
    });
  });

  test('an entry that no longer fits is not saved again', () => {
    expect(saved(file.replace('| F |', '| E |'))).not.toContain('Fadd4');
  });

  test('a (transpose ...) moves the exact chords', () => {
    expect(symbolsOf(`(transpose 2) ${file}`)).toEqual(['Dm7b9', 'Gadd4', 'Dm7b9']);
  });
});

test('a sheet that Impro-Visor can hold has no directive of exact values', () => {
  expect(saved('(style bossa) Cmaj7 | (section (style)) D7/F# |')).not.toContain('exact');
});

test('an unknown chord is still warned of once it has been saved', () => {
  expect(readLeadsheet(saved('C | Gxyz |')).diagnostics).toMatchObject([
    { severity: 'warning', unknownChord: 'Gxyz' },
  ]);
});

test("a user's own (exact ...), and entries of a later version, are kept", () => {
  expect(read('(exact tempo, please) C |').extras).toEqual(['(exact tempo, please)']);
  const later = '(exact (chord (is Cadd4) (saved C) (at 0)) (breath (is deep) (at 240))) C |';
  expect(read(saved(later))).toMatchObject({
    chords: [{ symbol: 'Cadd4' }],
    extras: ['(exact (breath (is deep) (at 240)))'],
  });
});

test('a long sheet keeps every exact chord', () => {
  const sheet = read('Cm7b9 Fadd4 Bbb7 CΔ7 | '.repeat(10_000));
  expect(
    read(writeLeadsheet(sheet))
      .chords.map(({ symbol }) => symbol)
      .join(),
  ).toBe(sheet.chords.map(({ symbol }) => symbol).join());
});

describe('a merged vocabulary', () => {
  const source = `(chord (name Cmine) (spell c e a))
(marked (lick (name up // down /* again) (sequence Dm7b9 // G7 | Cmine |) (notes d4 f4 b4 g4) (from http://example.org)))
(cell (name fourths) (chords Cadd4 C Bbb7) (notes c8 f8))
(cell   (name plain)   (chords C7)   (notes e8 g8))`;
  const merged = (text) => mergeVocabularies([readVocabulary(text)]).text;
  const itemsOf = (text) => readVocabulary(text).vocabulary.items;

  test('loads in Impro-Visor, and is read back exactly', () => {
    expect(vocabularyFaults(source)).toEqual(expect.arrayContaining(['a comment', 'no style']));
    expect(vocabularyFaults(merged(source))).toEqual([]);
    expect(itemsOf(merged(source))).toEqual(itemsOf(source));
    expect(itemsOf(source)).toHaveLength(3);
  });

  test('keeps the chords that it defines, and the text of what needs no change', () => {
    expect(merged(source)).toContain('(sequence Dm7 / / G7 | Cmine |)');
    expect(merged(source)).toContain(source.split('\n').at(-1));
    expect(merged(merged(source))).toBe(merged(source));
  });

  test('gives way to chords that were edited', () => {
    const edited = merged(merged(source).replace('(chords C C A7)', '(chords Em7b9)'));
    expect(itemsOf(edited)[1].sequences).toEqual([[{ slot: 0, symbol: 'Em7b9' }]]);
    expect(vocabularyFaults(edited)).toEqual([]);
  });
});

test('a learnt vocabulary loads in Impro-Visor', () => {
  const solo = read(
    '(title Live // 1959) Dm7b9 | G7 | CM7 | d8 eb8 f8 a8 c+8 a8 f8 eb8 d8 f8 b8 a8 g8 f8 eb8 d8 e1',
  );
  const { text } = learn(builtInDefinitions(), [solo]);
  expect(vocabularyFaults(text)).toEqual([]);
  expect(readVocabulary(text).vocabulary.items[0]).toMatchObject({
    name: expect.stringContaining('Live // 1959'),
    sequences: [[{ symbol: 'Dm7b9' }, { symbol: 'G7' }, { symbol: 'CM7' }]],
  });
});
