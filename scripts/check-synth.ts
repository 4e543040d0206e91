// Records the built-in synthesizer from a private PulseAudio server, and listens for pitches and drop-outs.
// Needs pulseaudio and pulseaudio-utils, and makes no sound. --untimed leaves out what a busy machine would fail.
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../__tests__/support/until';
import { dropOuts, leftChannel, pitchAt, RATE } from '../__tests__/midi/listen';
import {
  check,
  family,
  folder,
  improvisor,
  privateSoundCard,
  sheetFile,
  start,
} from '../__tests__/midi/system';
import { openTerminal } from '../__tests__/support/terminal';

const AUDIBLE = 0.003;
let card = await privateSoundCard();
const { env } = card;

/** What the card played, from its first sound. */
async function recorded(playing) {
  const recorder = start(
    'parec',
    ['-d', 'card.monitor', '--format=s16le', '--rate=44100', '--latency-msec=100'],
    env,
  );
  await until(() => recorder.stdout().length > 0);
  await playing(() => leftChannel(recorder.stdout()).some((sample) => Math.abs(sample) > AUDIBLE));
  await sleep(300);
  recorder.child.kill();
  await recorder.ended;
  const samples = leftChannel(recorder.stdout());
  return samples.subarray(samples.findIndex((sample) => Math.abs(sample) > AUDIBLE));
}

const dropOutsIn = (samples, from, to) => dropOuts(samples.subarray(from * RATE, to * RATE));
const play = (file, ...flags) => improvisor(['play', file, '--synth', ...flags], env);

/** The pitches that last, in order, whatever gaps a busy machine has left among them. */
function heldPitches(samples) {
  const sound = samples.filter((sample) => sample !== 0);
  const heard = Array.from({ length: Math.floor((10 * sound.length) / RATE) }, (_, tenth) => tenth / 10)
    .filter((at) => sound.subarray(at * RATE, (at + 0.1) * RATE).some((sample) => sample > AUDIBLE))
    .map((at) => pitchAt(sound, at));
  const held = heard.filter((pitch, index) => pitch === heard[index + 1] && pitch === heard[index + 2]);
  return held.filter((pitch, index) => pitch !== held[index - 1]);
}

// High enough that no overtone can be taken for the note.
const slow = sheetFile('slow.ls', '(tempo 60.0) (part (type melody) (instrument 73)) f#2 bb2 g2 c+2');
const longNotes = await recorded(async () => {
  const player = play(slow, '--mute', 'drums');
  check('play ends well', await player.ended, 0);
  check('it says one line', player.stderr(), /^Playing slow.ls \(built-in synth\)[^\n]*\n$/);
});
check('the card plays the pitches in order', heldPitches(longNotes), [66, 70, 67, 72]);

// A list of servers is left to the native library, which is also what plays where there is no server.
const natively = { ...env, PULSE_SERVER: `${env.PULSE_SERVER} ${env.PULSE_SERVER}` };
const nativeNotes = await recorded(
  () => improvisor(['play', slow, '--synth', '--mute', 'drums'], natively).ended,
);
check('so it does through the native library', heldPitches(nativeNotes), [66, 70, 67, 72]);

const tune = sheetFile(
  'tune.ls',
  `(tempo 240.0) ${'Dm7 | G7 | CM7 | A7alt | '.repeat(5)} ${'d8 f8 a8 c+8 e+8 d+8 b8 g8 '.repeat(20)}`,
);
const editor = openTerminal(folder, [tune, '--synth'], { columns: 160, rows: 50, env });
await editor.waitFor('built-in synth');

