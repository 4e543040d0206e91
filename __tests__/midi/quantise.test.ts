// How played keys are written down.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { quantise } from '../../src/formats/midi/quantise';
import { performSheet } from '../../src/model/band/perform';
import { withFormChanges } from '../../src/model/leadsheet/form';
import { pitchName } from '../../src/model/theory/pitch';
import { styleFinder } from '../../src/model/band/style/find-style';
import { builtInStyles } from '../../src/storage/styles';
import { sheetOf } from '../support/sheets';

const styles = builtInStyles();
const styleOf = styleFinder(styles);
const BAR = { from: 0, to: 480 };
const written = (text, ...strokes) =>
  quantise(
    styleOf,
    sheetOf(text),
    BAR,
    strokes.map(([midi, from, to]) => ({ midi, from, to })),
  )
    .map(({ slot, slots, pitch }) => `${pitchName(pitch)} ${slot}+${slots}`)
    .join(', ');

test.each(['swing', 'latin'])('a line played loosely in %s comes back as it was written', (style) => {
  const figures = [
    'c4',
    'c8 d8',
    'r8 e8',
    'r4',
    'c8/3 d8/3 e8/3',
    'g16 f16 e16 d16',
    'c8 d16 e16',
    'c4/3 d4/3 e4/3',
    'a4. g8',
  ];
  const lines = fc.array(fc.constantFrom(...figures), { minLength: 1, maxLength: 8 });
  const errors = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 40, maxLength: 40 });
  fc.assert(
    fc.property(lines, errors, (line, error) => {
      const sheet = sheetOf(`(style ${style}) C | ${line.join(' ')}`);
      const strokes = [...performSheet(sheet, { band: false, styles })]
        .flat()
        .map(({ midi, from, to }, index) => ({ midi, from: from + error[index], to: to - 8 }));
      expect(quantise(styleOf, sheet, { from: 0, to: sheet.bars * 480 }, strokes)).toEqual(
        sheet.parts[0].notes,
      );
    }),
    { numRuns: 300 },
  );
});

test('eighths are eighths however hard they are swung', () => {
  expect(written('C |', [60, -8, 50], [62, 64, 110], [64, 126, 190], [65, 207, 236])).toBe(
    'c 0+60, d 60+60, e 120+60, f 180+60',
  );
});

test('a chord gives its top note, spelled for the harmony', () => {
  expect(written('F#7 | ', [61, 0, 240], [70, 3, 236], [66, 5, 240])).toBe('a# 0+240');
});

test('notes played in the count-in are left out, and one held past the end is cut', () => {
  expect(written('C |', [59, -120, -60], [60, 360, 900])).toBe('c 360+120');
});

test('the part of a transposing instrument is written as it reads', () => {
  expect(written('(playback-transpose -2 -2 -2) D |', [60, 0, 120])).toBe('d 0+120');
});

test('6/8 has three eighths to the beat', () => {
  expect(written('(meter 6 8) C | C |', [60, 4, 50], [62, 66, 110], [64, 113, 170], [65, 184, 350])).toBe(
    'c 0+60, d 60+60, e 120+60, f 180+180',
  );
});

test('after a bar of 7/8, eighths are swung and written from the bar line', () => {
  const sheet = withFormChanges(sheetOf('(meter 7 8) C | C | C | r2+4+8 c8 d8 e8 f8'), [
    { bar: 1, meter: { beats: 4, unit: 4 } },
  ]);
  const strokes = [...performSheet(sheet, { band: false, styles })].flat();
  expect(strokes.map(({ from }) => from)).toEqual([420, 500, 540, 620]);
  expect(quantise(styleOf, sheet, { from: 420, to: 900 }, strokes)).toEqual(sheet.parts[0].notes);
});

test('whatever is played, the notes are in order, apart and inside the span', () => {
  const strokes = fc.array(fc.tuple(fc.nat(127), fc.integer({ min: -200, max: 1200 }), fc.nat(300)), {
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(strokes, fc.constantFrom('4 4', '7 8', '5 16'), fc.nat(400), (keys, meter, from) => {
      const played = keys.map(([midi, start, slots]) => ({ midi, from: start, to: start + slots }));
      let end = from;
      for (const { slot, slots } of quantise(
        styleOf,
        sheetOf(`(meter ${meter}) C |`),
        { from, to: 900 },
        played,
      )) {
        expect(slot >= end && slots > 0).toBe(true);
        end = slot + slots;
      }
      expect(end).toBeLessThanOrEqual(900);
    }),
  );
});
