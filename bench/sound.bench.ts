// The clock is timed at a stand-in MIDI port, which notes when each message arrives, and the synthesizer is recorded from
// a private PulseAudio null sink. IMPROVISOR_BENCH_SECONDS shortens the run. Linux only.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fakeMidi } from '../__tests__/midi/fake-midi';
import { folder, privateSoundCard, sheetFile, start } from '../__tests__/midi/system';
import { openTerminal } from '../__tests__/support/terminal';
import { renderWav } from '../src/formats/midi/wav';
import { CHANNELS } from '../src/midi/messages';
import { performSheet } from '../src/model/band/perform';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { writeLeadsheet } from '../src/model/notation/write-leadsheet';
import { builtInStyles } from '../src/storage/styles';
import { builtInDefinitions } from '../src/storage/vocabulary';
import { percentile, report } from './measure';
import { cpuMilliseconds, total } from './pty';
import { HAS_PULSEAUDIO, record } from './recorder';

const SECONDS = Number(process.env.IMPROVISOR_BENCH_SECONDS ?? 300);
/** The recording is behind by less than this. */
const RECORDER_MS = 200;
const KEY_REPEAT_MS = 33;
const [SETTLING_MS, SPELL_MS] = [8000, 5000];
const HELD_SECONDS = SECONDS / 6;
const vocabulary = builtInDefinitions();
const blues = readLeadsheet(readFileSync('leadsheets/BebopBlues.ls', 'utf8')).sheet;
const sheet = { ...blues, tempo: 200, parts: Array(30).fill(blues.parts[0]) };
const file = sheetFile('long.ls', writeLeadsheet(sheet));

const megabytes = (field) => (pid) =>
  Number(new RegExp(`^${field}: +(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]) /
  1024;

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
function reportMemory({ pty }, name, most) {
  report(`memory ${name}, proportional`, total(pty.pid, megabytes('Pss')), 'MB', { most });
  report(`memory ${name}, resident sizes summed`, total(pty.pid, megabytes('Rss')), 'MB');
}

async function quit(terminal) {
  terminal.press('control-q');
  await terminal.exited;
}

async function stopAndIdle(terminal, name) {
  terminal.press('k');
  await sleep(SETTLING_MS);
  // The garbage collector tidies up once in the first quiet spell, so the quietest of three counts.
  const used = [];
  for (let spell = 0; spell < 3; spell++) {
    const before = total(terminal.pty.pid, cpuMilliseconds);
    await sleep(SPELL_MS);
    used.push(total(terminal.pty.pid, cpuMilliseconds) - before);
  }
  report(`CPU when idle ${name}`, (100 * Math.min(...used)) / SPELL_MS, '%', { most: 0.2 });
  await quit(terminal);
}

/** How late the machine wakes a process that does nothing else, which no clock can better. */
async function bareSleeper() {
  const sleeper = start(process.execPath, [
    '-e',
    `const late = [];
for (let due = performance.now() + 10; due < ${1000 * HELD_SECONDS}; due += 10) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, due - performance.now());
  late.push(performance.now() - due);
}
console.log(JSON.stringify(late));`,
  ]);
  await sleeper.ended;
  return JSON.parse(sleeper.stdout());
}

function reportLateness(midi, baseline) {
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
  report('its worst', percentile(baseline, 100), 'ms');
  const drift = percentile(late.slice(-tenth), 50) - percentile(late.slice(0, tenth), 50);
  report(`drift over ${Math.round(HELD_SECONDS)} s`, drift, 'ms', { least: -1, most: 1 });
}

/** Its memory is taken while it is the only editor. It is opened afresh, since a buffer that has grown would flatter it. */
async function synthesizer() {
  const { env } = await privateSoundCard();
  const open = () => editor(['--synth'], env, 'built-in synth');
  const first = await open();
  first.press('i');
  await holdKey(first, Math.min(HELD_SECONDS, 10));
  reportMemory(first, 'with the synthesizer', 300);
  await quit(first);
  return { terminal: await open(), stopRecording: await record(env) };
}

async function dropOuts({ terminal, stopRecording }) {
  terminal.press('i');
  await terminal.waitFor('playing bar 2');
  const from = performance.now();
  await sleep(1000 * SECONDS + RECORDER_MS);
  const recording = await stopRecording();
  report(
    `drop-outs of the synthesizer in ${SECONDS} s`,
    recording.dropOuts(from, from + 1000 * SECONDS),
    '',
    { most: 0 },
  );
}

/** One after the other, since the synthesizer and its recorder would make the port's notes later. */
async function playing() {
  const synth = HAS_PULSEAUDIO && (await synthesizer());
  if (synth) await dropOuts(synth);
  const idling = synth && stopAndIdle(synth.terminal, 'with the synthesizer');
  const midi = fakeMidi(folder, { outputs: ['Timer'], inputs: [] });
  const port = await editor([], midi.env, 'Timer');
  await sleep(SETTLING_MS / 2);
  const baseline = bareSleeper();
  port.press('i');
  const waits = await holdKey(port, HELD_SECONDS);
  port.press('k');
  await idling;
  reportMemory(port, 'with a port', 130);
  report('key to paint while playing, p95', percentile(waits, 95), 'ms', { most: 16 });
  await stopAndIdle(port, 'with a port');
  reportLateness(midi, await baseline);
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

await wav();
await playing();
process.exit();
