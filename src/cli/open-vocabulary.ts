import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { loadVocabulary } from '../storage/vocabulary';
import { say } from './report';

const MOST_SHOWN = 5;

/** Loads the vocabulary for a command, printing whatever had to be left out. */
export function openVocabulary(files: readonly string[] = [], load = loadVocabulary): Vocabulary {
  const { vocabulary, problems } = load(files);
  problems.slice(0, MOST_SHOWN).forEach(say);
  if (problems.length > MOST_SHOWN) say('more items were left out; "improvisor check" lists them');
  return vocabulary;
}
