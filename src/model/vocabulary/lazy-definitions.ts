import { glanceAt, listAt } from '../notation/expression';
import { outline } from '../notation/outline';
import type { Tone } from '../theory/tone';
import { Fields } from './fields';
import { readChord, readScale, type Named } from './read-definitions';
import { ENTRY_KINDS, scaleKey, type Alias, type Definitions, type Vocabulary } from './vocabulary';

function onDemand<T>(
  text: string,
  keyOf: (name: string) => string,
  read: (fields: Fields, known: Map<string, Tone>) => Named<T>,
): Definitions<T> {
  const starts = new Map<string, number>();
  for (const { start } of outline(text, ENTRY_KINDS))
    starts.set(
      keyOf(
        glanceAt(text, text.indexOf('(', start + 1))
          .rest.slice(1)
          .trim(),
      ),
      start,
    );
  const [definitions, tones] = [new Map<string, T | Alias | undefined>(), new Map<string, Tone>()];
  return {
    keys: () => starts.keys(),
    get(key) {
      const start = starts.get(key);
      if (start !== undefined && !definitions.has(key))
        definitions.set(key, read(new Fields(listAt(text, start)), tones).definition);
      return definitions.get(key);
    },
  };
}

/**
 * The built-in scales and chords, each read when it is first asked for: a tune needs a dozen, and the editor
 * waits for them. In those files an entry has its name first, with the root C.
 */
export function lazyDefinitions(scalesText: string, chordsText: string): Vocabulary {
  return {
    scales: onDemand(scalesText, scaleKey, readScale),
    chords: onDemand(chordsText, (suffix) => suffix, readChord),
    items: [],
    habits: new Map(),
  };
}
