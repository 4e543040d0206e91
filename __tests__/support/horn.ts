// Sound for the tests of listening: a plain horn, noise, a room, and WAV files of them.
import { seededRandom } from '../../src/model/random';

export const RATE = 22_050;
const { sin, exp, min, max, floor, round, PI } = Math;

/** Notes are `{ start, end, midi }` in seconds. `scoop` and `vibrato` are in semitones. */
export function horn(notes, seconds, { cents = 0, rate = RATE } = {}) {
  const samples = new Float32Array(round(seconds * rate));
  for (const { start, end, midi, scoop = 0, vibrato = 0 } of notes) {
    const [first, length] = [round(start * rate), end - start];
    for (let index = 0, phase = 0; index < length * rate; index++) {
      const time = index / rate;
      const bend = cents / 100 - scoop * exp(-time / 0.05) + vibrato * sin(2 * PI * 5.5 * time);
      phase += (2 * PI * 440 * 2 ** ((midi + bend - 69) / 12)) / rate;
      let wave = 0;
      for (let harmonic = 1; harmonic <= 6; harmonic++) wave += sin(harmonic * phase) / harmonic;
      samples[first + index] += 0.2 * wave * max(0, min(1, time / 0.015, (length - time) / 0.015));
    }
  }
  return samples;
}

/** Tongued notes of one length. */
export function evenNotes(midis, first, length) {
  return midis.map((midi, index) => ({
    start: first + index * length,
    end: first + (index + 0.88) * length,
    midi,
  }));
}

export function noise(seconds, level, seed = 1) {
  const random = seededRandom(seed);
  return new Float32Array(round(seconds * RATE)).map(() => level * (2 * random() - 1));
}

/** As a microphone hears a speaker: late, upside down, with two echoes, and by a clock that drifts. */
export function throughRoom(samples, delay, drift = 0) {
  const at = (place) => {
    const [whole, part] = [floor(place), place - floor(place)];
    return (samples[whole] ?? 0) * (1 - part) + (samples[whole + 1] ?? 0) * part;
  };
  return samples.map((_, index) => {
    const place = index * (1 + drift) - delay * RATE;
    return -0.6 * at(place) + 0.3 * at(place - 310) - 0.15 * at(place - 1900);
  });
}

export function mixed(first, second) {
  return first.map((sample, index) => sample + (second[index] ?? 0));
}

export function wavOf(channels, { rate = RATE, bits = 16, isFloat = false, isExtensible = false } = {}) {
  const [bytes, format] = [bits / 8, Buffer.alloc(isExtensible ? 40 : 16)];
  format.writeUInt16LE(isExtensible ? 0xfffe : isFloat ? 3 : 1, 0);
  format.writeUInt16LE(channels.length, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt32LE(rate * bytes * channels.length, 8);
  format.writeUInt16LE(bytes * channels.length, 12);
  format.writeUInt16LE(bits, 14);
  if (isExtensible) format.writeUInt16LE(isFloat ? 3 : 1, 24);
  const data = Buffer.alloc(channels[0].length * channels.length * bytes);
  channels.forEach((samples, channel) =>
    samples.forEach((sample, index) => {
      const place = (index * channels.length + channel) * bytes;
      if (isFloat) data.writeFloatLE(sample, place);
      else if (bits === 8) data.writeUInt8(128 + round(127 * sample), place);
      else data.writeIntLE(round(max(-1, min(1, sample)) * (2 ** (bits - 1) - 1)), place, bytes);
    }),
  );
  const chunk = (name, ...parts) => {
    const whole = Buffer.concat([Buffer.from(`${name}\0\0\0\0`), ...parts]);
    whole.writeUInt32LE(whole.length - 8, 4);
    return whole;
  };
  return chunk('RIFF', Buffer.from('WAVE'), chunk('fmt ', format), chunk('data', data));
}

/** The sound of a WAV file that `export` wrote, as mono at half its rate. */
export function exportedSound(wav) {
  return new Float32Array((wav.length - 44) >> 3).map((_, index) => {
    const at = (number) => wav.readInt16LE(44 + 8 * index + 2 * number);
    return (at(0) + at(1) + at(2) + at(3)) / 4 / 32_768;
  });
}
