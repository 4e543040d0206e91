// The clock is timed at a stand-in MIDI port, which notes when each message arrives. Linux only.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fakeMidi } from '../__tests__/midi/fake-midi';
import { family, folder, privateSoundCard, sheetFile, start } from '../__tests__/midi/system';
import { openTerminal } from '../__tests__/support/terminal';
import { until } from '../__tests__/support/until';
import { renderWav } from '../src/formats/midi/wav';
import { CHANNELS } from '../src/midi/messages';
import { performSheet } from '../src/model/band/perform';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { writeLeadsheet } from '../src/model/notation/write-leadsheet';
import { builtInStyles } from '../src/storage/styles';
import { builtInDefinitions } from '../src/storage/vocabulary';
import { percentile, report } from './measure';

const SECONDS = Number(process.env.IMPROVISOR_BENCH_SECONDS ?? 300);
const KEY_REPEAT_MS = 33;
const TICKS_A_SECOND = 100;
const vocabulary = builtInDefinitions();
const blues = readLeadsheet(readFileSync('leadsheets/BebopBlues.ls', 'utf8')).sheet;
const sheet = { ...blues, tempo: 200, parts: Array(30).fill(blues.parts[0]) };
const file = sheetFile('long.ls', writeLeadsheet(sheet));

const total = (terminal, measure) => family(terminal.pty.pid).reduce((sum, pid) => sum + measure(pid), 0);
const megabytes = (field) => (pid) =>
  Number(new RegExp(`^${field}: +(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]) /
  1024;

function ticks(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return Number(fields[11]) + Number(fields[12]);
}

async function editor(flags, env, sign) {
  const terminal = openTerminal(folder, [file, ...flags], { columns: 160, rows: 50, env });
  await terminal.waitFor(sign);
  return terminal;
}

/** Moves to and fro as a held key does. Gives the time from each key to the next finished frame. */
async function holdKey(terminal, seconds) {
  const waits = [];
  let pressed;
  const watch = terminal.pty.onData((data) => {
    if (pressed && data.includes('\x1b[?2026l')) waits.push(performance.now() - pressed);
    if (data.includes('\x1b[?2026l')) pressed = undefined;
  });
  for (let count = 0, end = Date.now() + 1000 * seconds; Date.now() < end; count++) {
    pressed = performance.now();
    terminal.press(count % 160 < 80 ? 'f' : 'a');
    await sleep(KEY_REPEAT_MS);
  }
  watch.dispose();
  return waits;
}

/** Resident sizes count the pages of Node itself once in each process; proportional ones share them out. */
async function footprint(terminal, name, most) {
  report(`memory ${name}, proportional`, total(terminal, megabytes('Pss')), 'MB', { most });
  report(`memory ${name}, resident sizes summed`, total(terminal, megabytes('Rss')), 'MB');
  terminal.press('k');
  await sleep(8000);
  // The garbage collector tidies up once in the first quiet spell, so the quietest of three counts.
  const used = [];
  for (let spell = 0; spell < 3; spell++) {
    const before = total(terminal, ticks);
    await sleep(5000);
    used.push(total(terminal, ticks) - before);
  }
  report(`CPU when idle ${name}`, (100 * Math.min(...used)) / (5 * TICKS_A_SECOND), '%', { most: 0.2 });
  terminal.press('control-q');
  await terminal.exited;
}

/** How late the machine wakes a process that does nothing else, which no clock can better. */
async function bareSleeper() {
  const sleeper = start(process.execPath, [
    '-e',
    `const late = [];
for (let due = performance.now() + 75; due < ${1000 * SECONDS}; due += 75) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, due - performance.now());
  late.push(performance.now() - due);
}
console.log(JSON.stringify(late));`,
  ]);
  await sleeper.ended;
  return JSON.parse(sleeper.stdout());
}

async function clock() {
  const midi = fakeMidi(folder, { outputs: ['Timer'], inputs: [] });
  const terminal = await editor([], midi.env, 'Timer');
  terminal.press('i');
  await until(() => midi.sent().length > 0);
  const [waits, baseline] = await Promise.all([holdKey(terminal, SECONDS), bareSleeper()]);
  await footprint(terminal, 'with a port', 130);

  const notes = [...performSheet(sheet, { band: true, vocabulary, styles: builtInStyles() })]
    .flat()
    .sort((a, b) => a.from - b.from);
  const sent = midi.sent().filter(({ type }) => type === 'noteon');
  const offsets = sent.map(({ time, channel, note }, index) => {
    const { musician, midi, from } = notes[index];
    if (channel !== CHANNELS[musician] || note !== midi) throw new Error(`note ${index} is not the sheet's`);
    return time - (from * 500) / sheet.tempo;
  });
  // No note is sent early, so the earliest shows when the clock started.
  const origin = Math.min(...offsets.slice(0, 500));
  const late = offsets.map((offset) => offset - origin);
  const tenth = Math.ceil(late.length / 10);
  report(`lateness of ${late.length} notes with a key held down, median`, percentile(late, 50), 'ms');
  report('lateness, p99', percentile(late, 99), 'ms', { most: 2 });
  report('lateness of a bare sleeping process meanwhile, p99', percentile(baseline, 99), 'ms');
  const drift = percentile(late.slice(-tenth), 50) - percentile(late.slice(0, tenth), 50);
  report(`drift over ${SECONDS} s`, drift, 'ms', { least: -1, most: 1 });
  report('key to paint while playing, p95', percentile(waits, 95), 'ms', { most: 16 });
}

async function silence() {
  const terminal = await editor(['--silent'], {}, 'silent');
  await holdKey(terminal, 10);
  await footprint(terminal, 'without sound', 130);
}

async function synthesizer() {
  if (spawnSync('pulseaudio', ['--version']).error) return console.log('  the synthesizer needs pulseaudio');
  const terminal = await editor(['--synth'], (await privateSoundCard()).env, 'built-in synth');
  terminal.press('i');
  await holdKey(terminal, 20);
  await footprint(terminal, 'with the synthesizer', 300);
}

async function wav() {
  const started = performance.now();
  const bytes = await renderWav(
    { ...sheet, parts: sheet.parts.slice(0, 4) },
    { band: true, vocabulary },
    () => {},
  );
  const samples = new Int16Array(bytes.buffer, bytes.byteOffset + 44, (bytes.length - 44) / 2);
  report('WAV, against real time', samples.length / 88.2 / (performance.now() - started), '×', { least: 8 });
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  report('WAV, highest sample', 20 * Math.log10(peak / 0x8000), 'dB', { least: -12, most: -0.1 });
}

for (const measure of [wav, silence, synthesizer, clock]) await measure();
process.exit();
