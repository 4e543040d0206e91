import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadLeadsheet } from '../src/formats/leadsheet-file';
import { tuneKeyOf } from '../src/model/harmony/analysis';
import { harmonyOf, sonorityAt } from '../src/model/harmony/harmony';
import { hasSignature, isSameCentre } from '../src/model/harmony/key-centre';
import { scaleAt } from '../src/model/harmony/scale';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { parseTone } from '../src/model/theory/tone';
import { sounds, toneSet } from '../src/model/vocabulary/tone-set';
import { builtInDefinitions } from '../src/storage/vocabulary';
import { CORPUS, leadsheetFiles, report } from './measure';

const vocabulary = builtInDefinitions();
const files = leadsheetFiles();
const sheetsIn = (folder) =>
  files.filter((file) => file.includes(folder)).map((file) => loadLeadsheet(file).sheet);
const sum = (values) => values.reduce((a, b) => a + b, 0);
/** Every third tune has no part in setting the analysis's weights and rules. */
const THIRDS = [
  ['held back', (_, index) => index % 3 === 2],
  ['the rest', (_, index) => index % 3 !== 2],
];

function keys() {
  const plain = (title) =>
    title
      .toLowerCase()
      .replace(/\(.*?\)|, (the|a)$|^(the|a) /g, '')
      .replace(/[^a-z0-9]/g, '');
  const signatures = new Map(sheetsIn('imaginary-book').map(({ title, key }) => [plain(title), key]));
  const lines = readFileSync(join(CORPUS, 'keys.jsonl'), 'utf8').trim().split('\n');
  const tunes = lines.map((line) => {
    const { title, chart, meter, key } = JSON.parse(line);
    const label = { tonic: parseTone(key.split(' ')[0]), isMinor: key.endsWith('minor') };
    const { sheet } = readLeadsheet(`(meter ${meter.join(' ')}) ${chart} |`);
    return {
      agrees: hasSignature(label, signatures.get(plain(title))),
      isRight: isSameCentre(tuneKeyOf(sheet), label),
    };
  });
  const right = (some) => (100 * some.filter(({ isRight }) => isRight).length) / some.length;
  for (const [name, isIn] of THIRDS) {
    const all = tunes.filter(isIn);
    const agreed = all.filter(({ agrees }) => agrees);
    report(`key and mode, ${name}: ${agreed.length} whose signature agrees`, right(agreed), '%', {
      least: 95,
    });
    report(`  all ${all.length}, right label or wrong`, right(all), '%');
  }
}

function scales() {
  const solos = sheetsIn('transcriptions').map((sheet) => {
    const harmony = harmonyOf(vocabulary, sheet);
    const notes = sheet.parts.flatMap((part) => part.notes).filter(({ slot }) => sonorityAt(harmony, slot));
    return notes.map(({ slot, slots, pitch }) => {
      const { tones } = scaleAt(harmony, slot);
      return { slots, size: tones.length, isInside: sounds(toneSet(tones), pitch.midi) };
    });
  });
  for (const [name, isIn] of THIRDS) {
    const notes = solos.filter(isIn).flat();
    const mean = (valueOf) =>
      sum(notes.map((note) => note.slots * valueOf(note))) / sum(notes.map(({ slots }) => slots));
    report(`masters' note time in the first scale, ${name}`, 100 * mean(({ isInside }) => isInside), '%', {
      least: 84,
    });
    report(
      '  tones in that scale',
      mean(({ size }) => size),
      '',
      { most: 7.2 },
    );
  }
}

if (CORPUS) {
  keys();
  scales();
}
