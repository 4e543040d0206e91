// Plays a tenor into a private PulseAudio sink that the editor has as its microphone, and reads the saved leadsheet.
// Needs pulseaudio and pulseaudio-utils, and makes no sound. --untimed leaves out what a busy machine would fail.
// A recording is tried too if one is named: a WAV file, beside a JSON file with its instrument, tempo, sheet and notes.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { dropOuts, leftChannel, RATE } from '../__tests__/midi/listen';
import { check, folder, improvisor, privateSoundCard, sheetFile, start } from '../__tests__/midi/system';
import { openTerminal } from '../__tests__/support/terminal';
import { until } from '../__tests__/support/until';

const isTimed = !process.argv.includes('--untimed');
const recording = process.argv.find((word) => word.endsWith('.wav'));
const { env } = await privateSoundCard();
const AUDIBLE = 0.003;
const [WAV_HEADER_BYTES, FRAME_BYTES] = [44, 4];

async function output(running) {
  await running.ended;
  return running.stdout().toString();
}
const pactl = async (...args) => (await output(start('pactl', args, env))).trim();
const plugIn = () =>
  pactl(
    'load-module',
    'module-null-sink',
    'sink_name=room',
    'norewinds=1',
    'sink_properties=device.description=Room',
  );
const openMicrophones = async () =>
  (await pactl('list', 'source-outputs')).split('name = "improvisor"').length > 1;
const partsOf = async (file) => JSON.parse(await output(improvisor(['export', file, '--to', 'json']))).parts;

const CHANGES = 'Gm7 | C7 | FM7 | D7 |';
const LINE = 'bb--8 d-8 f-8 a-8 g-4 f-8 d-8 e-8 g-8 bb-8 g-8 e-4 r4 a-8 c8 a-8 f-8 e-4 c-4 f#-4 a-8 c8 d4 r4';
const line = sheetFile('line.ls', `(tempo 120.0) (part (type melody) (instrument 66)) ${CHANGES} ${LINE}`);
const [{ notes: lineNotes }] = await partsOf(line);

/** The sound of a WAV file of 16 bits, as the sinks have it: in stereo, at a rate that is a multiple of its own. */
function soundIn(path) {
  const wav = readFileSync(path);
  const [channels, times] = [wav.readUInt16LE(22), RATE / wav.readUInt32LE(24)];
  const frames = Math.floor((wav.length - WAV_HEADER_BYTES) / 2 / channels) * times;
  const sampleAt = (at) => wav.readInt16LE(WAV_HEADER_BYTES + 2 * channels * Math.floor(at / 2 / times));
  return Buffer.from(Int16Array.from({ length: 2 * frames }, (_, at) => sampleAt(at)).buffer);
}

/** The line as our own tenor plays it. */
async function tenorAt(tempo) {
  await improvisor(['export', line, '-o', `${tempo}.wav`, '--no-band', '--tempo', `${tempo}`]).ended;
  return { tempo, pcm: soundIn(join(folder, `${tempo}.wav`)) };
}

const FORMAT = ['--format=s16le', `--rate=${RATE}`, '--channels=2'];

function player(sink) {
  const { child } = start('pacat', ['-d', sink, ...FORMAT, '--latency-msec=300'], env);
  child.stdin.on('error', () => undefined);
  return child;
}

/** Listens to a sink, and counts its frames. */
async function ears(sink = 'card') {
  const parec = start('parec', ['-d', `${sink}.monitor`, ...FORMAT, '--latency-msec=10'], env);
  let frames = 0;
  parec.child.stdout.on('data', (pcm) => queueMicrotask(() => (frames += pcm.length / FRAME_BYTES)));
  await until(() => frames > 0);
  const firstAbove = (level) =>
    new Promise((heard) =>
      parec.child.stdout.on('data', (pcm) => {
        const at = leftChannel(pcm).findIndex((sample) => Math.abs(sample) > level);
        if (at >= 0) heard(frames + at);
      }),
    );
  return { frames: () => frames, firstAbove, stop: () => (parec.child.kill(), parec.stdout()) };
}

/**
 * Presses R, and comes in a bar after the first click of the count-in. The player's stream is already running, and one
 * faint sample at its start shows where it stands in the sink, so a busy machine cannot make the player late.
 */