if (!process.argv.includes('--untimed')) {
  const scale = sheetFile(
    'scale.ls',
    '(tempo 120.0) (part (type melody) (instrument 73)) c4 d4 e4 f#4 g4 a4 bb4 c+4',
  );
  const notes = await recorded(() => play(scale, '--mute', 'drums').ended);
  const pitches = [0, 1, 2, 3, 4, 5, 6, 7].map((beat) => pitchAt(notes, beat / 2 + 0.25));
  check('each pitch sounds on its beat', pitches, [60, 62, 64, 66, 67, 69, 70, 72]);

  const beats = sheetFile(
    'beats.ls',
    `(tempo 120.0) (part (type melody) (instrument 115)) ${'c+16 r8. '.repeat(24)}`,
  );
  const clicks = await recorded(() => play(beats, '--mute', 'drums').ended);
  const errors = Array.from({ length: 23 }, (_, beat) => {
    const around = clicks.subarray(Math.round((beat / 2 + 0.4) * RATE), Math.round((beat / 2 + 0.6) * RATE));
    const peak = around.reduce((most, sample) => Math.max(most, sample), 0);
    return (1000 * around.findIndex((sample) => sample > peak / 2)) / RATE;
  });
  const unevenness = Math.max(...errors.slice(1).map((error, index) => Math.abs(error - errors[index])));
  check(
    `beats are even within 5 ms (${unevenness.toFixed(1)})`,
    Math.min(...errors) > 0 && unevenness <= 5,
    true,
  );

  check(
    'no drop-outs while trading fours',
    dropOutsIn(await recorded(() => play(tune, '--trade-fours').ended), 0, 19),
    0,
  );

  const edited = await recorded(async () => {
    editor.press('i');
    for (const end = Date.now() + 19_000; Date.now() < end; await sleep(100)) editor.press('f', 'e');
    editor.press('k');
  });
  check('no drop-outs in the editor while notes are changed', dropOutsIn(edited, 0, 18), 0);

  const heldUp = await recorded(async () => {
    editor.press('i');
    const [, soundProcess] = family(editor.pty.pid);
    for (const end = Date.now() + 12_000; Date.now() < end; await sleep(400)) {
      process.kill(soundProcess, 'SIGSTOP');
      await sleep(70);
      process.kill(soundProcess, 'SIGCONT');
    }
    editor.press('k');
  });
  check('a synthesizer that is held up again and again drops out', dropOutsIn(heldUp, 0, 6) > 0, true);
  check('until it has taken a longer buffer', dropOutsIn(heldUp, 6, 11), 0);
}

async function streams() {
  const listing = start('pactl', ['list', 'sink-inputs'], env);
  await listing.ended;
  return String(listing.stdout());
}

await hearsSound(() => editor.press('i'));
check('the server is spoken to directly', await streams(), /media.name = "improvisor"/);
editor.press('k');
for (let left = 120; left > 0 && (await streams()) !== ''; left--) await sleep(500);
check('the card is given back in silence', await streams(), '');
check('and taken again for a note that is entered', await hearsSound(() => editor.press('n')), true);

async function hearsSound(act) {
  const samples = await recorded(
    async (hasSounded) => (await act(), until(hasSounded).catch(() => undefined)),
  );
  return samples.some((sample) => Math.abs(sample) > AUDIBLE);
}
const suspend = (state) => start('pactl', ['suspend-sink', 'card', state], env).ended;

editor.press('o', 'i');
await editor.waitFor('playing bar 2');
await card.stop();
await editor.waitFor('♪ silent');
check(
  'a server that stays away is reported',
  editor.screen(),
  /sound card has stopped answering; press i to try again/,
);
card = await privateSoundCard();
check('i tries again', await hearsSound(() => editor.press('i')), true);
editor.pty.kill('SIGKILL');

await suspend('1');
const late = play(slow, '--mute', 'drums');
await until(() => late.stderr().includes('Playing'));
await sleep(6000);
const [woken] = await Promise.all([recorded(() => late.ended), sleep(500).then(() => suspend('0'))]);
check('a sleeping card is waited for', [await late.ended, heldPitches(woken)], [0, [66, 70, 67, 72]]);

const looping = play(tune, '--loop');
await hearsSound(() => undefined);
await suspend('1');
await sleep(4000);
await suspend('0');
check('play goes on after the card has slept', await hearsSound(() => undefined), true);
await card.stop();
card = await privateSoundCard();
check('and after the server has restarted', await hearsSound(() => undefined), true);
looping.child.kill('SIGINT');
check('and ends well', await looping.ended, 0);
process.exit();
