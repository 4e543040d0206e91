// How solos are phrased and played.
import { describe, expect, test } from '@jest/globals';
import { harmonyOf, sonorityAt } from '../../src/model/harmony/harmony';
import { scaleAt } from '../../src/model/harmony/scale';
import { setChorus } from '../../src/model/leadsheet/chorus';
import { barAt, barStart, withFormChanges } from '../../src/model/leadsheet/form';
import { endOf, startingIn } from '../../src/model/leadsheet/timeline';
import { isSettled } from '../../src/model/lines/chord-scale';
import { settingOf } from '../../src/model/lines/setting';
import { withChoruses } from '../../src/model/solo/choruses';
import { sideSlipped } from '../../src/model/solo/side-slip';
import { toneName } from '../../src/model/theory/tone';
import { sounds, toneSet } from '../../src/model/vocabulary/tone-set';
import { sheetOf } from '../support/sheets';
import { vocabulary } from '../vocab/built-in';

const CHANGES =
  'Dm7 | G7 | CM7 | A7 | Dm7 | G7 | Em7 A7 | Dm7 G7 | Gm7 | C7 | FM7 | Bb7 | Em7 | A7 | Dm7 G7 | CM7 |';
const SEEDS = Array.from({ length: 16 }, (_, seed) => seed);
const takes = (sheet, choruses = 1, seeds = SEEDS, options = {}) =>
  seeds.map((seed) =>
    withChoruses(vocabulary, sheet, choruses, seed, options).parts.map(({ notes }) => notes),
  );
const solosOn = (text) => takes(sheetOf(text)).flat();
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const share = (all, counts) => mean(all.map((one, index) => Number(counts(one, index))));
const barsOf = (notes) =>
  Array.from({ length: 16 }, (_, bar) => startingIn(notes, { from: 480 * bar, to: 480 * (bar + 1) }));

const sheet = sheetOf(CHANGES);
const solos = solosOn(CHANGES);
// A ratio over sixteen solos varies by as much as its margin.
const longSolos = takes(sheet, 4, [...Array(48).keys()]);

test('solos land on chord tones at the changes, and anticipate some', () => {
  const harmony = harmonyOf(vocabulary, sheet);
  const isChange = (slot) => sheet.chords.some((chord) => chord.slot === slot);
  const inChordAt = (slot, { pitch }) => sounds(sonorityAt(harmony, slot).chordSet, pitch.midi);
  const landings = solos.flat().filter(({ slot }) => isChange(slot));
  const early = solos.flat().filter(({ slot, slots }) => isChange(slot + 60) && slots > 60);
  expect(share(landings, (note) => inChordAt(note.slot, note))).toBeGreaterThan(0.6);
  expect(early.length).toBeGreaterThan(SEEDS.length / 2);
  expect(share(early, (note) => inChordAt(note.slot + 60, note))).toBeGreaterThan(0.5);
});

test('they leave a bar empty at times, and break into double time at others', () => {
  const counts = solos.flatMap(barsOf).map((bar) => bar.length);
  expect(share(counts, (count) => count <= 1)).toBeGreaterThan(0.02);
  expect(share(counts, (count) => count >= 12)).toBeGreaterThan(0.02);
});

test('most take up a motif: a short phrase comes back within two bars, in its rhythm and contour', () => {
  const shapeOf = (notes) =>
    notes
      .map(
        ({ slot, pitch }, index) =>
          `${slot - notes[0].slot}:${Math.sign(pitch.midi - (notes[index - 1]?.pitch.midi ?? 0))}`,
      )
      .join();
  const develops = (notes) => {
    const starts = notes.flatMap(({ slot }, index) =>
      index === 0 || slot - endOf(notes[index - 1]) >= 120 ? [index] : [],
    );
    return starts.slice(1).some((next, at) => {
      const motif = notes.slice(starts[at], next);
      const isDue = [480, 960].includes(notes[next].slot - motif[0].slot);
      return motif.length >= 3 && isDue && shapeOf(notes.slice(next, next + motif.length)) === shapeOf(motif);
    });
  };
  expect(share(solosOn(CHANGES.repeat(2)), develops)).toBeGreaterThan(0.5);
});

test('the third of four choruses is busier and higher than the first', () => {
  const [first, third] = [0, 2].map((chorus) => longSolos.flatMap((choruses) => choruses[chorus]));
  const height = (notes) => mean(notes.map(({ pitch }) => pitch.midi));
  expect(third.length / first.length).toBeGreaterThan(1.1);
  expect(height(third) - height(first)).toBeGreaterThan(1.5);
});