async function playAlong(terminal, sink, { tempo, pcm }) {
  const [pacat, own] = [player(sink), await ears(sink)];
  const band = sink === 'card' ? own : await ears();
  let [written, origin] = [1, own.frames()];
  const silenceTo = (frame) => {
    if (frame > written) pacat.stdin.write(Buffer.alloc(FRAME_BYTES * (frame - written)));
    written = Math.max(written, frame);
  };
  const marked = own.firstAbove(0);
  pacat.stdin.write(Buffer.from(Int16Array.of(1, 1).buffer));
  const feeding = setInterval(() => silenceTo(own.frames() - origin + Math.round(0.7 * RATE)), 20);
  origin = await marked;
  terminal.press('R');
  const click = (await band.firstAbove(AUDIBLE)) - band.frames() + own.frames();
  clearInterval(feeding);
  silenceTo(click - origin + Math.round((4 * 60 * RATE) / tempo));
  pacat.stdin.end(pcm);
  for (const each of [own, band]) each.stop();
  return pacat;
}

/** F1 of notes that have the right slot and pitch, in whichever octave fits best. */
function agreement(found, played) {
  const right = new Set(played.map(({ slot, midi }) => `${slot} ${midi}`));
  const matches = [-24, -12, 0, 12].map(
    (octave) => found.filter(({ slot, midi }) => right.has(`${slot} ${midi + octave}`)).length,
  );
  return (2 * Math.max(...matches)) / (found.length + played.length);
}

function checkNotes(claim, found = [], played, least) {
  const share = agreement(found, played);
  if (share < least) console.log(found.map(({ slot, midi }) => `${slot}:${midi}`).join(' '));
  check(`${claim} (F1 ${share.toFixed(2)}, at least ${least})`, share >= least, true);
}

async function edit(file, microphone, instrument = 'tenor') {
  const terminal = openTerminal(folder, [file, '--synth', '--instrument', instrument, '--mic', microphone], {
    env,
  });
  await terminal.waitFor('♪ built-in synth');
  return terminal;
}

async function saveAndQuit(terminal, file) {
  terminal.press('control-s');
  await terminal.waitFor(/saved/i);
  terminal.press('control-q');
  await terminal.exited;
  return partsOf(file);
}

const room = await plugIn();
check(
  '`ports` lists the microphones',
  await output(improvisor(['ports'], env)),
  /Microphones \(--mic\)\n(.*\n)*.*Monitor of Room\n/,
);

// The tuner
const head = sheetFile('head.ls', `(tempo 120.0) ${CHANGES} g1 g1 a1 a1`);
let terminal = await edit(head, 'room');
check('the microphone is closed until it is asked for', await openMicrophones(), false);
terminal.press('control-t');
await terminal.waitFor('Monitor of Ro');
check(
  'the tuner opens it, and the screen says so',
  [await openMicrophones(), terminal.screen().includes('mic on')],
  [true, true],
);
for (const [gain, shown] of [
  [0.3, /C5 .* \+(19|20|21) cents/],
  [3, /too loud/],
]) {
  const hertz = 440 * 2 ** ((58.2 - 69) / 12);
  const wave = Int16Array.from(
    { length: 60 * RATE },
    (_, at) => 0x7fff * Math.max(-1, Math.min(1, gain * Math.sin((2 * Math.PI * hertz * (at >> 1)) / RATE))),
  );
  const pacat = player('room');
  pacat.stdin.end(Buffer.from(wave.buffer));
  check(
    `it shows ${gain > 1 ? 'clipping' : "a sharp B♭ as the tenor's C"}`,
    await terminal.waitFor(shown),
    shown,
  );
  pacat.kill();
}
terminal.press('k');
await terminal.waitFor((screen) => !screen.includes('mic on'));
await until(async () => !(await openMicrophones()));

// In headphones
const medium = await tenorAt(120);
const band = await ears();
await playAlong(terminal, 'room', medium);
await terminal.waitFor('writing the take down');
const stopped = performance.now();
const played = leftChannel(band.stop());
await terminal.waitFor('as a new chorus');
const seconds = (performance.now() - stopped) / 1000;
if (isTimed) {
  check(`the notes appear within 3 s (${seconds.toFixed(1)})`, seconds < 3, true);
  const fromBarOne = played.subarray(played.findIndex((sample) => Math.abs(sample) > AUDIBLE) + 2.1 * RATE);
  check('the band never drops out', dropOuts(fromBarOne.subarray(0, 7.5 * RATE)), 0);
}
check(
  'the microphone is closed after the take',
  [await openMicrophones(), terminal.screen().includes('mic on')],
  [false, false],
);

