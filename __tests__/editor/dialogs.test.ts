// Where keys land in the dialogs of fields, what their lists start with, and what shows around a dialog.
import { expect, test } from '@jest/globals';
import { INSTRUMENTS } from '../../src/model/band/instruments';
import { after, click, editorOf, linesOf, screenOf, sheetIn, type } from '../support/editor';

const focused = ({ dialog }) => dialog.fields[dialog.index];

function reached(opening, key, times) {
  let editor = after('C |', opening);
  return Array.from({ length: times }, () => focused((editor = type(editor, key))).label);
}

/** The fields after the first, as release 9d51772 has them. */
const RELEASED = {
  p: `Composer, Comments, Bars, Meter, Key, Tempo, Style, Swing, Stave, Breakpoint, Volume, Part volume, Melody,
    Melody volume, Melody transpose, Chords, Chord volume, Chord transpose, Bass, Bass volume, Bass transpose, Drum volume`,
  'control-p': 'Parts, Transpose, Paper, Colour notes, Instrument, Write out repeats',
  ':{export} "svg" return': 'Parts, Transpose, Paper, Colour notes, Instrument, Write out repeats',
  ':{export} "mid" return': 'Parts, Transpose, With the band',
  ':{export} "wav" return': 'Parts, Transpose, With the band',
};

test.each(Object.keys(RELEASED))('after %s, counting down or up reaches the fields of 9d51772', (keys) => {
  const labels = RELEASED[keys].split(/,\s+/);
  expect(reached(keys, 'down', labels.length)).toEqual(labels);
  expect(reached(keys, 'up', labels.length)).toEqual(labels.toReversed());
});

test('the preferences show the tune or the mixer, and one OK enters both', () => {
  const tune = after('C |', 'p "Mine"');
  expect(screenOf(tune)).not.toContain('Drum volume');
  for (const mixer of [type(tune, 'control-n'), click(tune, 'Mixer')]) {
    expect(screenOf(mixer)).toContain('Drum volume');
    expect(screenOf(mixer)).not.toContain('Composer');
    expect(sheetIn(type(mixer, '"40" return'))).toMatchObject({ title: 'Mine', mixer: { master: 40 } });
  }
  expect(focused(after('C |', ':{mixer}')).label).toBe('Volume');
});

test('a wrong value on the other page is shown there', () =>
  expect(screenOf(after('C |', 'p up "999" down return'))).toMatch(/Drum volume +999/));

test('the common sounds come first, and every sound is there once', () => {
  const melody = after('C |', ':{mixer} down down');
  expect(focused(melody).options.slice(0, 4)).toEqual(['Grand piano', 'Tenor sax', 'Alto sax', 'Trumpet']);
  for (const { options } of melody.dialog.fields.filter(({ label }) => /^(Melody|Chords|Bass)$/.test(label)))
    expect(options).toHaveLength(INSTRUMENTS.length);
  expect(sheetIn(type(melody, '"tenor" return')).parts[0].instrument).toBe(66);
});

test('the common instruments come first', () =>
  expect(screenOf(after('', ':{instrument}'))).toMatch(/concert.*\n.*trumpet.*\n.*tenor sax.*\n.*alto sax/));

test.each(['C', 'F', 'Bb', 'Eb', 'bass', 'horn', 'tenor', 'english-horn'])('typing %s chooses it', (name) =>
  expect(after('', `:{instrument} "${name}" return`).settings.instrument).toBe(name),
);

test.each([
  ['compact', ''],
  ['large', 'S'],
])('a line of the %s staff is whole or hidden behind a dialog', (_, keys) => {
  const tune = `${'Dm7 G7 | '.repeat(32)} ${'c8 e8 g8 b8 d+8 f+8 a4 '.repeat(32)}`;
  const staff = type(editorOf(tune, { width: 160, height: 50 }), keys);
  const [before, behind] = [staff, type(staff, ':{go to bar}')].map((each) => linesOf(each).slice(1, -3));
  const [top, bottom] = [/╭─/, /╰─/].map((corner) => behind.findIndex((row) => corner.test(row)));
  for (const row of behind.slice(top, bottom + 1)) expect(row).toMatch(/^ +[╭│╰].*[╮│╯]$/);
  // A line of music starts with the number of its first bar.
  const starts = before.flatMap((row, y) => (/^\d+ +Dm7/.test(row) ? y : []));
  const states = starts.slice(1).map((end, line) => {
    const rows = behind.slice(starts[line], end);
    if (rows.every((row, at) => row === before[starts[line] + at])) return 'whole';
    return rows.every((row) => /^$|^ +[╭│╰]/.test(row)) ? 'hidden' : 'cut';
  });
  expect(new Set(states)).toEqual(new Set(['hidden', 'whole']));
});
