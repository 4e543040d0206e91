// Exported MusicXML holds the sheet's notes, chords and layout.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { faultsOf } from '../../scripts/check-musicxml-faults.js';
import { harmonyXml } from '../../src/formats/musicxml/harmony-xml';
import { writeMusicXml } from '../../src/formats/musicxml/musicxml';
import { readMusicXml } from '../../src/formats/musicxml/read-musicxml';
import { writeJson } from '../../src/model/notation/json';
import { CHORD_TYPES } from '../../src/model/theory/chord-types';
import { builtInDefinitions } from '../../src/storage/vocabulary';
import { imported } from '../support/imported';
import { sheetOf } from '../support/sheets';

const xmlOf = (text, options = {}) =>
  writeMusicXml(sheetOf(text), { paper: 'a4', vocabulary: builtInDefinitions(), ...options }, () => {});
const faults = (text, xml = xmlOf(text)) => faultsOf(xml, JSON.parse(writeJson(sheetOf(text))));
const all = (xml, pattern) => [...xml.matchAll(pattern)].map((match) => match.slice(1).join(' '));
const measuresWith = (xml, part) =>
  xml.split('<measure ').flatMap((measure, number) => (number > 0 && measure.includes(part) ? [number] : []));
const words = (xml) =>
  xml
    .replace(/<[^>]*>/g, ' ')
    .trim()
    .replace(/ +/g, ' ');

test.each(readdirSync('leadsheets').filter((name) => name.endsWith('.ls')))(
  '%s reads back with its own notes and chords',
  (name) => {
    expect(faults(readFileSync(`leadsheets/${name}`, 'utf8'))).toEqual([]);
  },
);

test('any melody reads back, in any key and meter and on any stave', () => {
  const of = fc.constantFrom;
  const note = fc.tuple(
    of('r', 'c', 'c#', 'cb', 'b#', 'b', 'bb', 'f-', 'f#-', 'e--', 'fb+'),
    of('1', '2.', '4', '8', '16', '4/3', '8/3', '2/3+16/3', '8+32/3', '16/5', '8/7', '480'),
  );
  const texts = fc
    .tuple(
      of('4 4', '3 4', '6 8', '5 4', '2 2', '7 8', '12 8'),
      fc.integer({ min: -7, max: 7 }),
      of('treble', 'bass', 'grand', 'auto'),
      fc.array(note, { maxLength: 40, size: 'max' }),
    )
    .map(([meter, key, stave, notes]) => {
      const melody = notes.map((parts) => parts.join('')).join(' ');
      return `(meter ${meter}) (key ${key}) C F G | D | (part (type melody) (stave ${stave})) ${melody}`;
    });
  fc.assert(fc.property(texts, (text) => void expect(faults(text)).toEqual([])));
});

test.each([
  ['<duration>120', '<duration>60', 'measure 1: it does not add up'],
  ['>quarter</type>', '>half</type>', 'measure 1: a value is not its duration'],
  ['<accidental>sharp</accidental>', '', 'measure 1: an accidental is missing'],
  ['<octave>4', '<octave>5', "not the sheet's notes"],
  ['<tie type="stop"/>', '', 'a tie goes nowhere'],
  ['"yes">120</offset>', '"yes">60</offset>', "not the sheet's chords"],
])('the check notices %s becoming %s', (right, wrong, fault) => {
  const text = 'C G | f#4 g1';
  expect(faults(text, xmlOf(text).replace(right, wrong))).toContain(fault);
});

test('a title stays text', () => {
  expect(xmlOf('(title Água: Q&A <take 2>\u0007) C |')).toContain(
    '>Água: Q&amp;A &lt;take 2&gt;\ufffd</work-title>',
  );
});

test("a note below MusicXML's lowest octave keeps its pitch", () => {
  expect(all(xmlOf('d-----'), /<pitch>(.*?)<\/pitch>/g).map(words)).toEqual(['D -12 0']);
});