const hearing = await ears();
terminal.press('escape', 'H');
await terminal.waitFor('your take bar 2');
await terminal.waitFor((screen) => !screen.includes('your take'));
check(
  'the take is played again',
  leftChannel(hearing.stop()).filter((sample) => Math.abs(sample) > AUDIBLE).length > 6 * RATE,
  true,
);
const stored = readdirSync(join(folder, 'home'), { recursive: true }).map(
  (file) => statSync(join(folder, 'home', file)).size,
);
check('no sound is stored', Math.max(0, ...stored) < 20_000, true);
terminal.press(':', 'save take', 'return');
await terminal.waitFor('Save the take');
terminal.press('kept', 'return');
await terminal.waitFor('wrote kept.wav');
let parts = await saveAndQuit(terminal, head);
if (isTimed) {
  const lag = Number(/lag-ms (-?\d+)/.exec(readFileSync(join(folder, head), 'utf8'))?.[1]);
  check(`our tenor's 62 ms behind the beat are found within 25 (${lag})`, Math.abs(lag - 62) <= 25, true);
}
check('the head is still there', parts[0].notes.length, 4);
checkNotes('in headphones, the saved leadsheet has the notes', parts[1]?.notes, lineNotes, 0.9);
await improvisor(['listen', 'kept.wav', '--over', line, '--instrument', 'tenor', '-o', 'kept.ls']).ended;
checkNotes(
  'the saved sound has them too, in time with its band',
  (await partsOf('kept.ls'))[1]?.notes,
  lineNotes,
  0.85,
);

// With the band on speakers, twice through, at a practice tempo
const chart = sheetFile('chart.ls', `(tempo 120.0) ${CHANGES}`);
const slow = await tenorAt(96);
const once = slow.pcm.subarray(0, 10 * FRAME_BYTES * RATE);
terminal = await edit(chart, 'card');
terminal.press(':', 'practice tempo', 'return');
await terminal.waitFor('Practice tempo');
terminal.press('96', 'return', 'o');
await terminal.waitFor('♩=96');
await playAlong(terminal, 'card', { ...slow, pcm: Buffer.concat([once, once]) });
for (const bar of [4, 1, 4, 1]) await terminal.waitFor(`recording bar ${bar}`);
terminal.press('R');
await terminal.waitFor('as 2 new choruses');
parts = await saveAndQuit(terminal, chart);
for (const index of [0, 1])
  checkNotes(`on speakers, chorus ${index + 1} has the notes`, parts[index]?.notes, lineNotes, 0.85);

if (recording) {
  const truth = JSON.parse(readFileSync(recording.replace(/wav$/, 'json'), 'utf8'));
  terminal = await edit(sheetFile('tune.ls', truth.sheet), 'card', truth.instrument);
  await playAlong(terminal, 'card', { tempo: truth.tempo, pcm: soundIn(recording) });
  await terminal.waitFor('recording bar 9');
  await terminal.waitFor('as a new chorus');
  checkNotes(
    'the recording is written down over its tune',
    (await saveAndQuit(terminal, 'tune.ls'))[0].notes,
    truth.notes,
    0.85,
  );
}

// What was played is kept, whatever happens
const firstBars = lineNotes.filter(({ slot }) => slot < 960);
const inFirstBars = (part) => part?.notes.filter(({ slot }) => slot < 960);
terminal = await edit(sheetFile('killed.ls', `(tempo 120.0) ${CHANGES}`), 'room');
let pacat = await playAlong(terminal, 'room', medium);
await terminal.waitFor('recording bar 3');
terminal.pty.kill('SIGTERM');
await terminal.exited;
pacat.kill();
terminal = openTerminal(folder, ['--silent']);
await terminal.waitFor(/Recover/i);
terminal.press('return');
await terminal.waitFor(/recovered/i);
checkNotes(
  'an editor that is ended keeps the take',
  inFirstBars((await saveAndQuit(terminal, 'killed.ls'))[0]),
  firstBars,
  0.9,
);

terminal = await edit(sheetFile('unplugged.ls', `(tempo 120.0) ${CHANGES}`), 'room');
terminal.press('R');
await terminal.waitFor('recording bar 2');
terminal.press('k');
check('a muted microphone is named as the cause', await terminal.waitFor('only silence'), /muted/);
pacat = await playAlong(terminal, 'room', medium);
await terminal.waitFor('recording bar 3');
await pactl('unload-module', room);
pacat.kill();
check('an unplugged microphone is named', await terminal.waitFor('recorded'), /Room has been unplugged/);
check('and no other is opened in its place', await openMicrophones(), false);
terminal.press('escape', 'R');
check('a missing one is named too', await terminal.waitFor('no microphone has'), /"room"/);
checkNotes(
  'what was played until then is kept',
  inFirstBars((await saveAndQuit(terminal, 'unplugged.ls'))[0]),
  firstBars,
  0.9,
);
process.exit();
