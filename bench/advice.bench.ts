import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadLeadsheet } from '../src/formats/leadsheet-file';
import { advise } from '../src/model/advice/advise';
import { sheetSlots } from '../src/model/leadsheet/form';
import { EMPTY_PART, MOST_BARS } from '../src/model/leadsheet/leadsheet';
import { shifted } from '../src/model/leadsheet/timeline';
import { sonorityOf } from '../src/model/vocabulary/sonority';
import { builtInDefinitions, loadVocabulary } from '../src/storage/vocabulary';
import { CORPUS, leadsheetFiles, percentile, report } from './measure';

const LARGE = CORPUS ? [join(CORPUS, 'My.voc')] : [];
const LARGE_NAME = CORPUS ? 'My.voc' : 'the built-in vocabulary';
const TIMED_CHANGES = 3000;

function time(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** Loading happens once, with nothing compiled yet, so each sample takes a fresh process. */
function cold(what, ...files) {
  const sample = () => Number(execFileSync(process.execPath, [process.argv[1], what, ...files]));
  return percentile(Array.from({ length: 7 }, sample), 50);
}

function loadOnce(what, files) {
  if (what === 'vocabulary') return time(() => loadVocabulary(files));
  const { chords } = loadLeadsheet('leadsheets/BluesForAlice.ls').sheet;
  return time(() => chords.forEach(({ symbol }) => sonorityOf(builtInDefinitions(), symbol)));
}

function speed(changes) {
  const { vocabulary } = loadVocabulary(LARGE);
  const every = Math.ceil(changes.length / TIMED_CHANGES);
  const sample = changes.filter((_, index) => index % every === 0);
  // Opening every folder includes the composing of lines, and new chords the analysis.
  const whole = ({ sheet, slot }) =>
    advise(vocabulary, sheet, 0, slot)?.folders.map(({ entries }) => entries);
  const unanalysed = ({ sheet, slot }) => ({ sheet: { ...sheet, chords: [...sheet.chords] }, slot });
  const times = (places) => places.map((place) => time(() => whole(place)));
  // One at a time: the editor does not hold thousands of analyses.
  const uncached = sample.flatMap((place) => times([unanalysed(place)]));
  report(`advice at a chord change with ${LARGE_NAME}, p95`, percentile(uncached, 95), 'ms', {
    most: 5,
  });

  const short = loadLeadsheet('leadsheets/BebopBlues.ls').sheet;
  const choruses = Math.floor(MOST_BARS / short.bars);
  const repeated = (events) =>
    Array.from({ length: choruses }, (_, index) => shifted(events, index * sheetSlots(short))).flat();
  const parts = [{ ...EMPTY_PART, notes: repeated(short.parts[0].notes) }];
  const long = { ...short, bars: choruses * short.bars, chords: repeated(short.chords), parts };
  const beats = (sheet, from) =>
    Array.from({ length: 960 }, (_, index) => ({ sheet, slot: from + ((index * 120) % sheetSlots(short)) }));
  const ratio =
    percentile(times(beats(long, sheetSlots(short) * (choruses >> 1))), 50) /
    percentile(times(beats(short, 0)), 50);
  report('advice in 10,000 bars against one chorus of the same, median', ratio, '×', { most: 2 });
}

function coverage(vocabulary, changes) {
  const counts = changes.map(({ sheet, slot }) => {
    const { folders = [] } = advise(vocabulary, { ...sheet, parts: [EMPTY_PART] }, 0, slot) ?? {};
    const entries = (name) => folders.find((folder) => folder.name === name)?.entries ?? [];
    const text = ({ passage }) =>
      passage.melody.events.map((note) => `${note.slot} ${note.pitch.midi}`).join();
    return {
      licks: entries('licks').length,
      both: new Set([...entries('licks'), ...entries('lines')].map(text)).size,
    };
  });
  const percent = (test) => (100 * counts.filter(test).length) / counts.length;
  report(
    `of ${counts.length} chord changes, those with a built-in lick`,
    percent(({ licks }) => licks > 0),
    '%',
  );
  report(
    'those with five licks or more',
    percent(({ licks }) => licks >= 5),
    '%',
    CORPUS && { least: 75 },
  );
  report(
    'those with fewer than five distinct licks or lines',
    counts.filter(({ both }) => both < 5).length,
    '',
    { most: 0 },
  );
}

const [what, ...files] = process.argv.slice(2);
if (what) console.log(String(loadOnce(what, files)));
else {
  // The user's own licks must not count.
  const home = (process.env.IMPROVISOR_HOME = mkdtempSync(join(tmpdir(), 'improvisor-')));
  report("loading the harmony and a blues's chords, cold", cold('harmony'), 'ms');
  report('loading the built-in vocabulary, cold', cold('vocabulary'), 'ms');
  if (CORPUS) report('loading My.voc, cold', cold('vocabulary', ...LARGE), 'ms', { most: 150 });

  const { vocabulary } = loadVocabulary([]);
  const sheets = leadsheetFiles().map((file) => loadLeadsheet(file).sheet);
  const changesOf = (sheet) =>
    sheet.chords.filter(({ symbol }) => sonorityOf(vocabulary, symbol)).map(({ slot }) => ({ sheet, slot }));
  const changes = sheets.flatMap(changesOf);
  speed(changes);
  coverage(vocabulary, changes);
  rmSync(home, { recursive: true });
}
