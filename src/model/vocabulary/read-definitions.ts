import { quote, Unreadable } from '../notation/diagnostic';
import { parseNote } from '../notation/melody-stream';
import { parseChordSymbol } from '../theory/chord-symbol';
import { parseTone, type Tone } from '../theory/tone';
import { listsIn, textsIn, wordsIn, type Field, type Fields } from './fields';
import { scaleKey, type Alias, type ChordDefinition, type ScaleDefinition } from './vocabulary';

/** An alias of itself says nothing, and has no definition. */
export interface Named<T> {
  readonly key: string;
  readonly definition?: T | Alias;
}

/** By the short words that nearly all tones are. */
const knownTones = new Map<string, Tone>();

/** Tones may carry octaves and durations, which mean nothing. */
function readTones(field: Field | undefined, from = 1): Tone[] {
  if (!field) return [];
  return textsIn(field, from)
    .filter((text) => text !== ',')
    .map((text) => {
      const tone = knownTones.get(text) ?? parseNote(text.toLowerCase())?.pitch?.tone;
      if (tone === undefined) {
        const start = wordsIn(field, from).find((word) => word.text === text)?.start ?? field.start;
        throw new Unreadable(start, `${quote(text)} is not a tone such as c, eb or f#`);
      }
      if (text.length <= 4) knownTones.set(text, tone);
      return tone;
    });
}

function readScaleName(field: Field, from: number): { root: Tone; name: string } {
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

function readSuffix(field: Field): string {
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
  const lists = (head: string): Field[] => {
    const field = fields.optional(head);
    return field ? listsIn(field) : [];
  };
  const definition = {
    name,
    family: words('family')[0],
    tones: readTones(fields.required('spell')),
    priority: tones('priority'),
    colors: tones('color'),
    avoid: tones('avoid'),
    approaches: lists('approach').flatMap((list) => {
      const from = readTones(list, 0);
      const target = from.shift();
      return target === undefined ? [] : [{ target, from }];
    }),
    scales: lists('scales').map((list) => readScaleName(list, 0)),
    extensions: words('extensions'),
    substitutes: words('substitute'),
  };
  return { key: name, definition };
}
