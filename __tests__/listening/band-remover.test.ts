// Finding the band in a recording, and taking it out.
import { expect, test } from '@jest/globals';
import { BandRemover } from '../../src/model/listening/band-remover';
import { bandStartIn } from '../../src/model/listening/band-times';
import { timeOnClock } from '../../src/model/listening/clocks';
import { levelOfSound, resampler } from '../../src/model/listening/samples';
import { evenNotes, horn, mixed, noise, RATE, throughRoom } from '../support/horn';

const SECONDS = 12;
/** Noise below 2,750 Hz. */
const band = resampler(RATE / 4)(noise(SECONDS / 4, 0.4));
const player = horn(evenNotes([60, 64, 67, 70, 69, 65, 62, 59], 2, 1), SECONDS);
const PIECE = 3000;

function withoutBand(recording, played = band) {
  const left = new Float32Array(recording.length);
  let length = 0;
  const remover = new BandRemover((samples) => (left.set(samples, length), (length += samples.length)));
  for (let from = 0; from < recording.length; from += PIECE) {
    remover.hear(recording.subarray(from, from + PIECE));
    remover.hearBand(played.subarray(from, from + PIECE));
  }
  const waiting = (recording.length - length) / RATE;
  return { left, waiting, times: remover.finish() };
}

const delayAt = (times, seconds) => seconds - timeOnClock(times, 'seconds', 'bandSeconds', seconds);

test.each([0.06, -0.9])(
  'a band that is heard %d s late, by a drifting clock, is found and taken out',
  (delay) => {
    const heard = throughRoom(band, delay, 80e-6);
    const { left, times, waiting } = withoutBand(mixed(player, heard));
    expect(delayAt(times, 8)).toBeCloseTo(delay - 8 * 80e-6, 3);
    const error = left.map((sample, index) => sample - player[index]).subarray(3 * RATE, 10 * RATE);
    expect(levelOfSound(error) / levelOfSound(heard)).toBeLessThan(0.2);
    expect(waiting).toBeLessThan(3.2);
  },
);

test('the band is found again after a drop-out', () => {
  const recording = throughRoom(band, 0.05);
  recording.set(throughRoom(band, 0.25).subarray(6 * RATE), 6 * RATE);
  const { times } = withoutBand(mixed(player, recording));
  expect(delayAt(times, 3)).toBeCloseTo(0.05, 3);
  expect(delayAt(times, 9)).toBeCloseTo(0.25, 3);
});

test('in headphones no band is found, and the recording is left as it is', () => {
  const recording = mixed(player, noise(SECONDS, 0.01, 2));
  const { left, times } = withoutBand(recording);
  expect(times).toBeUndefined();
  expect(Buffer.from(left.buffer).equals(Buffer.from(recording.buffer))).toBe(true);
  expect(bandStartIn(recording, band)).toBeUndefined();
});

test('a tap on the microphone is not taken for a click of the count-in', () => {
  const [recording, clicks] = [noise(SECONDS, 0.01, 2), noise(SECONDS, 0.001, 3)];
  recording[3 * RATE] = 1;
  for (const beat of [0, 1, 2, 3]) clicks[((beat + 1) * RATE) / 2] = 1;
  expect(bandStartIn(recording, clicks)).toBeUndefined();
});

test.each([7, -7])('the band is found in a recording where it starts at %d s', (start) => {
  expect(bandStartIn(mixed(player, throughRoom(band, start)), band) / RATE).toBeCloseTo(start, 2);
});
