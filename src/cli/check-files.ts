import type { Diagnostic } from '../model/notation/diagnostic';
import { readLeadsheet } from '../model/notation/read-leadsheet';
import { checkVocabulary } from '../model/vocabulary/check-vocabulary';
import { readText } from '../storage/read-text';
import { loadHarmony } from '../storage/vocabulary';
import { forEachFile, reportDiagnostics } from './report';

/** By its extension or, if that says nothing, by its first list. */
function isVocabulary(path: string, text: string): boolean {
  if (/\.(voc|ls)$/i.test(path)) return /\.voc$/i.test(path);
  return /^\s*\(\s*(scale|chord|cell|idiom|lick|quote|marked)\b/.test(text);
}

function problemsIn(path: string): readonly Diagnostic[] {
  const text = readText(path);
  return isVocabulary(path, text) ? checkVocabulary(text, loadHarmony()) : readLeadsheet(text).diagnostics;
}

/** Says nothing of a file that is in order. */
export async function checkFiles(paths: readonly string[]): Promise<void> {
  await forEachFile(paths, (path) => reportDiagnostics(path, problemsIn(path)));
}
