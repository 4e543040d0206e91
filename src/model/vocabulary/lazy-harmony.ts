import { readVocabulary } from './read-vocabulary';
import { scaleKey, type Alias, type Definitions, type Vocabulary } from './vocabulary';

const HEADING = /^\((?:scale|chord) \(name C ?([^)]*)\)/gm;

function onDemand<T>(
  text: string,
  keyOf: (name: string) => string,
  definitionsIn: (vocabulary: Vocabulary) => Definitions<T>,
): Definitions<T> {
  const starts = new Map<string, number>();
  for (const { index, 1: name = '' } of text.matchAll(HEADING)) starts.set(keyOf(name), index);
  const read = new Map<string, T | Alias | undefined>();
  return {
    keys: () => starts.keys(),
    get(key) {
      const start = starts.get(key);
      if (start !== undefined && !read.has(key)) {
        const next = text.indexOf('\n(', start);
        read.set(
          key,
          definitionsIn(readVocabulary(text.slice(start, next < 0 ? undefined : next)).vocabulary).get(key),
        );
      }
      return read.get(key);
    },
  };
}

/**
 * The built-in scales and chords, each read when it is first asked for: a tune needs a dozen, and the editor
 * waits for them. In those files an entry starts a line, with its name first.
 */
export function lazyHarmony(scalesText: string, chordsText: string): Vocabulary {
  return {
    scales: onDemand(scalesText, scaleKey, ({ scales }) => scales),
    chords: onDemand(
      chordsText,
      (suffix) => suffix,
      ({ chords }) => chords,
    ),
    items: [],
  };
}
