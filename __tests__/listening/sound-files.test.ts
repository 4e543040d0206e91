// Reading sound files. Those in files/ hold half a second of silence and then A 440, three seconds in all.
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { soundOfFile } from '../../src/audio/listening/sound-file';
import { levelOfSound } from '../../src/model/listening/samples';
import { scratch } from '../support/cli';
import { RATE, wavOf } from '../support/horn';

// The Vorbis decoder checks that its memory is an ArrayBuffer, and jest's sandbox has another class of that name.
globalThis.ArrayBuffer = new WebAssembly.Memory({ initial: 0 }).buffer.constructor;

const tone = (rate, seconds = 1, hertz = 440) =>
  new Float32Array(seconds * rate).map((_, index) =>
    index < rate / 2 ? 0 : 0.5 * Math.sin((2 * Math.PI * hertz * index) / rate),
  );
const encoded = (kind) => readFileSync(`__tests__/listening/files/tone.${kind}`);

async function readPath(path) {
  const [pieces, losses] = [[], []];
  for await (const piece of soundOfFile(path, { onLength() {}, onLoss: (loss) => losses.push(loss) }))
    pieces.push(...piece);
  return { samples: Float32Array.from(pieces), losses };
}

/** Under a name that says nothing of its kind. */
const read = (bytes) => readPath(join(scratch({ take: bytes }), 'take'));

/** The right wave at the right time: half a millisecond late would fail. */
function expectTone({ samples }, gain = 1) {
  const error = tone(RATE).map((sample, index) => sample * gain - samples[index]);
  expect(levelOfSound(error.subarray(0, 0.95 * RATE))).toBeLessThan(0.04);
}

test.each([
  { rate: 8000, bits: 8 },
  { rate: 44_100, bits: 16 },
  { rate: 48_000, bits: 24, isExtensible: true },
  { rate: 96_000, bits: 32 },
  { rate: 22_050, bits: 32, isFloat: true },
])('a WAV file is read as %j', async (format) => {
  const sound = await read(wavOf([tone(format.rate)], format));
  expectTone(sound);
  expect(sound.losses).toEqual([]);
});

test('a channel that is silent or out of phase does not lose the player', async () => {
  const left = tone(RATE);
  expectTone(await read(wavOf([left, left.map((sample) => -sample)])));
  expectTone(await read(wavOf([left.map(() => 0), left])), 0.5);
});

test('a pitch too high for listening does not come back as a lower one', async () => {
  const { samples } = await read(wavOf([tone(48_000, 1, 20_000)], { rate: 48_000 }));
  expect(levelOfSound(samples)).toBeLessThan(0.002);
});

test('samples that are not numbers are silence', async () => {
  expectTone(
    await read(wavOf([tone(RATE).fill(NaN, 100, 200).fill(Infinity, 300, 400)], { bits: 32, isFloat: true })),
  );
});

test.each(['flac', 'mp3', 'ogg', 'opus'])("%s is read whole, without its encoder's delay", async (kind) => {
  const sound = await read(encoded(kind));
  expectTone(sound);
  expect(sound.samples.length / RATE).toBeCloseTo(3, 1);
  expect(sound.losses).toEqual([]);
});

test.each(['wav', 'flac', 'mp3', 'ogg', 'opus'])(
  'a cut %s file keeps what was there, and says so',
  async (kind) => {
    const whole = kind === 'wav' ? wavOf([tone(RATE, 3)]) : encoded(kind);
    const sound = await read(whole.subarray(0, Math.round(0.85 * whole.length)));
    expectTone(sound);
    expect(sound.losses).toEqual([
      expect.stringMatching(/take: the file is cut short or damaged; the 0:0[12] /),
    ]);
  },
);

test('an MP3 file that does not state its delay is not late either', async () => {
  const mp3 = encoded('mp3');
  const firstFrame = mp3.indexOf(Buffer.from([0xff, 0xfb]), mp3.indexOf('Info'));
  expectTone(await read(mp3.subarray(firstFrame)));
});

test('a WAV file whose recorder never wrote its size is read to its end', async () => {
  const wav = wavOf([tone(RATE)]);
  wav.writeUInt32LE(0, 40);
  expectTone(await read(wav));
});

test.each([
  ['', /take: the file is empty/],
  ['%PDF-1.4', /take: not a recording in WAV, FLAC, MP3, Ogg or M4A/],
  ['RIFF\0\0\0\0WAVEfm', /take: no sound could be read/],
  ['fLaC', /take: no sound could be read/],
])('%j is refused', async (bytes, message) => {
  await expect(read(bytes)).rejects.toThrow(message);
});

test('a take past the limit is refused before it is read', async () => {
  const header = wavOf([new Float32Array(0)], { rate: 8000, bits: 8 });
  const path = join(scratch({ take: header }), 'take');
  truncateSync(path, 121 * 60 * 8000);
  await expect(readPath(path)).rejects.toThrow(/take: a take may last 120 minutes at most/);
});