test('C flat and B sharp are in the octaves that they are written in', () => {
  expect(all(xmlOf('cb b#'), /<pitch>(.*?)<\/pitch>/g).map(words)).toEqual(['C -1 5', 'B 1 3']);
});

test.each([
  ['Bb7', 'B -1 dominant'],
  ['F#m7b5', 'F 1 half-diminished'],
  ['Co7', 'C diminished-seventh'],
  ['CmM7', 'C major-minor'],
  ['C7b9', 'C dominant 9 -1 add'],
  ['C13b9', 'C dominant-13th 9 -1 alter'],
  ['C7alt', 'C dominant 5 1 alter 9 1 add'],
  ['C7sus4', 'C suspended-fourth 7 0 add'],
  ['C69', 'C major-sixth 9 0 add'],
  ['C7no5', 'C dominant 5 0 subtract'],
  ['Cm7/Bb', 'C minor-seventh B -1'],
  ['D\\C7', 'D major C dominant'],
  ['NC', 'C none'],
  ['Cwhat', 'C other'],
])('%s is a harmony of its kind', (symbol, expected) => {
  expect(words(harmonyXml(symbol))).toBe(expected);
});

test.each([
  ['D7b13', '7', 'D dominant 13 -1 add'],
  ['Cmb6', 'm', 'C minor 6 -1 add'],
  ['CM7#11', 'M7', 'C major-seventh 11 1 add'],
  ['Cm9b5', 'm9', 'C minor-ninth 5 -1 alter'],
  ['C7b9b5', '7', 'C dominant 9 -1 add 5 -1 alter'],
  ['CoM7', 'oM7', 'C diminished'],
])(
  '%s is the text %s and the degrees that it names, which MuseScore prints in turn',
  (symbol, text, meaning) => {
    const xml = harmonyXml(symbol);
    expect([all(xml, /<kind text="(.*?)"/g), words(xml), xml.includes('print-object')]).toEqual([
      [text],
      meaning,
      false,
    ]);
  },
);

test('a chart of every chord type reads back as written, and its slashes as no notes', () => {
  const symbols = [...CHORD_TYPES.keys()].map((suffix) => `D${suffix.replace(/_$/, '')}`);
  const { sheet, remarks } = imported(readMusicXml, xmlOf(`${symbols.join(' | ')} |`));
  expect([sheet.chords.map(({ symbol }) => symbol), sheet.parts[0].notes, remarks]).toEqual([
    symbols,
    [],
    [],
  ]);
});

test.each([
  ['(key 0)', 'B 4'],
  ['(key -2)', 'B -1 4'],
  ['(key 4) (part (type melody) (stave bass))', 'D 1 3'],
])('with %s, slashes stand on the middle line and need no accidental', (opening, pitch) => {
  const xml = xmlOf(`C | ${opening}`);
  expect(all(xml, /<pitch>(.*?)<\/pitch>.*?<notehead>slash</g).map(words)).toEqual(Array(4).fill(pitch));
});

test("every chord type is built on a kind with the type's own third", () => {
  const wrong = [...CHORD_TYPES].filter(([name]) => /<degree-value>3</.test(harmonyXml(`C${name}`)));
  expect(wrong.map(([name]) => name)).toEqual([]);
});

test('choruses come in order with their names, and sections end in double bars', () => {
  const xml = xmlOf(
    'C | (section (style latin)) F | G | (part (type melody) (title Head)) c (part (type melody)) d',
  );
  expect(all(xml, /<rehearsal enclosure="none">(.*?)</g)).toEqual(['Head', 'Chorus 2']);
  expect(measuresWith(xml, 'light-light')).toEqual([1, 3, 4]);
  expect(measuresWith(xml, 'light-heavy')).toEqual([6]);
  expect(measuresWith(xml, '>Latin<')).toEqual([2, 5]);
});

