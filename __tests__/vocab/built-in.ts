// Loads the built-in vocabulary for the tests of its contents.
import { readdirSync, readFileSync } from 'node:fs';
import { readVocabulary } from '../../src/model/vocabulary/read-vocabulary';
import { combine } from '../../src/model/vocabulary/vocabulary';

/** The name and text of each file in one of the project's data folders. */
export function filesIn(folder) {
  const url = new URL(`../../${folder}/`, import.meta.url);
  return readdirSync(url, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => ({ name, text: readFileSync(new URL(name, url), 'utf8') }));
}

export const vocabulary = combine(filesIn('vocab').map(({ text }) => readVocabulary(text).vocabulary));
