import { quote, Unreadable } from '../notation/diagnostic';
import type { List } from '../notation/expression';
import { parseNote } from '../notation/melody-stream';
import { parseChordSymbol } from '../theory/chord-symbol';
import { parseTone, type Tone } from '../theory/tone';
import { listsIn, textsIn, wordsIn, type Fields } from './fields';
import { scaleKey, type Alias, type ChordDefinition, type ScaleDefinition } from './vocabulary';

/** An alias of itself says nothing, and has no definition. */
export interface Named<T> {
  readonly key: string;
  readonly definition?: T | Alias;
}

/** Tones may carry octaves and durations, which mean nothing. `known` has the words that were met before. */
function readTones(known: Map<string, Tone>, field: List | undefined, from = 1): Tone[] {
  return wordsIn(field, from)
    .filter(({ text }) => text !== ',')
    .map(({ text, start }) => {
      const tone = known.get(text) ?? parseNote(text.toLowerCase())?.pitch?.tone;
      if (tone === undefined) throw new Unreadable(start, `${quote(text)} is not a tone such as c, eb or f#`);
      known.set(text, tone);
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

export function readScale(fields: Fields, known: Map<string, Tone>): Named<ScaleDefinition> {
  const { root, name } = readScaleName(fields.required('name'), 1);
  const key = scaleKey(name);
  const alias = fields.optional('same');
  const same = alias && scaleKey(readScaleName(alias, 1).name);
  if (same !== undefined) return { key, definition: same === key ? undefined : { same } };
  const tones = readTones(known, fields.required(fields.optional('notes') ? 'notes' : 'spell'));
  return { key, definition: { name, tones: [...new Set(tones.map((tone) => tone - root))] } };
}

function readSuffix(field: List): string {
  const [name = '', extra] = textsIn(field);
  if (extra || parseChordSymbol(name)?.root !== 0)
    throw new Unreadable(field.start, `${quote(name)}: a chord is defined as one word with the root C`);
  return name.slice(1);
}

export function readChord(fields: Fields, known: Map<string, Tone>): Named<ChordDefinition> {
  const name = readSuffix(fields.required('name'));
  const alias = fields.optional('same');
  const same = alias && readSuffix(alias);
  if (same !== undefined) return { key: name, definition: same === name ? undefined : { same } };
  const tones = (head: string): Tone[] => readTones(known, fields.optional(head));
  const words = (head: string): string[] => textsIn(fields.optional(head));
  const definition = {
    name,
    family: words('family')[0],
    tones: readTones(known, fields.required('spell')),
    priority: tones('priority'),
    colors: tones('color'),
    avoid: tones('avoid'),
    approaches: listsIn(fields.optional('approach')).flatMap((list) => {
      const from = readTones(known, list, 0);
      const target = from.shift();
      return target === undefined ? [] : [{ target, from }];
    }),
    scales: listsIn(fields.optional('scales')).map((list) => readScaleName(list, 0)),
    extensions: words('extensions'),
    substitutes: words('substitute'),
  };
  return { key: name, definition };
}
