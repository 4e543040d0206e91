import { Refusal } from '../model/refusal';
import { mergeVocabularies } from '../model/vocabulary/merge';
import { readVocabulary } from '../model/vocabulary/read-vocabulary';
import { LARGEST_FILE, readText, TOO_LARGE } from '../storage/read-text';
import { writeWhole } from '../storage/write-file';
import { reportDiagnostics, say } from './report';

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Writes nothing if any file is at fault: the output may be one of them, and would lose the bad item. */
export function mergeFiles(paths: readonly string[], output: string): void {
  const readings = paths.map((path) => {
    const reading = readVocabulary(readText(path));
    reportDiagnostics(path, reading.diagnostics);
    return reading;
  });
  if (readings.some(({ diagnostics }) => diagnostics.length > 0))
    throw new Refusal(`${output}: not written; mend the faults above first`);
  const { text, items, duplicates } = mergeVocabularies(readings);
  if (Buffer.byteLength(text) > LARGEST_FILE) throw new Refusal(`${output}: ${TOO_LARGE}`);
  writeWhole(output, text);
  say(`${output}: ${counted(items, 'item')}, ${counted(duplicates, 'duplicate')} left out`);
}