test('chords that go on without a melody get slashes, and a short ending keeps its rests', () => {
  const xml = xmlOf(
    `${'C | '.repeat(6)} (part (type melody)) c (part (type melody)) c1 c (part (type melody))`,
  );
  expect(measuresWith(xml, '<slash type="start"')).toEqual([2, 13]);
  expect(measuresWith(xml, '<slash type="stop"')).toEqual([7]);
});

test('notes are coloured by their role only when asked', () => {
  const text = 'CM7 | c4 d4 r4 c#4';
  expect(all(xmlOf(text, { colors: true }), /<note color="(.*?)"/g)).toEqual(['#128A2E', '#D42020']);
  expect(xmlOf(text)).not.toContain('color');
});

test.each([
  ['four bars to a line', 'C | '.repeat(12), [5, 9]],
  ["the sheet's own layout", `(layout 2 6) ${'C | '.repeat(14)}`, [3, 9]],
  ['a pickup bar on the first line', `NC | ${'C | '.repeat(8)}`, [6]],
  ['a new line for a section', `${'C | '.repeat(6)} (section (style)) ${'C | '.repeat(8)}`, [5, 7, 11]],
  ['two bars of sixteenths', 'c16 '.repeat(96), [3, 5]],
  ['fewer bars than the layout where they do not fit', `(layout 4) ${'c16 '.repeat(64)}`, [3]],
])('lines break with %s', (_, text, starts) => {
  expect(measuresWith(xmlOf(text, { writtenOut: true }), 'new-system')).toEqual(starts);
});

test.each([
  ['-2 -2 -2', 'd1', ['-1 -2']],
  ['-9 -9 -9', 'd1', ['-5 -9']],
  ['-2 -2 -14', 'd1', ['-1 -2 -1']],
  ['0 0 12', 'd1', ['0 0 1']],
  ['3 3 3', 'd1', ['2 3']],
  ['-2', 'd1', []],
  ['-2', '', ['-1 -2']],
])('(playback-transpose %s) with the melody %j is a transposition of %j', (semitones, melody, expected) => {
  const xml = xmlOf(`(key 2) (playback-transpose ${semitones}) D | ${melody}`);
  expect(all(xml, /<transpose>(.*?)<\/transpose>/g).map(words)).toEqual(expected);
});

test.each([
  ['(style swing) C | C |', ['1: 2 1 eighth']],
  ['(style swing (swing 0.6)) C |', ['1: 3 2 eighth']],
  ['(style swing (swing 0.5)) C |', []],
  ['(style bossa) C |', []],
  ['(meter 6 8) C |', []],
  [
    '(style latin) C | (section (style swing)) C | (part (type melody)) c1 (part (type melody)) c1',
    ['2: 2 1 eighth', '3: straight', '4: 2 1 eighth'],
  ],
])('%s swings as %j', (text, expected) => {
  const swings = xmlOf(text)
    .split('<measure ')
    .flatMap((measure, number) =>
      all(measure, /<swing>(.*?)<\/swing>/g).map(
        (swing) => `${number}: ${words(swing.replace('<straight/>', 'straight'))}`,
      ),
    );
  expect(swings).toEqual(expected);
});

test.each([
  ['c4/3 d8/3', ['3 2 eighth', '3 2']],
  ['c2/3 d4/3', ['3 2 quarter', '3 2']],
  ['c8/3 d16/3 e16/3 f8/3', ['3 2', '3 2 eighth', '3 2 eighth', '3 2']],
])('in %s, a note of another value than its tuplet counts says which that is', (melody, expected) => {
  expect(all(xmlOf(`C | ${melody}`), /<time-modification>(.*?)<\/time-mod/g).map(words)).toEqual(expected);
});

test('the built-in vocabulary changes no chord', () => {
  const symbols = [...CHORD_TYPES.keys()].map((suffix) => `C${suffix}`);
  expect(symbols.filter((symbol) => harmonyXml(symbol, builtInDefinitions()) !== harmonyXml(symbol))).toEqual(
    [],
  );
});
