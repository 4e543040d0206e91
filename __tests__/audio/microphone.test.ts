// Choosing a microphone, tuning with it, and setting its recording against the band's clock.
import { describe, expect, test } from '@jest/globals';
import { deviceNamed } from '../../src/audio/microphone/device';
import { TakeClock } from '../../src/audio/microphone/take-clock';
import { timeOnClock } from '../../src/model/listening/clocks';
import { Tuner } from '../../src/model/listening/tuner';

const RATE = 22_050;

describe('a microphone’s name', () => {
  const devices = [
    { name: 'USB Mic Pro', id: 'usb.1', isDefault: false },
    { name: 'USB Mic', id: 'usb.2', isDefault: false },
    { name: 'Laptop', id: 'pci', isDefault: true },
  ];
  test.each([
    ['', 'Laptop'],
    ['pro', 'USB Mic Pro'],
    ['usb mic', 'USB Mic'],
    ['usb.2', 'USB Mic'],
  ])('"%s" means %s', (sought, name) => expect(deviceNamed(devices, sought).name).toBe(name));

  test('that matches none is refused, with those that there are', () => {
    expect(() => deviceNamed(devices, 'horn')).toThrow(/"horn".*USB Mic Pro, USB Mic, Laptop/);
    expect(() => deviceNamed([], '')).toThrow('no microphone was found');
  });
});

describe('the tuner', () => {
  function reading(wave) {
    const tuner = new Tuner(RATE);
    for (let piece = 0; piece < 10; piece++)
      tuner.hear(new Float32Array(441).map((_, at) => wave((441 * piece + at) / RATE)));
    return tuner.read();
  }
  /** The second partial is the strongest, as on a saxophone's low notes. */
  const horn = (pitch) => (seconds) =>
    [0.1, 0.2, 0.1].reduce(
      (sum, gain, index) =>
        sum + gain * Math.sin(2 * Math.PI * (index + 1) * 440 * 2 ** ((pitch - 69) / 12) * seconds),
      0,
    );

  test.each([28, 45.7, 58.2, 69, 84.35])('hears the pitch %d within two cents', (pitch) =>
    expect(Math.abs(reading(horn(pitch)).pitch - pitch)).toBeLessThan(0.02),
  );

  test('gives no note for silence or noise', () => {
    expect(reading(() => 0)).toEqual({ level: -Infinity, isClipping: false });
    expect(reading((seconds) => ((Math.sin(seconds * 1e7) * 1e4) % 1) / 2).pitch).toBeUndefined();
  });

  test('tells a loud note from a clipped one', () => {
    expect(reading((seconds) => 0.9 * Math.sin(3000 * seconds))).toMatchObject({
      level: expect.closeTo(-0.9, 1),
      isClipping: false,
    });
    expect(reading((seconds) => Math.sign(Math.sin(3000 * seconds))).isClipping).toBe(true);
  });
});

describe('the clock of a take', () => {
  /** A microphone that starts at second 100, whose pieces arrive up to 90 ms late, and a band that starts 0.2 s later. */
  function clockWith(deviceDelay) {
    const clock = Object.assign(new TakeClock(), { latency: 0.07, deviceDelay });
    for (let piece = 1; piece <= 200; piece++) {
      clock.noteArrival(piece / 10, 100 + piece / 10 + (piece % 4) * 0.03);
      clock.noteBand(piece / 10, 100.2 + piece / 10);
    }
    return clock;
  }
  const dueAt = ({ moments }, seconds) => timeOnClock(moments, 'recorded', 'due', seconds);

  test('goes by the band where that was heard, whatever the system says', () => {
    const found = clockWith(undefined).moments([{ seconds: 5, bandSeconds: 4.5 }]);
    expect([dueAt(found, 10), found.isDelayKnown]).toEqual([expect.closeTo(109.7, 4), true]);
  });

  test('in headphones, takes out the sound card’s delay, and is not moved by late pieces', () => {
    const found = clockWith(0.02).moments();
    expect([dueAt(found, 10), found.isDelayKnown]).toEqual([expect.closeTo(109.91, 4), true]);
  });

  test.each([undefined, 0.2])(
    'does not trust a delay of %s to say how the player sits on the beat',
    (delay) => expect(clockWith(delay).moments().isDelayKnown).toBe(false),
  );
});
