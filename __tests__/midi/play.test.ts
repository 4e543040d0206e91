// The play and ports commands, on a stand-in MIDI system.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { BIN, scratch } from '../support/cli';
import { fakeMidi } from './fake-midi';
import { until } from '../support/until';

const THROUGH = 'Midi Through:Midi Through Port-0 14:0';
const KEYSTATION = 'Keystation 49:Keystation 49 MIDI 1 20:0';
const FLUID = 'FLUID Synth (811):Synth input port (811:0) 128:0';
const PORTS = { outputs: [THROUGH, KEYSTATION, FLUID], inputs: [THROUGH, KEYSTATION] };
const FILES = {
  'short.ls': '(tempo 900.0) C | (part (type melody)) c4 d4 e2 (part (type melody)) g1',
  'long.ls': '(tempo 10.0) C | G7 | c1+1',
};

function start(setup, args, settings?) {
  const folder = scratch(FILES);
  const midi = fakeMidi(folder, setup);
  mkdirSync(midi.env.IMPROVISOR_HOME);
  writeFileSync(join(midi.env.IMPROVISOR_HOME, 'settings.json'), JSON.stringify({ version: 1, ...settings }));
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd: folder,
    env: { ...process.env, ...midi.env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output, midi }));
  return { child, midi, ended };
}

const play = (setup, ...flags) => start(setup, ['play', 'short.ls', ...flags]).ended;

test('all the parts go to the attached synth, past the loop-back and the keyboard', async () => {
  const { status, stderr, midi } = await play(PORTS);
  expect([status, ...stderr.split('\n')]).toEqual([
    0,
    `${FLUID} looks like a synth, so it is used; --synth plays the built-in sound instead`,
    `Playing short.ls (${FLUID}); control-c stops`,
    '',
  ]);
  expect(midi.notes(0)).toEqual([60, 62, 64, 67]);
  expect(new Set(midi.sent().map(({ channel }) => channel))).toEqual(new Set([0, 1, 2, 9]));
  expect(midi.hanging()).toEqual([]);
});

test('a remembered port comes first, although its number has changed', async () => {
  const settings = { outputPort: THROUGH.replace('14:0', '15:0') };
  const { midi, stderr } = await start(PORTS, ['play', 'short.ls'], settings).ended;
  expect(stderr).not.toContain('--synth');
  expect(midi.sent()[0].port).toBe(THROUGH);
});

test.each([
  [['--port', 'through'], THROUGH],
  [['--virtual'], 'improvisor'],
])('%j plays through %s', async (flags, port) => {
  const { midi } = await play(PORTS, ...flags, '--part', '2', '--mute', 'piano,drums');
  expect(midi.sent()[0].port).toBe(port);
  expect([0, 1, 9].map(midi.notes)).toEqual([[67], [], []]);
});

test.each([
  [PORTS, ['--port', 'moog'], 1, /^no MIDI output matches "moog"; there are "Midi Through/],
  [PORTS, ['--port', 'midi'], 1, /^"midi" matches several MIDI outputs: .*Through.*Keystation/],
  [{}, ['--port', 'moog'], 1, /^no MIDI output matches "moog": no MIDI system\n$/],
  [PORTS, ['--part', '3'], 1, /^short.ls: there is no part 3/],
  [PORTS, ['--mute', 'tuba'], 2, /any of melody, piano, bass, drums/],
])('a choice that cannot be met is refused (%#)', async (setup, flags, expected, message) => {
  const { status, stderr, midi } = await play(setup, ...flags);
  expect([status, stderr, midi.sent()]).toEqual([expected, expect.stringMatching(message), []]);
});

test.each([
  [{}, 'no MIDI system'],
  [{ unloadable: true }, 'the MIDI library cannot be loaded'],
  [{ outputs: [THROUGH], inputs: [] }, 'no MIDI synth'],
])('with nothing to sound, one line says why (%j)', async (setup, cause) => {
  const { status, stderr } = await play(setup);
  expect(status).toBe(0);
  expect(stderr).toMatch(
    new RegExp(`^Playing short.ls \\(silent: no native part of the package @audio/speaker and ${cause}.*\n$`),
  );
});

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('%s leaves no note hanging', async (signal) => {
  const { child, midi, ended } = start(PORTS, ['play', 'long.ls']);
  await until(() => midi.hanging().includes('0 60'));
  child.kill(signal);
  await ended;
  await until(() => midi.hanging().length === 0, 10);
  expect(midi.notes(0)).toEqual([60]);
});

test('a port that disappears ends the playing with a message', async () => {
  const { midi, ended } = start(PORTS, ['play', 'short.ls', '--loop', '--tempo', '200']);
  await until(() => midi.sent().length > 0);
  midi.change({ outputs: [], inputs: [] });
  expect(await ended).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${FLUID} has disappeared`),
  });
});

test('ports are listed as plain text', async () => {
  const { stdout, stderr } = await start({ outputs: ['a\x1b[2Jb'], inputs: [] }, ['ports']).ended;
  expect([stdout.split('Microphones (--mic)\n')[0], stderr]).toEqual([
    'Outputs (--port)\n  a\ufffd[2Jb\nInputs (--input)\n  (none)\n',
    '',
  ]);
});
