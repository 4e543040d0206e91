// From a key to the built-in synthesizer's first sound, in a recording of a private PulseAudio null sink. The editor runs
// in a pty. The MIDI keyboard is a stand-in in the sound process, whose key a signal strikes. Linux only.
import { setTimeout as sleep } from 'node:timers/promises';
import { fakeMidi } from '../__tests__/midi/fake-midi';
import { family, folder, privateSoundCard, sheetFile } from '../__tests__/midi/system';
import { openTerminal } from '../__tests__/support/terminal';
import { percentile, report } from './measure';
import { HAS_PULSEAUDIO, record } from './recorder';

const KEYS = 20;
/** Long enough for a wood block to die away, and out of step with the card and the band. */
const gapAfter = (count) => 330 + 7.3 * (count % 5);
const CARD_GIVEN_BACK_MS = 7000;

if (!HAS_PULSEAUDIO) process.exit();
const card = await privateSoundCard();
const midi = fakeMidi(folder, { outputs: [], inputs: ['Keys'], signalledKey: 72, hasPrivateCard: true });
// The band plays every note, but so softly that a key stands out.
const file = sheetFile(
  'keys.ls',
  `(tempo 200.0) (bass-volume 1) (drum-volume 1) (chord-volume 1) ${'Dm7 | G7 | CM7 | A7 | '.repeat(40)}
  (part (type melody) (instrument 115) (volume 127))`,
);
const env = { ...midi.env, ...card.env };
const editor = openTerminal(folder, [file, '--synth', '--input', 'Keys'], { columns: 160, rows: 50, env });
await editor.waitFor('built-in synth');
const [, soundProcess] = family(editor.pty.pid);
const stopRecording = await record(card.env);
await sleep(1500);

const KEYBOARDS = {
  'an editor key': () => editor.press('f', 'n'),
  'a MIDI key': () => process.kill(soundProcess, 'SIGUSR2'),
};
const struck = new Map();
async function strike(keyboard, when, keys) {
  const times = [];
  for (let count = 0; count < keys; count++) {
    times.push(performance.now());
    KEYBOARDS[keyboard]();
    await sleep(gapAfter(count));
  }
  struck.set(`${keyboard} ${when}`, times);
}

await strike('an editor key', 'that is the first', 1);
editor.press('i');
await sleep(1000);
for (const keyboard in KEYBOARDS) await strike(keyboard, 'while the band plays', KEYS);
editor.press('k');
await sleep(1000);
for (const keyboard in KEYBOARDS) await strike(keyboard, 'alone', KEYS);
await sleep(CARD_GIVEN_BACK_MS);
await strike('a MIDI key', 'after the card was given back', 1);

const recording = await stopRecording();
for (const [name, times] of struck) {
  const delays = times.map(recording.delayAfter);
  if (delays.length > 1) report(`sound from ${name}, median`, percentile(delays, 50), 'ms');
  report(`sound from ${name}${delays.length > 1 ? ', p95' : ''}`, percentile(delays, 95), 'ms', { most: 40 });
}
process.exit();
