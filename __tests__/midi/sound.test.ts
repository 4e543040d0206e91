// Live playing in the real sound process, heard at a stand-in MIDI port.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeAll, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { performSheet } from '../../src/model/band/perform';
import { setChorus, stretchesOf } from '../../src/model/leadsheet/chorus';
import { mapEvents } from '../../src/model/leadsheet/events';
import { withFormChanges } from '../../src/model/leadsheet/form';
import { builtInStyles } from '../../src/storage/styles';
import { loadVocabulary } from '../../src/storage/vocabulary';
import { scratch } from '../support/cli';
import { sheetOf } from '../support/sheets';
import { fakeMidi } from './fake-midi';
import { until } from '../support/until';

const { vocabulary } = loadVocabulary([]);
const PRACTICE = { loop: false, countIn: 0, muted: [], speedUp: 0, keyStep: 0, tradeFours: false };
const opened = [];
let openSound;
let worker;

// The sound process is looked for beside the code that starts it.
beforeAll(async () => {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  const outfile = join(folder, 'sound.js');
  worker = join(folder, 'sound-worker.js');
  buildSync({
    entryPoints: ['src/midi/live/sound.ts'],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  ({ openSound } = await import(outfile));
});
afterEach(() => Promise.all(opened.splice(0).map((sound) => sound.close())));

function open(setup = {}, choice = { kind: 'auto' }) {
  const midi = fakeMidi(scratch(), { outputs: ['Synth', 'Other'], inputs: ['Keys', 'Synth'], ...setup });
  const imports = ['__tests__/midi/fake-easymidi.cjs', 'dist/sound-worker.js'].map(
    (file) => `await import(${JSON.stringify(pathToFileURL(resolve(file)))});`,
  );
  writeFileSync(
    worker,
    [`process.env.FAKE_MIDI = ${JSON.stringify(midi.env.FAKE_MIDI)};`, ...imports].join('\n'),
  );
  const events = [];
  const sound = openSound(choice, vocabulary, builtInStyles(), (event) => events.push(event));
  opened.push(sound);
  const of = (wanted) => events.filter(({ type }) => type === wanted);
  return { sound, midi, of, heard: (type, count = 1) => until(() => of(type).length >= count) };
}

function request(text, practice = {}, shape = (sheet) => sheet) {
  const sheet = shape(sheetOf(text));
  return { sheet, stretches: stretchesOf(sheet), isWhole: true, practice: { ...PRACTICE, ...practice } };
}

test('the playhead gives written slots, after a count-in', async () => {
  const { sound, of, heard } = open();
  sound.play(request('(tempo 900.0) C | c8 d8 e8/3 f8/3 g8/3', { countIn: 1 }));
  await heard('stopped');
  const places = of('playhead').map(({ slot, countIn }) => (countIn ? `count ${countIn}` : slot));
  expect(places.join()).toBe('count 1,count 2,count 3,count 4,0,60,120,160,180,200,240,300,360,420');
});

const WITH_PICKUP_AND_CODA = '(tempo 900.0) NC | C | G7 | C | r2. g4 c1 d1 e1';
const aroundChorus = (sheet) => setChorus(sheet, { from: 1, to: 3 });

test('two bars of count-in lead into a pickup, and the band waits for the downbeat', async () => {
  const { sound, midi, of, heard } = open();
  sound.play(request(WITH_PICKUP_AND_CODA, { countIn: 2, exact: true }, aroundChorus));
  await heard('stopped');
  const places = of('playhead').map(({ slot, countIn }) => countIn ?? `@${slot}`);
  expect(places.slice(0, 13).join(' ')).toBe('1 2 3 4 1 2 3 4 1 2 3 @360 @420');
  const starts = midi.sent().filter(({ type }) => type === 'noteon');
  expect(starts.slice(11, 13).map(({ note }) => note)).toEqual([67, 60]);
});

test('a loop repeats the chorus alone, and the coda follows when it runs out', async () => {
  const { sound, midi, heard } = open();
  sound.play(request(WITH_PICKUP_AND_CODA, { loop: true }, aroundChorus));
  await until(() => midi.notes(0).length >= 5);
  sound.update(request(WITH_PICKUP_AND_CODA, {}, aroundChorus));
  await heard('stopped');
  expect(midi.notes(0).join()).toMatch(/^67(,60,62){2,},64$/);
});

test('a coda’s melody is played after a chorus that has been added', async () => {
  const { sound, midi, heard } = open();
  sound.play(request(`${WITH_PICKUP_AND_CODA} (part (type melody)) r1 a1`, {}, aroundChorus));
  await heard('stopped');
  expect(midi.notes(0)).toEqual([67, 60, 62, 69, 64]);
});

test('a port gets the performance that a file holds, also from the middle', async () => {
  const { sound, midi, heard } = open();
  const whole = { ...request('(tempo 1000.0) (style bossa-2) C | Am7 | Dm7 | G7 | e1 c1'), seed: 7 };
  sound.play({ ...whole, isWhole: false, stretches: [{ part: 0, from: 960, to: 1920 }] });
  await heard('stopped');
  const notes = [
    ...performSheet(whole.sheet, { band: true, vocabulary, styles: builtInStyles(), seed: 7 }),
  ].flat();
  const later = notes.filter(({ from, to }) => from >= 960 || to > 970).sort((a, b) => a.from - b.from);
  const sent = midi.sent().filter(({ type }) => type === 'noteon');
  expect(sent.map(({ note, velocity }) => `${note} ${velocity}`).sort()).toEqual(
    later.map(({ midi, velocity }) => `${midi} ${velocity}`).sort(),
  );
});

test('a hundred short parts are all played, in order', async () => {
  const { sound, midi, heard } = open();
  const parts = Array.from({ length: 100 }, (_, part) => `(part (type melody)) ${'cde'[part % 3]}16`);
  sound.play(request(`(tempo 1000.0) (meter 1 16) NC | ${parts.join(' ')}`));
  await heard('stopped');
  expect(midi.notes(0)).toEqual(parts.map((_, part) => 60 + 2 * (part % 3)));
});

/** Plays a sheet in a sound process that only keeps its copy and the auditions, and writes them down when it closes. */
function openCopier() {
  const file = join(scratch(), 'copy.json');
  const contents = `
    import { writeFileSync } from 'node:fs';
    import { updatedSheet } from './src/midi/live/orders';
    const got = { sheet: { parts: [] } };
    process.on('message', (order) => {
      if (order.type === 'sheet') got.sheet = updatedSheet(got.sheet, order.update);
      if (order.type === 'audition') got.audition = order.request.sheet;
      if (order.type === 'close') writeFileSync(${JSON.stringify(file)}, JSON.stringify(got)), process.exit();
    });`;
  buildSync({
    stdin: { contents, resolveDir: '.' },
    outfile: worker,
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  const sound = openSound({ kind: 'auto' }, vocabulary, builtInStyles(), () => undefined);
  return { sound, copies: () => sound.close().then(() => JSON.parse(readFileSync(file, 'utf8'))) };
}

test('a field of notes and chords that no code knows arrives in the sound process', async () => {
  const marked = (sheet) =>
    mapEvents(sheet, { others: (all) => all.map((each) => ({ ...each, mark: each.slot })) });
  const { sound, copies } = openCopier();
  const played = request('Dm7 | G7 | d1 b1', {}, marked);
  sound.play(request('C | c1'));
  sound.update(played);
  sound.audition({ sheet: played.sheet, part: 0, from: 480, to: 960, withChords: true });
  const { sheet, audition } = await copies();
  const marks = ({ chords, parts }) => [...chords, ...parts[0].notes].map(({ mark }) => mark);
  expect([marks(sheet), marks(audition)]).toEqual([
    [0, 480, 0, 480],
    [480, 480],
  ]);
});

test('parts that one message cannot hold are played too, and first if they are asked for', async () => {
  const { sound, midi, heard } = open();
  const long = `(part (type melody)) ${'c120 '.repeat(60_000)}`;
  const { sheet, practice } = request(
    `(tempo 240.0) NC | ${long} (part (type melody)) d4 (part (type melody)) e4`,
  );
  const firstBar = (part) => ({ part, from: 0, to: 480 });
  sound.play({ sheet, practice, stretches: [firstBar(2), firstBar(1)] });
  await heard('stopped');
  expect(midi.notes(0)).toEqual([64, 62]);
});

test('a sheet that was sent ahead is silent until it is played, with any later edit', async () => {
  const { sound, midi, heard } = open();
  let isSent = false;
  sound.expect(() => ((isSent = true), request('(tempo 900.0) C | c1')));
  await until(() => isSent);
  sound.play(request('(tempo 900.0) C | e1'));
  await heard('stopped');
  expect(midi.notes(0)).toEqual([64]);
});

test.each([
  ['as it was expected', {}, [60]],
  ['with another number of choruses', { choruses: 2 }, [60, 60]],
])('a sheet that was sent ahead is played %s', async (_, change, notes) => {
  const { sound, midi, heard } = open();
  const expected = request('(tempo 900.0) C | c1');
  let isSent = false;
  sound.expect(() => ((isSent = true), expected));
  await until(() => isSent);
  sound.play({ ...expected, practice: { ...expected.practice, ...change } });
  await heard('stopped');
  expect(midi.notes(0)).toEqual(notes);
});

test('another style is heard within the chorus', async () => {
  const { sound, midi, heard } = open();
  const bars = 'C | '.repeat(200);
  sound.play(request(`(tempo 600.0) (style no-style) ${bars}`));
  await heard('playhead');
  sound.update(request(`(tempo 600.0) (style rock) ${bars}`));
  await until(() => midi.notes(9).length > 0);
  expect(midi.notes(2).length).toBeLessThan(100);
});

test('a practice tempo scales every tempo of the sheet', async () => {
  const { sound, of, heard } = open();
  const slowing = (sheet) => withFormChanges(sheet, [{ bar: 1, tempo: 75 }]);
  sound.play(request('(tempo 100.0) C | C |', { tempo: 800 }, slowing));
  await heard('stopped');
  expect([...new Set(of('playhead').map(({ tempo }) => tempo))]).toEqual([800, 600]);
});

test('each repeat is faster and in a new key', async () => {
  const { sound, midi, of } = open();
  sound.play(request('(tempo 360.0) (style no-style) C | e1', { loop: true, speedUp: 15, keyStep: 5 }));
  await until(() => midi.notes(0).length >= 5);
  expect(midi.notes(0).slice(0, 4)).toEqual([64, 69, 62, 67]);
  const roots = midi.notes(2);
  expect(roots.slice(0, 4).map((note) => note % 12)).toEqual([0, 5, 10, 3]);
  const tops = of('playhead').filter(({ slot }) => slot === 0);
  expect(tops.slice(0, 4).map(({ tempo }) => tempo)).toEqual([360, 375, 390, 400]);
});

test('an edit is heard the next time round, and the loop can be let run out', async () => {
  const { sound, midi, heard } = open();
  sound.play(request('(tempo 20.0) C | c2 d2', { loop: true }));
  await heard('playhead');
  sound.update(request('(tempo 600.0) C | c2 g2', { loop: true }));
  await until(() => midi.notes(0).length >= 4);
  sound.update(request('(tempo 600.0) C | c2 g2'));
  await heard('stopped');
  expect(midi.notes(0).slice(0, 4)).toEqual([60, 62, 60, 67]);
  expect(midi.hanging()).toEqual([]);
});

test('muting ends a note at once, and an audition ends none of the band’s', async () => {
  const { sound, midi } = open();
  const text = '(tempo 2.0) (style no-style) C | c1';
  sound.play(request(text));
  await until(() => midi.notes(0).length > 0);
  sound.audition({ sheet: sheetOf('(tempo 900.0) F | c4'), part: 0, from: 0, to: 120, withChords: true });
  sound.update(request(text, { muted: ['piano', 'bass'] }));
  await until(() => midi.notes(3).length > 0 && midi.hanging().length <= 1);
  expect(midi.hanging()).toEqual(['0 60']);
});

test('a lick is auditioned over held chords', async () => {
  const { sound, midi } = open();
  const sheet = sheetOf('(tempo 900.0) C | F | G | r1 r2 a4 b4 d+1');
  sound.audition({ sheet, part: 0, from: 720, to: 1080, withChords: true });
  await until(() => midi.notes(0).length === 3 && midi.hanging().length === 0);
  expect([midi.notes(0), midi.notes(2).map((note) => note % 12), midi.notes(9)]).toEqual([
    [69, 71, 74],
    [5, 7],
    [],
  ]);
});

test('only the last of several plays reports its end', async () => {
  const { sound, midi, of, heard } = open();
  sound.play(request('(tempo 1000.0) C | c1'));
  sound.stop();
  sound.play(request('(tempo 1000.0) C | d1'));
  sound.play(request('(tempo 500.0) C | e1'));
  await heard('stopped');
  expect([midi.notes(0).at(-1), of('stopped').length, midi.hanging()]).toEqual([64, 1, []]);
});

test('the improviser plays four bars and leaves four', async () => {
  const { sound, midi, of, heard } = open();
  sound.play(
    request('(tempo 1000.0) Dm7 | G7 | CM7 | A7 | Dm7 | G7 | Em7 | G7 | c---1', { tradeFours: true }),
  );
  await heard('stopped');
  const bars = of('playhead').filter(({ slot }) => slot % 480 === 0);
  expect(bars.map(({ turn }) => turn[0]).join('')).toBe('iiiiyyyy');
  const starts = midi.sent().filter(({ type, channel }) => type === 'noteon' && channel % 2 === 0);
  const last = starts.findLastIndex(({ channel }) => channel === 0);
  expect(midi.notes(0).length).toBeGreaterThan(6);
  expect(midi.notes(0)).not.toContain(24);
  expect(starts.length - last).toBeGreaterThan(12);
});

test('another output takes over the playing and the instruments', async () => {
  const { sound, midi, heard } = open();
  sound.play(request('(tempo 400.0) (bass-instrument 35) C | c1', { loop: true }));
  await heard('playhead');
  sound.chooseOutput({ kind: 'port', name: 'oth' });
  const other = () => midi.sent().filter(({ port }) => port === 'Other');
  await until(() => other().some(({ type }) => type === 'noteon'));
  expect(other()).toContainEqual(expect.objectContaining({ type: 'program', channel: 2, number: 35 }));
});

test.each([
  ['keys', [60, 63]],
  ['synth', []],
])('keys from %s are reported, and echoed unless they come from the output', async (name, echoes) => {
  const { sound, midi, of, heard } = open({ keys: [60, 63] });
  sound.chooseInput(name);
  await heard('key', 2);
  expect([of('key').map((key) => key.midi), midi.notes(4)]).toEqual([[60, 63], echoes]);
});

test.each([
  ['keys', ['64 127', '64 0', '67 90', '64 70', '67 0', '64 0']],
  ['synth', []],
])('pedals from %s go where its keys do, and are lifted at the end', async (name, expected) => {
  const controls = [
    [64, 127],
    [64, 0],
    [7, 3],
    [67, 90],
    [64, 70],
  ];
  const { sound, midi, heard } = open({ controls, keys: [60] });
  sound.chooseInput(name);
  await heard('key');
  await sound.close();
  const sent = midi.sent().filter(({ type, channel }) => type === 'cc' && channel === 4);
  expect(sent.map(({ controller, value }) => `${controller} ${value}`)).toEqual(expected);
});

test.each(['Synth 20:0', 'Synth 24:0'])('a synth that was replugged unseen, as %s, plays', async (name) => {
  const { sound, midi, of, heard } = open({ outputs: ['Synth 20:0'] });
  await heard('output');
  midi.change({ outputs: [name], inputs: [], plugging: 2 });
  sound.play(request('(tempo 900.0) C | e1'));
  await heard('stopped');
  expect([midi.notes(0), of('output').at(-1)]).toEqual([[64], { type: 'output', name, isUnasked: true }]);
});

test('a synth that has been missed is used again when it comes back', async () => {
  const { sound, midi, of, heard } = open();
  await heard('output');
  midi.change({ outputs: [], inputs: [], plugging: 2 });
  sound.play(request('(tempo 900.0) C | c1'));
  await heard('stopped');
  midi.change({ outputs: ['Synth'], inputs: [], plugging: 2 });
  await heard('output', 3);
  sound.play(request('(tempo 900.0) C | e1'));
  await heard('stopped', 2);
  expect([midi.notes(0), of('output').map(({ name }) => name)]).toEqual([[64], ['Synth', 'silent', 'Synth']]);
});

test('a keyboard that is unplugged in silence is missed, and heard again when it comes back', async () => {
  const { sound, midi, of, heard } = open({}, { kind: 'silent' });
  sound.chooseInput('keys');
  await heard('input');
  midi.change({ outputs: [], inputs: [] });
  await heard('input', 2);
  midi.change({ outputs: [], inputs: ['Keys'], keys: [62], plugging: 2 });
  await heard('key');
  expect(of('input').map(({ name, problem }) => name ?? problem)).toEqual([
    'Keys',
    'Keys has disappeared',
    'Keys',
  ]);
});

test('notes that a loop-back brings round are not taken for keys', async () => {
  const { sound, midi, of, heard } = open(
    { outputs: ['Loop'], inputs: ['Loop'], keys: [50] },
    { kind: 'port', name: 'loop' },
  );
  sound.chooseInput('loop');
  await heard('key');
  sound.play(request('(tempo 900.0) C | c1'));
  await heard('stopped');
  expect([midi.notes(0), of('key').map((key) => key.midi)]).toEqual([[60], [50]]);
});

test('a loop shorter than the swing of its first slot still goes round and stops', async () => {
  const { sound, of, heard } = open();
  const tiny = (loop) => ({ ...request('C | c1', { loop }), stretches: [{ part: 0, from: 60, to: 75 }] });
  sound.play(tiny(true));
  await heard('playhead', 3);
  sound.update(tiny(false));
  await heard('stopped');
  expect(new Set(of('playhead').map(({ slot }) => slot))).toEqual(new Set([60]));
});

test('a recording takes the melody’s place, and comes back as keys with their velocities', async () => {
  const { sound, midi, of, heard } = open({ doublesBass: true });
  sound.chooseInput('keys');
  sound.play({ ...request('(tempo 120.0) (style no-style) Eb F# | c1'), recording: 'keyboard' });
  await heard('stopped');
  const [{ take }] = of('recorded');
  expect([take.passes, midi.notes(0), of('key')]).toMatchObject([[{ from: 0, to: 480 }], [], []]);
  expect(take.notes.map((note) => [note.midi % 12, note.velocity > 0])).toEqual([
    [3, true],
    [6, true],
  ]);
});

test('a recording says when each time through was played, in what key, and what the band played', async () => {
  const { sound, of, heard } = open();
  const news = [];
  const practice = { choruses: 2, keyStep: 5, tempo: 200, speedUp: 100, countIn: 1 };
  sound.play({ ...request('C | F |', practice), recording: 'microphone' }, (each) => news.push(each));
  await heard('stopped');
  const { passes } = of('recorded')[0].take;
  const secondsOf = ({ times }) => Number((times.at(-1).seconds - times[0].seconds).toFixed(2));
  expect(passes.map((pass) => [pass.from, pass.to, pass.shift])).toEqual([
    [0, 960, 0],
    [0, 960, 5],
  ]);
  // A machine that is held up makes a pass longer, and never shorter.
  expect(passes.map(secondsOf).map((seconds, index) => seconds >= [2.4, 1.6][index])).toEqual([true, true]);
  expect(passes[1].times[0].seconds).toBeCloseTo(passes[0].times.at(-1).seconds, 2);
  expect(news[0]).toEqual({ type: 'band-starts', hasSound: false });
  expect(
    news.flatMap(({ messages = [] }) => messages).filter(({ message }) => message.type === 'noteOn').length,
  ).toBeGreaterThan(16);
});

test('playing goes on silently after the sound process has died', async () => {
  const { sound, of, heard } = open({ crashes: true });
  await heard('output');
  expect(of('output')).toEqual([
    { type: 'output', name: 'silent', problem: expect.stringContaining('stopped') },
  ]);
  sound.play(request('(tempo 900.0) C | c1'));
  await heard('stopped');
  expect(of('playhead')).toHaveLength(8);
});

test('a voicing is auditioned over its bass note, without the melody', async () => {
  const { sound, midi } = open();
  const [sheet, voicing] = [sheetOf('(tempo 900.0) C | G7 | r1 d1'), [53, 59, 64, 69]];
  sound.audition({ sheet, part: 0, from: 480, to: 960, withChords: true, voicing });
  await until(() => midi.notes(1).length > 0 && midi.hanging().length === 0);
  expect([midi.notes(0), midi.notes(1), midi.notes(2).map((note) => note % 12)]).toEqual([[], voicing, [7]]);
});
