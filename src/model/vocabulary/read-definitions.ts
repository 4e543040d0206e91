// Reads a vocabulary's definitions of scales and chords.
import { quote, Unreadable } from '../notation/diagnostic';
import { listAt, type List } from '../notation/expression';
import { parseNote } from '../notation/melody-stream';
import { remembered } from '../remembered';
import { parseChordSymbol } from '../theory/chord-symbol';
import { parseTone, type Tone } from '../theory/tone';
import { Fields, listsIn, textsIn, wordsIn } from './fields';
import {
  EMPTY_VOCABULARY,
  scaleKey,
  type Alias,
  type ChordDefinition,
  type Definitions,
  type ScaleDefinition,
  type Vocabulary,
} from './vocabulary';

/** An alias of itself says nothing, and has no definition. */
export interface Named<T> {
  readonly key: string;
  readonly definition?: T | Alias;
}

/** Tones may carry octaves and durations, which mean nothing. */
function readTones(field: List | undefined, from = 1): Tone[] {
  return wordsIn(field, from)
    .filter(({ text }) => text !== ',')
    .map(({ text, start }) => {
      const tone = parseNote(text.toLowerCase())?.pitch?.tone;
      if (tone === undefined) throw new Unreadable(start, `${quote(text)} is not a tone such as c, eb or f#`);
      return tone;
    });
}

function readScaleName(field: List, from: number): { root: Tone; name: string } {
  const words = textsIn(field, from);
  const root = parseTone(words.shift() ?? '');
  if (root === undefined || words.length === 0)
    throw new Unreadable(field.start, 'a scale is named by its root and its kind, as in C lydian');
  return { root, name: words.join(' ') };
}

export function readScale(fields: Fields): Named<ScaleDefinition> {
  const { root, name } = readScaleName(fields.required('name'), 1);
  const key = scaleKey(name);
  const alias = fields.optional('same');
  const same = alias && scaleKey(readScaleName(alias, 1).name);
  if (same !== undefined) return { key, definition: same === key ? undefined : { same } };
  const tones = readTones(fields.required(fields.optional('notes') ? 'notes' : 'spell'));
  return { key, definition: { name, tones: [...new Set(tones.map((tone) => tone - root))] } };
}

function readSuffix(field: List): string {
  const [name = '', extra] = textsIn(field);
  if (extra || parseChordSymbol(name)?.root !== 0)
    throw new Unreadable(field.start, `${quote(name)}: a chord is defined as one word with the root C`);
  return name.slice(1);
}

export function readChord(fields: Fields): Named<ChordDefinition> {
  const name = readSuffix(fields.required('name'));
  const alias = fields.optional('same');
  const same = alias && readSuffix(alias);
  if (same !== undefined) return { key: name, definition: same === name ? undefined : { same } };
  const tones = (head: string): Tone[] => readTones(fields.optional(head));
  const words = (head: string): string[] => textsIn(fields.optional(head));
  const definition = {
    name,
    family: words('family')[0],
    tones: readTones(fields.required('spell')),
    priority: tones('priority'),
    colors: tones('color'),
    avoid: tones('avoid'),
    approaches: listsIn(fields.optional('approach')).flatMap((list) => {
      const from = readTones(list, 0);
      const target = from.shift();
      return target === undefined ? [] : [{ target, from }];
    }),
    scales: listsIn(fields.optional('scales')).map((list) => readScaleName(list, 0)),
    extensions: words('extensions'),
    substitutes: words('substitute'),
  };
  return { key: name, definition };
}

function onDemand<T>(
  text: string,
  keyOf: (name: string) => string,
  read: (fields: Fields) => Named<T>,
): Definitions<T> {
  const names = text.matchAll(/\((?:scale|chord)\s+\(name C ?([^)]*)\)/g);
  const starts = new Map(Array.from(names, ({ 1: name = '', index }) => [keyOf(name), index]));
  return {
    keys: () => starts.keys(),
    get: remembered((key: string) => {
      const start = starts.get(key);
      return start === undefined ? undefined : read(new Fields(listAt(text, start))).definition;
    }),
  };
}

/**
 * The built-in scales and chords, each read when it is first asked for. A tune needs a dozen, and reading them all
 * would make the editor's first frame 4% later. In those files an entry has its name first, with the root C.
 */
export function lazyDefinitions(scalesText: string, chordsText: string): Vocabulary {
  return {
    ...EMPTY_VOCABULARY,
    scales: onDemand(scalesText, scaleKey, readScale),
    chords: onDemand(chordsText, (suffix) => suffix, readChord),
  };
}
