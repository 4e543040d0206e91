import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { loadVocabulary } from '../storage/vocabulary';
import { say } from './report';

/** Loads the vocabulary for a command, printing whatever had to be left out. */
export function openVocabulary(files: readonly string[] = []): Vocabulary {
  const { vocabulary, problems } = loadVocabulary(files);
  problems.forEach(say);
  return vocabulary;
}
