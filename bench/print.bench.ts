import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadLeadsheet } from '../src/formats/leadsheet-file';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { foldedBars } from '../src/model/score/repeats';
import { writeBar } from '../src/model/score/write-bar';
import { leadsheetFiles, percentile, report } from './measure';

const folder = mkdtempSync(join(tmpdir(), 'improvisor-bench-'));

/** The median time of a whole process. */
function seconds(runs, ...args) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    return (performance.now() - start) / 1000;
  });
  return percentile(times, 50);
}

const pdf = (runs, file) => seconds(runs, 'bin/improvisor.js', 'export', file, '-o', join(folder, 'out.pdf'));

const sheets = leadsheetFiles().map((file) => ({ file, sheet: loadLeadsheet(file).sheet }));
const noteCount = ({ sheet }) => sheet.parts.reduce((sum, { notes }) => sum + notes.length, 0);
const longest = sheets.reduce((most, other) => (noteCount(other) > noteCount(most) ? other : most));

const melody = pdf(5, 'leadsheets/WaltzForAWetTuesday.ls');
report('one page of PDF, a 32-bar melody, whole process', melody, 's', { most: 2 });
report('  against node -e 0', melody / seconds(5, '-e', '0'), '×');
report('one page of PDF, a 32-bar chart, whole process', pdf(5, 'leadsheets/RhythmChanges.ls'), 's', {
  most: 2,
});
report(`PDF of the longest sheet, ${noteCount(longest)} notes`, pdf(1, longest.file), 's');
rmSync(folder, { recursive: true });

const times = sheets.flatMap(({ sheet }) =>
  sheet.parts
    .filter(({ notes }) => notes.length > sheet.bars)
    .flatMap((part) =>
      Array.from({ length: sheet.bars }, (_, bar) => {
        const start = performance.now();
        writeBar(sheet, part, bar);
        return (performance.now() - start) * 1000;
      }),
    ),
);
report('writing out a bar of melody, median', percentile(times, 50), 'µs', { most: 50 });
report('writing out a bar of melody, p95', percentile(times, 95), 'µs');

/** CPU time to fold AABA choruses with a melody, so many bars of them. The best run is free of compiling. */
function foldingMs(bars) {
  const a = 'C | Am | Dm | G7 | Em | A7 |';
  const chorus = `${a} Dm | G7 | ${a} G7 | C | ${'E7 | A7 | D7 | G7 | '.repeat(2)} ${a} G7 | C | ${'c4 d4 e2 '.repeat(32)}`;
  const { sheet } = readLeadsheet(chorus.repeat(Math.floor(bars / 32)));
  const times = Array.from({ length: 15 }, () => {
    const start = process.cpuUsage();
    foldedBars(sheet, 0);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

const folding = foldingMs(10_000);
report('folding the repeats of 10,000 bars', folding, 'ms', { most: 1000 });
report('  against 2,500 bars', folding / foldingMs(2500), '×', { most: 8 });
