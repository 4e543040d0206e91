import type { Command } from 'commander';
import { formatOf, readerOf } from '../formats/formats';
import { checkVocabulary } from '../model/vocabulary/check-vocabulary';
import { readText } from '../storage/read-text';
import { isVocabularyName, builtInDefinitions } from '../storage/vocabulary';
import { forEachFile, reportDiagnostics } from './report';

/** By its extension or, if that says nothing, by its first list. */
function isVocabulary(path: string, text: string): boolean {
  if (isVocabularyName(path) || formatOf(path)?.read) return isVocabularyName(path);
  return /^\s*\(\s*(scale|chord|cell|idiom|lick|quote|marked)\b/.test(text);
}

/** Says nothing of a file that is in order. */
function check(path: string): void {
  const text = readText(path);
  if (isVocabulary(path, text)) reportDiagnostics(path, checkVocabulary(text, builtInDefinitions()));
  else reportDiagnostics(path, readerOf(path)(text).diagnostics);
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('report problems in .ls and .voc files')
    .argument('<files...>', 'leadsheets and vocabularies')
    .action((paths: string[]) => forEachFile(paths, check));
}
