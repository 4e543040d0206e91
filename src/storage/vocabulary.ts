import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostic } from '../model/notation/diagnostic';
import { Refusal } from '../model/refusal';
import { withPersonalItems } from '../model/vocabulary/identity';
import { readVocabulary, type VocabularyReading } from '../model/vocabulary/read-vocabulary';
import { combine, EMPTY_VOCABULARY, type Vocabulary } from '../model/vocabulary/vocabulary';
import { withFile } from './file-error';
import { bundledFolder, homeFolder } from './places';
import { readText } from './read-text';

const HARMONY_FILES = ['scales.voc', 'chords.voc'];

export interface LoadedVocabulary {
  readonly vocabulary: Vocabulary;
  /** What could not be read, a line each, naming file, place and cause. */
  readonly problems: readonly string[];
}

export function personalFile(): string {
  return join(homeFolder(), 'My.voc');
}

/** Refuses a file that gives no vocabulary at all; lesser problems come with the reading. */
export function readVocabularyFile(path: string): VocabularyReading {
  const reading = readVocabulary(readText(path));
  const { diagnostics, entries } = reading;
  const fatal = diagnostics.find(({ severity }) => severity === 'fatal');
  const cause = fatal ?? (entries.length === 0 ? diagnostics[0] : undefined);
  if (cause) throw new Refusal(formatDiagnostic(path, cause));
  return reading;
}

function load(path: string): LoadedVocabulary {
  const { vocabulary, diagnostics } = readVocabularyFile(path);
  return { vocabulary, problems: diagnostics.map((diagnostic) => formatDiagnostic(path, diagnostic)) };
}

function loadPersonal(): LoadedVocabulary {
  try {
    return existsSync(personalFile()) ? load(personalFile()) : { vocabulary: EMPTY_VOCABULARY, problems: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { vocabulary: EMPTY_VOCABULARY, problems: [error.message] };
  }
}

const bundled = new Map<string, LoadedVocabulary>();

function loadBundled(name: string): LoadedVocabulary {
  const loaded = bundled.get(name) ?? load(join(bundledFolder('vocab'), name));
  bundled.set(name, loaded);
  return loaded;
}

function bundledItemFiles(): string[] {
  const folder = bundledFolder('vocab');
  return withFile(folder, () => readdirSync(folder))
    .filter((name) => name.endsWith('.voc') && !HARMONY_FILES.includes(name))
    .sort();
}

/** Only the built-in scales and chords: enough to colour notes and to accompany. */
export function loadHarmony(): Vocabulary {
  return combine(HARMONY_FILES.map((name) => loadBundled(name).vocabulary));
}

/**
 * The built-in vocabulary and the user's own. Any files given take the place of the built-in cells and licks,
 * and their chords and scales override all others.
 */
export function loadVocabulary(vocabFiles: readonly string[]): LoadedVocabulary {
  const builtIn = [...HARMONY_FILES, ...(vocabFiles.length > 0 ? [] : bundledItemFiles())].map(loadBundled);
  const given = vocabFiles.map(load);
  const personal = loadPersonal();
  const all = [...builtIn, personal, ...given];
  const others = [...builtIn, ...given].flatMap(({ vocabulary }) => vocabulary.items);
  return {
    vocabulary: {
      ...combine(all.map(({ vocabulary }) => vocabulary)),
      items: withPersonalItems(others, personal.vocabulary.items),
    },
    problems: all.flatMap(({ problems }) => problems),
  };
}
