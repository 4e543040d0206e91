// The listen command, on sound that is made here.
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { heardRange } from '../../src/model/listening/heard-range';
import { instrumentNamed, narrowed } from '../../src/model/theory/instruments';
import { run, scratch } from '../support/cli';
import { evenNotes, exportedSound, horn, mixed, noise, RATE, throughRoom, wavOf } from '../support/horn';
import { inProcess } from '../support/in-process';

const LINE = [58, 62, 65, 69, 67, 67, 64, 61];
const midisOf = (notes) => notes.map(({ midi }) => midi);

function listen(samples, ...options) {
  return run(
    scratch({ 'take.wav': wavOf([samples]) }),
    'listen',
    'take.wav',
    '--instrument',
    'tenor',
    ...options,
  );
}

test.each([-30, 30])('a player who is %d cents off is heard rightly, and measured', (cents) => {
  const played = evenNotes(LINE, 0.3, 0.25);
  const { notes } = JSON.parse(listen(horn(played, 2.6, { cents }), '--json').stdout);
  expect(midisOf(notes)).toEqual(LINE);
  notes.forEach((note, index) => {
    expect(Math.abs(note.start - played[index].start)).toBeLessThan(0.03);
    expect(Math.abs(note.cents - cents)).toBeLessThan(4);
  });
});

test('a scoop and a vibrato are part of their note, which is named as the player reads it', () => {
  const played = [
    { start: 0.2, end: 0.8, midi: 60, scoop: 1.2 },
    { start: 1.3, end: 3, midi: 56, vibrato: 0.4 },
  ];
  expect(listen(horn(played, 3.2)).stdout).toBe(
    '2 notes, as written for tenor, in tune.\n\n0:00   D5\n0:01   B♭4\n',
  );
});

test.each([
  [0, 'take.wav: the recording is silent'],
  [0.3, 'take.wav: no notes were heard, only noise'],
])('noise at level %d gives no notes, and says why', (level, message) => {
  expect(listen(noise(3, level), '--json')).toMatchObject({
    stdout: '{"notes":[]}\n',
    stderr: expect.stringContaining(message),
  });
});

test("a family has the range of all its horns, and a beginner's range does not limit hearing", () => {
  const [family, tenor, trumpet] = ['Bb', 'tenor', 'trumpet'].map((name) =>
    heardRange(instrumentNamed(name)),
  );
  expect(family.low).toBe(tenor.low);
  expect(family.high).toBeGreaterThanOrEqual(trumpet.high);
  expect(heardRange(narrowed(instrumentNamed('tenor'), 'C4-C5'))).toEqual({ low: 42, high: 82 });
});

test('an option for a tune needs --over', async () => {
  expect(await inProcess(scratch(), ['listen', 'take.wav', '--tempo', '90'])).toMatchObject({
    status: 2,
    stderr: 'error: --tempo needs --over TUNE\n',
  });
});

describe("a phone's recording", () => {
  const M4A = '\0\0\0\x18ftypM4A ';

  function withPath(folder, ...args) {
    const { PATH } = process.env;
    process.env.PATH = folder;
    try {
      return run(folder, 'listen', ...args);
    } finally {
      process.env.PATH = PATH;
    }
  }

  test('asks for ffmpeg if there is none', () => {
    expect(withPath(scratch({ 'take.m4a': M4A }), 'take.m4a')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('take.m4a: this kind of file needs the program ffmpeg'),
    });
  });

  test('reaches ffmpeg as a file, whatever its name', () => {
    const name = '-i concat:$(x).m4a';
    const ffmpeg = `#!${process.execPath}
      const fs = require('fs');
      fs.writeFileSync('arguments', JSON.stringify(process.argv));
      fs.copyFileSync('converted.wav', process.argv.at(-1).slice('file:'.length));`;
    const folder = scratch({
      [name]: M4A,
      ffmpeg,
      'converted.wav': wavOf([horn(evenNotes([60], 0.2, 0.5), 1)]),
    });
    chmodSync(join(folder, 'ffmpeg'), 0o755);
    expect(midisOf(JSON.parse(withPath(folder, '--json', '--', name).stdout).notes)).toEqual([60]);
    const given = JSON.parse(readFileSync(join(folder, 'arguments'), 'utf8'));
    expect(given[given.indexOf('-i') + 1]).toMatch(/^file:\/.*\/-i concat:\$\(x\)\.m4a$/);
  });
});

describe('over a tune', () => {
  const TUNE = '(tempo 120) (style swing) Gm7 | C7 | FM7 | D7 |';
  const TEMPO = ['--tempo', '160'];
  const [BEAT, SECONDS] = [60 / 160, 11];
  /** Quarter notes from the first bar, after the count-in. */
  const playedFrom = (start) => horn(evenNotes(LINE, start + 4 * BEAT, BEAT), SECONDS);
  const folder = scratch({ 'tune.ls': TUNE });
  let band;
  function bandFrom(start) {
    if (!band) {
      run(folder, 'export', 'tune.ls', '-o', 'track.wav', '--count-in', ...TEMPO);
      band = mixed(new Float32Array(SECONDS * RATE), exportedSound(readFileSync(join(folder, 'track.wav'))));
    }
    return throughRoom(band, start);
  }
  function takeDown(name, samples, ...options) {
    writeFileSync(join(folder, `${name}.wav`), wavOf([samples]));
    return run(
      folder,
      'listen',
      `${name}.wav`,
      '--over',
      'tune.ls',
      '--instrument',
      'tenor',
      '-o',
      `${name}.ls`,
      ...TEMPO,
      ...options,
    );
  }
  async function expectLineIn(name) {
    const { stdout } = await inProcess(folder, ['export', `${name}.ls`, '--to', 'json']);
    // The file holds what a B♭ book has, an octave above the tenor's sound.
    expect(
      JSON.parse(stdout)
        .parts.at(-1)
        .notes.map(({ slot, midi }) => [slot, midi]),
    ).toEqual(LINE.map((midi, beat) => [120 * beat, midi + 12]));
  }

  test('the band on speakers tells where the take starts, and is not written down', async () => {
    const result = takeDown('speakers', mixed(playedFrom(2.7), bandFrom(2.7)));
    expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('Chorus 1') });
    await expectLineIn('speakers');
    expect(readFileSync(join(folder, 'tune.ls'), 'utf8')).toBe(TUNE);
  });

  test('in headphones --start tells it', async () => {
    expect(takeDown('headphones', playedFrom(2.04), '--start', '2').status).toBe(0);
    await expectLineIn('headphones');
  });

  test('the band alone is no take', () => {
    expect(takeDown('nobody', bandFrom(0.05))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no notes were heard, only the band'),
    });
    expect(existsSync(join(folder, 'nobody.ls'))).toBe(false);
  });
});
