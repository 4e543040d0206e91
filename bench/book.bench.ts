// What a page of a 20-tune book costs, against MuseScore's one page. It goes by CPU time, so other work matters little.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { percentile, report } from './measure';

const folder = mkdtempSync(join(tmpdir(), 'improvisor-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const env = {
  ...process.env,
  IMPROVISOR_HOME: folder,
  HOME: folder,
  QT_QPA_PLATFORM: 'offscreen',
  LC_ALL: 'C.UTF-8',
};

/** The median of three whole processes, with all their threads. */
function cpuSeconds(...command) {
  const times = Array.from({ length: 3 }, () => {
    const script = 'TIMEFORMAT="%U %S"; time "$@"';
    const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
    return user + system;
  });
  return percentile(times, 50);
}

const program = [process.execPath, resolve('bin/improvisor.js')];
const tunes = readdirSync('leadsheets')
  .filter((name) => name.endsWith('.ls'))
  .sort()
  .slice(-20);
writeFileSync(join(folder, 'gig.set'), tunes.map((name) => `${resolve('leadsheets', name)}\n`).join(''));
const book = cpuSeconds(...program, 'export', 'gig.set', '-o', 'book.pdf', '--instrument', 'Bb');
const pages = readFileSync(join(folder, 'book.pdf'), 'latin1').match(/\/Type \/Page\n/g).length;
// The contents page is cheap, and is not counted.
const perPage = book / (pages - 1);
report(`a book of 20 bundled tunes, ${pages} pages, CPU time`, book, 's');
report('  for each page of music', perPage, 's');

if (spawnSync('mscore3', ['--version'], { env }).error)
  console.log('  mscore3 is not installed, so nothing is compared');
else {
  const [node, ...args] = [
    ...program,
    'export',
    resolve('leadsheets/WaltzForAWetTuesday.ls'),
    '-o',
    'one.musicxml',
  ];
  spawnSync(node, args, { cwd: folder, env });
  const theirs = cpuSeconds('mscore3', '-o', 'one.pdf', 'one.musicxml');
  report('mscore3, one page of a 32-bar melody, CPU time', theirs, 's');
  report('  a page of the book against that', perPage / theirs, '×', { most: 1 });
}
