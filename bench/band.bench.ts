// From asking to play until the first note is due at a stand-in MIDI port. The sound process has been told of the sheet a
// moment before, as the editor tells it, but not of the edits.
import { setTimeout as sleep } from 'node:timers/promises';
import { fakeMidi } from '../__tests__/midi/fake-midi';
import { folder } from '../__tests__/midi/system';
import { openSound } from '../src/midi/live/sound';
import { stretchesOf } from '../src/model/leadsheet/chorus';
import { barStart, sheetSlots } from '../src/model/leadsheet/form';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { builtInStyles } from '../src/storage/styles';
import { builtInDefinitions } from '../src/storage/vocabulary';
import { percentile, report } from './measure';

const RUNS = Number(process.env.IMPROVISOR_BENCH_RUNS ?? 3);
const PRACTICE = { loop: false, countIn: 0, muted: [], speedUp: 0, keyStep: 0, tradeFours: false };
const FOUR_BARS = 'Dm7 G7 | CM7 A7 | Dm7 G7 | Em7 A7 | ';
const EIGHTHS = 'c d e f g a b c+ ';
const ROOTS = 'C F Bb Eb Ab Db Gb B E A D G'.split(' ');
const bars = (write) => Array.from({ length: 10_000 }, (_, bar) => `${write(bar)} | `).join('');
const SHEETS = {
  '32 bars': FOUR_BARS.repeat(8) + EIGHTHS.repeat(32),
  '10,000 bars of eighths': FOUR_BARS.repeat(2500) + EIGHTHS.repeat(10_000),
  'a change in every bar': bars(
    (bar) => `(section (style bossa-${bar})) (tempo ${100 + (bar % 50)}.0) (meter ${3 + (bar % 2)} 4) Dm7 G7`,
  ),
  '1,000 parts in 7 MB': FOUR_BARS.repeat(100) + `(part (type melody)) ${EIGHTHS.repeat(400)}`.repeat(1000),
  '1,200,000 notes': FOUR_BARS.repeat(2500) + 'c120 d120 e120 '.repeat(400_000),
  '480,000 chords': bars(() => `${ROOTS.join('7 ')}7 `.repeat(4)),
};
/** Each gives what is played, from the sheet before. */
const STARTS = {
  top: (sheet) => ({ sheet }),
  middle: (sheet) => ({
    sheet,
    stretches: [{ part: 0, from: barStart(sheet, sheet.bars / 2), to: sheetSlots(sheet) }],
  }),
  'new note': (sheet) => {
    const [part] = sheet.parts;
    const note = { slots: 1, ...part.notes[0], slot: 0, pitch: { midi: 62, tone: 2 } };
    return {
      sheet: { ...sheet, parts: sheet.parts.with(0, { ...part, notes: part.notes.toSpliced(0, 1, note) }) },
    };
  },
  'new chord': (sheet) => ({ sheet: { ...sheet, chords: sheet.chords.with(0, { slot: 0, symbol: 'Ab7' }) } }),
};
const PAUSE_MS = 1000;

/** The wait for each start, in one sound process. */
async function waitsFor(opened) {
  let hear;
  const next = (wanted) => new Promise((resolve) => (hear = ({ type }) => type === wanted && resolve()));
  const ready = next('output');
  const sound = openSound({ kind: 'auto' }, builtInDefinitions(), styles, (event) => hear(event));
  await ready;
  sound.expect(() => ({ sheet: opened, stretches: stretchesOf(opened), practice: PRACTICE }));
  await sleep(PAUSE_MS);
  // It answers in order, and so has taken in the sheet by then.
  await sound.listPorts();
  const waits = [];
  let sheet = opened;
  for (const start of Object.values(STARTS)) {
    const { stretches, ...edited } = start(sheet);
    sheet = edited.sheet;
    await sleep(200);
    const [sounding, asked] = [next('playhead'), performance.now()];
    sound.play({ sheet, stretches: stretches ?? stretchesOf(sheet), practice: PRACTICE });
    await sounding;
    waits.push(performance.now() - asked);
    sound.stop();
  }
  await sound.close();
  return waits;
}

const before = performance.now();
const styles = builtInStyles();
report('reading the built-in styles, after the first frame', performance.now() - before, 'ms', { most: 20 });

Object.assign(process.env, fakeMidi(folder, { outputs: ['Timer'], inputs: [] }).env);
for (const [name, text] of Object.entries(SHEETS)) {
  const { sheet } = readLeadsheet(text);
  const runs = [];
  for (let run = 0; run < RUNS; run++) runs.push(await waitsFor(sheet));
  Object.keys(STARTS).forEach((start, index) => {
    const waits = runs.map((run) => run[index]);
    report(`playback starts: ${name}, ${start}`, percentile(waits, 50), 'ms', { most: 100 });
  });
}
process.exit();
