// Importing a playlist, and searching a library of 5,000 tunes and one of 50,000.
import { spawnSync } from 'node:child_process';
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { linkTo, songsIn } from '../src/formats/ireal/link';
import { writeIreal } from '../src/formats/ireal/write-ireal';
import { loadLeadsheet } from '../src/formats/leadsheet-file';
import { CORPUS, leadsheetFiles, percentile, report } from './measure';
import { DOWN, home, open, PROGRAM, ready, times } from './pty';

const FAST_TYPING = 100;
const BACKSPACE = '\x7f';
const TUNE = 'leadsheets/BluesForAlice.ls';
const WORDS = 'blue night love moon you street rain little old spring song heart time easy waltz april'.split(
  ' ',
);
const LIBRARY = ['library', 'library-index.json'].map((name) => join(home, name));
const REAL = CORPUS && join(CORPUS, '../imports/ireal/jazz1460.txt');

const charts = leadsheetFiles()
  .map((file) => loadLeadsheet(file).sheet)
  .filter(({ bars, meter }) => bars <= 64 && meter.beats <= 7)
  .flatMap((sheet) => songsIn(writeIreal(sheet)));

/** Playlists of tunes that all differ, each well within the limit on a file's size. */
function playlists(from, to) {
  const songs = Array.from({ length: to }, (_, index) => ({
    ...charts[index % charts.length],
    title: `${[0, 4, 8].map((shift) => WORDS[(index >> shift) % WORDS.length]).join(' ')} ${index}`,
  })).slice(from);
  return Array.from({ length: Math.ceil(songs.length / 5000) }, (_, index) => {
    const path = join(home, `playlist-${index}.txt`);
    writeFileSync(path, linkTo(songs.slice(index * 5000, (index + 1) * 5000), 'Bench'));
    return path;
  });
}

function seconds(...args) {
  const started = performance.now();
  const env = { ...process.env, IMPROVISOR_HOME: home };
  const { status, stderr } = spawnSync(process.execPath, [PROGRAM, ...args], { env, maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(String(stderr));
  return (performance.now() - started) / 1000;
}

function importAfresh(files) {
  for (const path of LIBRARY) rmSync(path, { recursive: true, force: true });
  return seconds('import', ...files);
}

async function firstFrame() {
  const editor = open(PROGRAM, TUNE);
  const time = await editor.firstFrame;
  await editor.close();
  return time;
}

/** With the library and without it by turns, so that a change in the machine's pace tells on both. */
async function firstFrameRatio() {
  const [full, empty] = [[], []];
  for (let run = 0; run < 9; run++) {
    full.push(await firstFrame());
    for (const path of LIBRARY) renameSync(path, `${path}.away`);
    empty.push(await firstFrame());
    for (const path of LIBRARY) renameSync(`${path}.away`, path);
  }
  return percentile(full, 50) / percentile(empty, 50);
}

async function reportSearch(count, keyTarget = {}) {
  console.log(`  ${count} tunes`);
  report('  first frame ÷ that without a library', await firstFrameRatio(), '×', { most: 1.15 });
  report('  find by title', seconds('find', 'blue', 'moon'), 's');
  report('  find --changes', seconds('find', '--changes', 'Dm7b5 G7 Cm'), 's');

  const editor = await ready(PROGRAM, TUNE);
  report('  control-o, until the whole library is listed', await editor.press('\x0f', /of \d{4}/), 'ms');
  const delays = [];
  for (const text of ['blue moon', 'e', 'parker', 'love 12', 'strt', 'little night'])
    for (const key of [...text, ...times(text.length, BACKSPACE), DOWN]) {
      await sleep(FAST_TYPING);
      delays.push(await editor.press(key));
    }
  report('  key to paint, searching, median', percentile(delays, 50), 'ms');
  report('  key to paint, searching, p95', percentile(delays, 95), 'ms', keyTarget);
  await editor.close();
}

if (REAL && existsSync(REAL)) report('import 1,460 real charts', importAfresh([REAL]), 's', { most: 3 });
report('import 1,460 made-up charts', importAfresh(playlists(0, 1460)), 's', { most: 3 });
seconds('import', ...playlists(1460, 5000));
await reportSearch(5000, { most: 16 });

report('import 14,600', importAfresh(playlists(0, 14_600)), 's', { most: 30 });
seconds('import', ...playlists(14_600, 50_000));
await reportSearch(50_000);