test('a solo goes outside only when asked to, and then at its height', () => {
  const harmony = harmonyOf(vocabulary, sheet);
  const isOutside = ({ slot, pitch }) => !sounds(toneSet(scaleAt(harmony, slot).tones), pitch.midi);
  const runsOutside = (all, ...choruses) =>
    all
      .flatMap((solo) => choruses.map((chorus) => solo[chorus]))
      .flatMap((notes) => notes.filter((_, at) => at >= 3 && notes.slice(at - 3, at).every(isOutside)))
      .length;
  const slipping = takes(sheet, 4, SEEDS, { sideSlips: true });
  const inside = longSolos.slice(0, SEEDS.length);
  expect(slipping.map(([first]) => first)).toEqual(inside.map(([first]) => first));
  expect(runsOutside(slipping, 2, 3)).toBeGreaterThan(1.5 * runsOutside(inside, 2, 3));
});

test('a side-slip moves a run by a half step, and leaves the change and the landing alone', () => {
  const tune = sheetOf('G7 | CM7 | (part (type melody)) g8 a8 b8 d+8 f+8 e+8 d+8 b8 c+2 r2');
  const { notes } = tune.parts[0];
  const soloist = settingOf(vocabulary, tune, 0, { from: 0, to: 960 });
  const played = (licks) =>
    sideSlipped(soloist, notes, licks)
      .map(({ pitch }) => toneName(pitch.tone))
      .join(' ');
  expect(played([])).toBe('g g# a# c# e d# c# a# c');
  expect(played([{ notes }])).toBe('g a b d f e d b c');
});

test('a ballad gives more time to long notes and less to eighths than a bebop tune, which has no sixteenths', () => {
  const [ballad, bebop] = ['(tempo 60) (style ballad)', '(tempo 260)'].map((top) =>
    solosOn(`${top} ${CHANGES}`).flat(),
  );
  const lasting = (notes, least, most = least) =>
    mean(notes.map(({ slots }) => (slots >= least && slots <= most ? slots : 0))) /
    mean(notes.map(({ slots }) => slots));
  expect(lasting(ballad, 180, Infinity)).toBeGreaterThan(1.5 * lasting(bebop, 180, Infinity));
  expect(lasting(ballad, 60)).toBeLessThan(0.7 * lasting(bebop, 60));
  expect([lasting(ballad, 30) > 0.05, lasting(bebop, 30)]).toEqual([true, 0]);
});

describe('in a slow ballad', () => {
  const ballad = sheetOf(
    `(tempo 66.0) (key -5) ${'Ebm7 Bb7 | Ebm7 Ab7 | DbM7 Gb9 | Fm7 Eo | Ebm7 | Cm7 F7 | Bbm7 Eb7 Ebm7 Ab7 | Db6 Bb7 | '.repeat(2)}`,
  );
  const lines = takes(ballad).flat();
  const runsOf = (length, slots) =>
    lines
      .flatMap((notes) => notes.map((_, at) => notes.slice(at, at + length)))
      .filter((run) => run.length === length && endOf(run.at(-1)) - run[0].slot <= length * slots);

  test('quick runs travel, and do not circle within a fifth', () => {
    const runs = runsOf(12, 30).map((run) => run.map(({ pitch }) => pitch.midi));
    expect(runs.length).toBeGreaterThan(500);
    expect(share(runs, (run) => Math.max(...run) - Math.min(...run) <= 7)).toBeLessThan(0.07);
  });

  test('sextuplets last two beats at most', () => {
    expect(runsOf(12, 20).length).toBeGreaterThan(0);
    expect(runsOf(18, 20).filter(([{ slot }]) => slot % 120 === 0)).toEqual([]);
  });

  test('a note suits every chord that it is held into', () => {
    const { chordScaleAt } = settingOf(vocabulary, ballad, 0, { from: 0, to: 16 * 480 });
    const held = lines
      .flat()
      .flatMap((note) =>
        startingIn(ballad.chords, { from: note.slot + 1, to: endOf(note) - 60 }).map(({ slot }) =>
          isSettled(chordScaleAt(slot), note.pitch.midi),
        ),
      );
    expect(held.length).toBeGreaterThan(SEEDS.length);
    expect(held).not.toContain(false);
  });
});

