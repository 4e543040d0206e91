import { describe, expect, test } from '@jest/globals';
import { barAt, formIn } from '../../src/model/leadsheet/form';
import { QUARTER } from '../../src/model/theory/duration';
import { readVocabulary } from '../../src/model/vocabulary/read-vocabulary';
import { sonorityOf } from '../../src/model/vocabulary/sonority';
import { isCell } from '../../src/model/vocabulary/vocabulary';
import { filesIn, vocabulary } from './built-in';
import { misfits } from './misfits';

const { items } = vocabulary;
const ofKind = (wanted) => items.filter(({ kind }) => kind === wanted);
const namesOf = (some) => some.map(({ name }) => name);
const familiesOf = (chords) => chords.map(({ symbol }) => sonorityOf(vocabulary, symbol).family).join(' ');
const faultsOf = ({ notes, sequences }) => sequences.flatMap((chords) => misfits(notes, chords));

function lick(sequence, notes) {
  return readVocabulary(`(lick (sequence ${sequence}) (notes ${notes}))`).vocabulary.items[0];
}

/** Intervals and onsets from the first note: the same in any key, over any chord, after any rest. */
function lineOf({ notes }) {
  const [first] = notes;
  return notes.map(({ slot, pitch }) => `${slot - first.slot}:${pitch.midi - first.pitch.midi}`).join(' ');
}

function repeats(describeItem) {
  const descriptions = items.map(describeItem);
  return namesOf(items.filter((_, index) => descriptions.indexOf(descriptions[index]) < index));
}

test.each(filesIn('vocab'))('$name reads without a diagnostic', ({ text }) => {
  expect(readVocabulary(text).diagnostics).toEqual([]);
});

describe('coverage', () => {
  test.each([
    [150, 'cell'],
    [40, 'idiom'],
    [200, 'lick'],
    [12, 'quote'],
  ])('there are at least %i of kind %s', (least, kind) => {
    expect(ofKind(kind).length).toBeGreaterThanOrEqual(least);
  });

  test.each(['CM7', 'Cm7', 'Cm6', 'C7', 'C7b9', 'C7alt', 'Cm7b5', 'Co7', 'C7sus4'])(
    '%s has ten cells and three idioms of its own',
    (wanted) => {
      const isOver = ({ sequences }) => sequences.some(([{ symbol }]) => symbol === wanted);
      expect(ofKind('cell').filter(isOver).length).toBeGreaterThanOrEqual(10);
      expect(ofKind('idiom').filter(isOver).length).toBeGreaterThanOrEqual(3);
    },
  );

  test.each([
    ['minor7 dominant', 4],
    ['minor7 dominant', 8],
    ['minor7 dominant major', 8],
    ['minor7 dominant major major', 16],
    ['half-diminished dominant', 4],
    ['half-diminished dominant', 8],
    ['half-diminished dominant minor', 8],
    ['half-diminished dominant minor minor', 16],
    ['major dominant minor7 dominant', 8],
    ['dominant dominant', 8],
  ])('five licks go over %s in %i beats', (families, beats) => {
    const fitting = ofKind('lick').filter(
      ({ sequences, slots }) => slots === beats * QUARTER && familiesOf(sequences[0]) === families,
    );
    expect(fitting.length).toBeGreaterThanOrEqual(5);
  });

  test('fifteen licks are in 3/4', () => {
    expect(ofKind('lick').filter(({ meter }) => meter.beats === 3).length).toBeGreaterThanOrEqual(15);
  });
});

describe('fit', () => {
  test('every item fits its chords', () => {
    expect(items.flatMap((item) => faultsOf(item).map((fault) => `${item.name}: ${fault}`))).toEqual([]);
  });

  test.each([
    ['CM7 |', 'c4 e4 f2', 'note 3 is held outside the chord'],
    ['Dm7 G7 |', 'd8 f#8 a8 c+8 b4 g4', 'note 2 does not resolve'],
    ['G7 |', 'ab4 bb4 db+4 eb+4', 'too few chord tones'],
  ])('over %s the wrong lick %s is caught: %s', (sequence, notes, fault) => {
    expect(faultsOf(lick(sequence, notes))).toEqual([fault]);
  });

  test.each([-1, 1])('nine licks in ten stop fitting when moved by %i semitone', (semitones) => {
    const move = (note) => ({ ...note, pitch: { midi: note.pitch.midi + semitones } });
    const licks = ofKind('lick');
    const caught = licks.filter((item) => faultsOf({ ...item, notes: item.notes.map(move) }).length > 0);
    expect(caught.length / licks.length).toBeGreaterThan(0.9);
  });
});

describe('form', () => {
  test('no two items are the same line in different keys', () => {
    expect(lineOf(lick('C7 |', 'e8 g8 bb4'))).toBe(lineOf(lick('F7 |', 'r8 a8 c+8 eb+4')));
    expect(repeats(lineOf)).toEqual([]);
  });

  test('names are distinct and short enough for a row of advice', () => {
    expect(repeats(({ name }) => name)).toEqual([]);
    expect(namesOf(items).filter((name) => !/^[\w' ]{1,40}$/.test(name))).toEqual([]);
  });

  test('cells and idioms last whole beats', () => {
    expect(namesOf(items.filter(({ kind, slots }) => isCell(kind) && slots % QUARTER !== 0))).toEqual([]);
  });

  test('licks and quotes end at the bar line after their last chord', () => {
    const endsThere = ({ slots, meter, sequences: [chords] }) =>
      slots === barAt(formIn(meter), chords.at(-1).slot).to;
    expect(namesOf(items.filter((item) => !isCell(item.kind) && !endsThere(item)))).toEqual([]);
  });

  test('no line leaps more than a sixth, as it would with an octave mark missing', () => {
    const leaps = ({ notes }) =>
      notes.slice(1).some(({ pitch }, index) => Math.abs(pitch.midi - notes[index].pitch.midi) > 9);
    expect(namesOf(items.filter(leaps))).toEqual([]);
  });
});
