import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { excerpt } from '../../src/midi/live/excerpt';
import { partOrder, sheetOrder, withChanges, withPart } from '../../src/midi/live/sheet-copy';
import { setChorus } from '../../src/model/leadsheet/chorus';
import { EMPTY_SHEET, partOf } from '../../src/model/leadsheet/leadsheet';
import { difference, spliced } from '../../src/model/splice';
import { sheetOf } from '../support/sheets';

const CHANGING = 'C | (section (style latin)) (meter 3 4) (tempo 90.0) F7 | G7 | C | c1 d2. v60 e4 f#2 gb2.';

test('any list is made from any other by their difference', () => {
  const lists = fc.array(fc.nat(2));
  fc.assert(
    fc.property(lists, lists, (before, after) => {
      expect(spliced(before, difference(before, after))).toEqual(after);
    }),
    {
      seed: 16,
      examples: [
        [
          [1, 2, 1],
          [1, ...Array(200_000).fill(0), 1],
        ],
      ],
    },
  );
});

test('only what has changed is sent', () => {
  expect(difference([1, 2, 3, 4], [1, 5, 6, 4])).toEqual({ from: 1, to: 3, items: [5, 6] });
});

test('the copy follows one sheet after another, also when they have less', () => {
  const first = setChorus(sheetOf(`${CHANGING} (part (type melody)) g1`), { from: 1, to: 3 });
  let [copy, before] = [EMPTY_SHEET, EMPTY_SHEET];
  for (const sheet of [first, sheetOf('Dm7 | a1')]) {
    copy = withChanges(copy, sheetOrder(before, sheet));
    for (const [index, part] of sheet.parts.entries())
      copy = withPart(copy, partOrder(index, partOf(before, index), part));
    expect(copy).toEqual(sheet);
    before = sheet;
  }
});

test('an audition takes its own bars along, with what is in force there', () => {
  const { sheet, from, to } = excerpt({
    sheet: sheetOf(CHANGING),
    part: 0,
    from: 960,
    to: 1200,
    withChords: true,
  });
  expect({ from, to }).toEqual({ from: 120, to: 360 });
  expect(sheet).toMatchObject({
    bars: 1,
    meter: { beats: 3, unit: 4 },
    tempo: 90,
    sections: [{ bar: 0, style: 'latin' }],
    chords: [{ slot: 0, symbol: 'G7' }],
    parts: [{ notes: [{ slot: 120, slots: 240, pitch: { midi: 66 } }] }],
  });
});