test('a solo follows changes of meter and tempo', () => {
  const form = withFormChanges(sheetOf(`(tempo 100) ${'C7 | '.repeat(24)}`), [
    { bar: 8, meter: { beats: 6, unit: 8 } },
    { bar: 16, meter: { beats: 7, unit: 8 }, tempo: 300 },
  ]);
  const notes = takes(form).flat(2);
  const offsetsIn = (from, to) =>
    notes
      .filter(({ slot }) => slot >= barStart(form, from) && slot < barStart(form, to))
      .map(({ slot }) => slot - barAt(form, slot).from);
  expect(offsetsIn(0, 8).some((offset) => offset % 30 !== 0)).toBe(true);
  expect(share(offsetsIn(8, 16), (offset) => offset % 30 === 0)).toBeGreaterThan(0.99);
  expect(new Set(offsetsIn(16, 24).filter((offset) => offset % 40 !== 0 || offset % 120 === 0))).toEqual(
    new Set([0, 60, 120, 180, 240, 300, 360]),
  );
});

test('an added chorus leaves the intro and the coda alone', () => {
  const notes = takes(setChorus(sheet, { from: 4, to: 12 }), 2).flat(2);
  expect(Math.min(...notes.map(({ slot }) => slot))).toBe(4 * 480);
  expect(Math.max(...notes.map(endOf))).toBe(12 * 480);
});

test('later choruses come back to figures of the first, far more than another solo happens to', () => {
  const figuresOf = (notes) =>
    notes.slice(7).map((_, at) =>
      notes
        .slice(at, at + 8)
        .map(({ slot, pitch }) => `${(slot - notes[at].slot) % 480}:${pitch.midi - notes[at].pitch.midi}`)
        .join(),
    );
  const returns = (firstOf) =>
    longSolos.flatMap((solo, index) => {
      const known = new Set(figuresOf(firstOf(index)));
      return figuresOf(solo.slice(1).flat()).filter((figure) => known.has(figure));
    }).length;
  expect(returns((index) => longSolos[index][0])).toBeGreaterThan(
    2 * returns((index) => longSolos.at(index - 1)[0]),
  );
});

test('the last bar of eight has more silence than the bars that lead to the cadence', () => {
  const notesIn = (bar) =>
    longSolos.flat().flatMap((notes) => [bar, bar + 8].flatMap((at) => barsOf(notes)[at])).length;
  expect(notesIn(7)).toBeLessThan(0.9 * notesIn(5));
});

test('a solo of chord tones has nothing else, in eighths and longer, and still moves', () => {
  const harmony = harmonyOf(vocabulary, sheet);
  const notes = takes(sheet, 1, SEEDS, { level: 'chord-tones' }).flat(2);
  // A note may come an eighth before its chord.
  const belongs = ({ slot, pitch }) =>
    [slot, slot + 60].some((at) => sounds(sonorityAt(harmony, at)?.chordSet ?? 0, pitch.midi));
  expect(notes.filter((note) => !belongs(note) || note.slot % 60 > 0 || note.slots < 60)).toEqual([]);
  expect(notes.length / SEEDS.length / sheet.bars).toBeGreaterThan(3);
  expect(share(notes, ({ pitch }, at) => pitch.midi === notes[at - 1]?.pitch.midi)).toBeLessThan(0.12);
});

test('plain bebop has approach notes and triplets, and nothing quicker', () => {
  const harmony = harmonyOf(vocabulary, sheet);
  const notes = takes(sheet, 1, SEEDS, { level: 'bebop' }).flat(2);
  expect(Math.min(...notes.map(({ slots }) => slots))).toBe(40);
  expect(
    share(notes, ({ slot, pitch }) => !sounds(toneSet(scaleAt(harmony, slot).tones), pitch.midi)),
  ).toBeGreaterThan(0.03);
});

test('no solo gets stuck on one note', () => {
  const isStuck = (notes, at) =>
    at >= 7 && new Set(notes.slice(at - 7, at + 1).map(({ pitch }) => pitch.midi)).size === 1;
  expect(longSolos.flat().filter((notes) => notes.some((_, at) => isStuck(notes, at)))).toHaveLength(0);
});

test('a solo that is the first chorus is titled, so that the band does not take it for the head', () => {
  const titlesOn = (text) => withChoruses(vocabulary, sheetOf(text), 1, 1).parts.map(({ title }) => title);
  expect([titlesOn('C | F |'), titlesOn('C | F | c1 f1')]).toEqual([['Solo'], ['', '']]);
});
