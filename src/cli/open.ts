import { loadLeadsheet } from '../formats/leadsheet-file';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { lostSomething } from '../model/notation/diagnostic';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { loadVocabulary } from '../storage/vocabulary';
import { reportDiagnostics, say } from './report';

const MOST_SHOWN = 5;

/** Loads a leadsheet for a command, printing whatever is wrong with it. */
export function openSheet(path: string): { readonly sheet: Leadsheet; readonly isWhole: boolean } {
  const { sheet, diagnostics } = loadLeadsheet(path);
  reportDiagnostics(path, diagnostics);
  return { sheet, isWhole: !lostSomething(diagnostics) };
}

/** Loads the vocabulary for a command, printing whatever had to be left out. */
export function openVocabulary(files: readonly string[] = [], load = loadVocabulary): Vocabulary {
  const { vocabulary, problems } = load(files);
  problems.slice(0, MOST_SHOWN).forEach(say);
  if (problems.length > MOST_SHOWN) say('more items were left out; "improvisor check" lists them');
  return vocabulary;
}
