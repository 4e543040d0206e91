import { describe, expect, test } from '@jest/globals';
import { readMidi } from '../../src/formats/midi/read-midi';
import { feelAt } from '../../src/model/band/feel';
import { styleNamed } from '../../src/storage/styles';
import { barChangesOf } from '../../src/model/leadsheet/form';
import { chordsOf, imported, melodyOf, metersOf } from '../support/imported';
import { sequence, track } from '../support/scores';

const read = (...tracks) => imported(readMidi, sequence(...tracks));
const marker = (slot, text) => [slot, { type: 'marker', text }];
const meter = (slot, numerator) => [slot, { type: 'timeSignature', numerator, denominator: 4 }];
const later = (notes, slots) => notes.map(([slot, ...rest]) => [slot + slots, ...rest]);

const TUNE = [65, 69, 71, 74, 72, 67, 73, 69].map((midi, index) => [240 * index, 240, midi]);
const ROOTS = [38, 43, 36, 45];
const VOICINGS = [
  [53, 57, 60],
  [53, 59, 62],
  [52, 55, 59],
  [55, 61, 64],
];
const BASS = ROOTS.flatMap((root, bar) => [
  [480 * bar, 230, root],
  [480 * bar + 240, 230, root + 7],
]);
const PIANO = VOICINGS.flatMap((chord, bar) => chord.map((midi) => [480 * bar, 460, midi]));
const DRUMS = TUNE.map(([slot]) => [slot, 10, 70]);
const BAND = [track('', 1, PIANO), track('', 2, BASS), track('', 9, DRUMS), track('Flute', 0, TUNE)];
const MELODY = 'f2 a2 b2 d+2 c+2 g2 c#+2 a2';
const CHANGES = '0:Dm7 480:G7 960:CM7 1440:A7';

describe('the melody', () => {
  test('is the track most like one, which is named', () => {
    const { sheet, remarks } = read(...BAND);
    expect([melodyOf(sheet), remarks[0]]).toEqual([MELODY, 'the melody is track 3 "Flute" of 3']);
  });

  test('is the track asked for', () => {
    expect(melodyOf(imported(readMidi, sequence(...BAND), { track: '2' }).sheet)).toMatch(/^d--2 a--2 /);
  });

  test('is a channel of a file of type 0', () => {
    const bass = BASS.flatMap(([slot, slots, noteNumber]) => [
      [slot, { type: 'noteOn', channel: 0, noteNumber, velocity: 80 }],
      [slot + slots, { type: 'noteOn', channel: 0, noteNumber, velocity: 0 }],
    ]);
    const { sheet, remarks } = read(track('Song', 3, [...TUNE, ...bass]));
    expect([sheet.title, remarks[0]]).toEqual(['Song', 'the melody is track 2 "channel 4" of 2']);
  });

  test("is the top of a piano's two hands, over the chords of the rest", () => {
    const { sheet } = read(track('', 0, [...TUNE, ...PIANO, ...BASS]));
    expect([melodyOf(sheet), chordsOf(sheet)]).toEqual([MELODY, CHANGES]);
  });

  test('has swung eighths written even, and triplets as they are', () => {
    const played = [2, 83, 118, 197, 241, 283, 319, 362].map((slot, index) => [
      slot,
      37,
      60 + (index % 2) * 2,
    ]);
    const { sheet } = read(track('', 0, played));
    expect(sheet.parts[0].notes.map(({ slot }) => slot)).toEqual([0, 60, 120, 180, 240, 280, 320, 360]);
    expect(feelAt(styleNamed, sheet, 0).swing).toBeGreaterThan(0.6);
  });

  test('is played even if it was', () => {
    const { sheet } = read(
      track(
        '',
        0,
        [0, 60, 120, 180].map((slot) => [slot, 60, 60]),
      ),
    );
    expect([melodyOf(sheet), feelAt(styleNamed, sheet, 0).swing]).toEqual(['c8 c8 c8 c8', 0.5]);
  });
});

describe('chords', () => {
  test('are named from the band, and said to be guessed', () => {
    const { sheet, remarks } = read(...BAND);
    expect(chordsOf(sheet)).toBe(CHANGES);
    expect(remarks).toContain('the chords are guessed from the other notes');
  });

  test('come from markers where there are any', () => {
    const { sheet, remarks } = read(track('', 0, [marker(0, 'F6'), marker(958, 'Bb7')]), ...BAND);
    expect(chordsOf(sheet)).toBe('0:F6 960:Bb7');
    expect(remarks.join()).not.toContain('chords');
  });

  test('are not taken from rehearsal marks', () => {
    const long = [0, 1, 2, 3].flatMap((time) => later(TUNE, 1920 * time));
    const { sheet } = read(track('', 0, [marker(0, 'A'), marker(3840, 'B')]), track('', 0, long));
    expect([sheet.chords, sheet.sections.map(({ mark }) => mark)]).toEqual([[], ['A', 'B']]);
  });
});

describe('the form', () => {
  test('has the changes of meter, key and tempo, and a short first bar as a pickup', () => {
    const changes = [
      meter(0, 1),
      meter(120, 4),
      meter(600, 3),
      [600, { type: 'keySignature', key: -2, scale: 0 }],
      [600, { type: 'setTempo', microsecondsPerBeat: 666_667 }],
    ];
    const { sheet } = read(
      track('', 0, changes),
      track('', 0, [
        [0, 120, 67],
        [120, 480, 72],
        [600, 360, 70],
      ]),
    );
    expect([melodyOf(sheet), metersOf(sheet), sheet.chorus.from]).toEqual([
      'r2+4 g4 c+1 bb2+4',
      '4/4 4/4 3/4',
      1,
    ]);
    expect(barChangesOf(sheet)).toMatchObject([{ bar: 2, key: -2, tempo: 90 }]);
  });

  test('leaves out a count-in', () => {
    expect(melodyOf(read(track('', 9, DRUMS), track('', 0, later(TUNE, 960))).sheet)).toBe(MELODY);
  });

  test('finds the bar lines of a file that does not start on one', () => {
    const { sheet, remarks } = read(
      ...[TUNE, PIANO, BASS].map((notes, channel) => track('', channel, later(notes, 67))),
    );
    expect([chordsOf(sheet), remarks.at(-1)]).toEqual([CHANGES, 'the bar lines are guessed']);
  });

  test('is called unreliable where there was no click', () => {
    const free = Array.from({ length: 60 }, (_, index) => [index * 97, 90, 60 + (index % 9)]);
    expect(read(track('', 0, free)).remarks.at(-1)).toContain('not played to a click');
  });
});

test('a karaoke file gives its title, and the track that its words fall on', () => {
  const text = (slot, each) => [slot, { type: 'text', text: each }];
  const sung = later(TUNE, 120).map(([slot, slots, midi]) => [slot, slots, midi - 7]);
  const words = [
    text(0, '@KMIDI KARAOKE FILE'),
    text(0, '@TOur Song'),
    ...sung.map(([slot]) => text(slot, 'la')),
  ];
  const { sheet, remarks } = read(track('Words', 0, words), track('One', 0, TUNE), track('Two', 1, sung));
  expect([sheet.title, remarks[0], remarks.at(-1)]).toEqual([
    'Our Song',
    'the melody is track 2 "Two" of 2',
    'left out lyrics',
  ]);
});
