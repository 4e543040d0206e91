import { expect, test } from '@jest/globals';
import { formIn } from '../../src/model/leadsheet/form';
import { writeChords } from '../../src/model/notation/chord-stream';
import { readLeadsheet } from '../../src/model/notation/read-leadsheet';
import { readPassage } from '../../src/model/notation/read-passage';

const waltz = formIn({ beats: 3, unit: 4 });

test('typed chords take the bars of the form, and any of those bars can be written again', () => {
  const { chords, chordSlots } = readPassage('C | F / G7 | Am |', waltz).passage;
  expect([chords.map(({ slot }) => slot), chordSlots]).toEqual([[0, 360, 600, 720], 1080]);
  expect(writeChords(chords, waltz, { from: 360, to: 721 })).toBe('F / G7 | Am |');
});

test.each([
  ['?', '"?" is neither a chord nor a note'],
  ['hello', '"hello" is not a note; notes look like c8, bb+4 or r2'],
])('only a file is told that %s belongs in a title', (text, message) => {
  expect(readPassage(text, waltz).diagnostics[0].message).toBe(message);
  expect(readLeadsheet(text).diagnostics[0].message).toContain('text belongs in (title ...)');
});
