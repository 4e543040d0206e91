// The roles of notes, and the guide's rules of thumb.
import { expect, test } from '@jest/globals';
import { rulesOfThumb } from '../../src/model/review/rules';
import { roleOf } from '../../src/model/advice/roles';
import { harmonyOf, sonorityAt } from '../../src/model/harmony/harmony';
import { degreeOf } from '../../src/model/vocabulary/sonority';
import { sheetOf } from '../support/sheets';
import { vocabulary } from '../vocab/built-in';

const reviewOf = (text) => rulesOfThumb(vocabulary, sheetOf(text), 0);
const remarksOn = (text) => reviewOf(text).remarks.map(({ span, text }) => `${span.from}-${span.to} ${text}`);

test.each([
  ['C7 e4 d4 d#4 e4', ['chord 3rd', 'color 9th', 'color #9', 'chord 3rd']],
  ['CM7 f8 d#8 e4 db2', ['approach 11th', 'approach #9', 'chord 3rd', 'outside b9']],
  ['CM7 Ab7 r4. ab8 r2', ['approach b13']],
])('the notes of %s are %j', (text, expected) => {
  const sheet = sheetOf(text);
  const [harmony, { notes }] = [harmonyOf(vocabulary, sheet), sheet.parts[0]];
  const degree = ({ slot, pitch }) => degreeOf(sonorityAt(harmony, slot), pitch.midi);
  expect(notes.map((note) => `${roleOf(harmony, notes, note)} ${degree(note)}`)).toEqual(expected);
});

test('leaps, repeated notes and outside notes are pointed out in order', () => {
  expect(remarksOn('CM7 | CM7 | c4 a4 g8 g8 g4 ab2 r2')).toEqual([
    '0-240 leap up a sixth, C4 to A4',
    '240-480 repeated note: G4 3 times in a row',
    '480-720 outside note: A♭ (♭13) over CM7 does not resolve',
  ]);
});

test('tritones and fifths are not listed', () => {
  expect(remarksOn('C7 | c4 g4 e4 bb4')).toEqual([]);
});

test('a leap or a repeat across a rest is none', () => {
  expect(remarksOn('C | C | c4 r4 c+4 r4 c+4')).toEqual([]);
});

test('a long stretch without a rest wants space', () => {
  const bars = (count) => 'c d e g a g e d '.repeat(count);
  expect(remarksOn(`C ${bars(6)}`)).toEqual(['0-2880 6 bars without a rest: leave some space']);
  expect(remarksOn(`C ${bars(3)} r4 ${bars(3)}`)).toEqual([]);
});

test('the figures count only the bars that are written', () => {
  expect(reviewOf('C | C | C | C | c4 d4 d4 b4 g2 r2').summary).toEqual([
    'The part has 5 notes, or 2.5 to a bar, with none outside.',
    '75% of the moves are a fourth or less; the masters have 88-96%.',
    '25% of the moves repeat a note; the masters have up to 7%.',
    'Rests take 25% of the time; the masters leave 10-24%.',
    '40% of the notes on a beat are chord tones; the masters have 49% or more.',
  ]);
});

test('an empty chorus has nothing to review', () => {
  expect(reviewOf('C')).toEqual({ summary: ['no notes to review yet'], remarks: [] });
});

test.each([
  ['a chord tone', 'f#8+1', 'chord'],
  ['a colour tone', 'e8+1', 'color'],
  ['a tone of the chord before', 'c8+1', 'outside'],
])(
  '%s, tied over from an eighth before a change, is judged by the chord that it anticipates',
  (_, tied, role) => {
    const sheet = sheetOf(`CM7 | DM7 | r2. r8 ${tied}`);
    const { notes } = sheet.parts[0];
    expect(roleOf(harmonyOf(vocabulary, sheet), notes, notes[0])).toBe(role);
  },
);

test('the review names the chord that a note anticipates, but not one that comes a beat later', () => {
  expect(remarksOn('CM7 | DM7 | r2. r8 c#8+1')).toEqual([]);
  expect(remarksOn('CM7 | DM7 | r2. r8 c8+1').join()).toMatch(/outside note: C .*over DM7/);
  expect(remarksOn('CM7 | DM7 | r2. c#4+1').join()).toMatch(/outside note: C♯ .*over CM7/);
});
