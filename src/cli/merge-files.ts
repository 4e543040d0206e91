import { count } from '../model/describe';
import { formatDiagnostic } from '../model/notation/diagnostic';
import { Refusal } from '../model/refusal';
import { mergeVocabularies } from '../model/vocabulary/merge';
import { readVocabulary } from '../model/vocabulary/read-vocabulary';
import { LARGEST_FILE, readText, TOO_LARGE } from '../storage/read-text';
import { writeWhole } from '../storage/write-file';
import { say } from './report';

/** An item that cannot be read is copied as it is, with a warning. A damaged file stops the merge. */
export function mergeFiles(paths: readonly string[], output: string): void {
  const readings = paths.map((path) => {
    const reading = readVocabulary(readText(path));
    if (reading.damage) throw new Refusal(formatDiagnostic(path, reading.damage));
    for (const fault of reading.diagnostics) say(formatDiagnostic(path, { ...fault, severity: 'warning' }));
    return reading;
  });
  const { text, items, duplicates } = mergeVocabularies(readings);
  if (Buffer.byteLength(text) > LARGEST_FILE) throw new Refusal(`${output}: ${TOO_LARGE}`);
  writeWhole(output, text);
  say(`${output}: ${count(items, 'item')}, ${count(duplicates, 'duplicate')} left out`);
}
