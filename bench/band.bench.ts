// From asking to play until the first note is due at a stand-in MIDI port. Each time is the first in its sound process,
// which has been told of the sheet a moment before, as the editor tells it.
import { setTimeout as sleep } from 'node:timers/promises';
import { fakeMidi } from '../__tests__/midi/fake-midi';
import { folder } from '../__tests__/midi/system';
import { openSound } from '../src/midi/live/sound';
import { stretchesOf } from '../src/model/leadsheet/chorus';
import { sheetSlots } from '../src/model/leadsheet/form';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { builtInStyles } from '../src/storage/styles';
import { builtInDefinitions } from '../src/storage/vocabulary';
import { percentile, report } from './measure';

const RUNS = Number(process.env.IMPROVISOR_BENCH_RUNS ?? 5);
const PAUSE_MS = 2000;
const PRACTICE = { loop: false, countIn: 0, muted: [], speedUp: 0, keyStep: 0, tradeFours: false };
const FOUR_BARS = 'Dm7 G7 | CM7 A7 | Dm7 G7 | Em7 A7 | ';
const EIGHTHS = 'c d e f g a b c+ ';
const changing = (bar) =>
  `(section (style ${bar % 2 ? 'latin' : 'swing'})) (tempo ${100 + (bar % 50)}.0) Dm7 G7 | `;
const SHEETS = {
  '32 bars': FOUR_BARS.repeat(8) + EIGHTHS.repeat(32),
  '10,000 bars of eighths': FOUR_BARS.repeat(2500) + EIGHTHS.repeat(10_000),
  '10,000 changes of style and tempo': Array.from({ length: 10_000 }, (_, bar) => changing(bar)).join(''),
  '1,000 parts': FOUR_BARS.repeat(8) + `(part (type melody)) ${EIGHTHS.repeat(32)}`.repeat(1000),
};

async function wait(sheet, stretches) {
  let hear;
  const next = (wanted) => new Promise((resolve) => (hear = ({ type }) => type === wanted && resolve()));
  const ready = next('output');
  const sound = openSound({ kind: 'auto' }, builtInDefinitions(), styles, (event) => hear(event));
  await ready;
  sound.expect(() => ({ sheet, stretches: stretchesOf(sheet), practice: PRACTICE }));
  await sleep(PAUSE_MS);
  const [sounding, asked] = [next('playhead'), performance.now()];
  sound.play({ sheet, stretches, practice: PRACTICE });
  await sounding;
  const waited = performance.now() - asked;
  await sound.close();
  return waited;
}

const before = performance.now();
const styles = builtInStyles();
report('reading the built-in styles, after the first frame', performance.now() - before, 'ms', { most: 20 });

Object.assign(process.env, fakeMidi(folder, { outputs: ['Timer'], inputs: [] }).env);
for (const [name, text] of Object.entries(SHEETS)) {
  const { sheet } = readLeadsheet(text);
  const middle = [{ part: 0, from: sheetSlots(sheet) / 2, to: sheetSlots(sheet) }];
  for (const [place, stretches] of Object.entries({ top: stretchesOf(sheet), middle })) {
    const waits = [];
    for (let run = 0; run < RUNS; run++) waits.push(await wait(sheet, stretches));
    report(`playback starts, ${name}, from the ${place}`, percentile(waits, 50), 'ms', { most: 100 });
  }
}
process.exit();
