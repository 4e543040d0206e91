import { quote, Unreadable } from '../notation/diagnostic';
import { isList, type List } from '../notation/expression';
import { parseChordSymbol } from '../theory/chord-symbol';
import { parseTone, type Tone } from '../theory/tone';
import { onlyWords, readTones, type Fields } from './fields';
import { scaleKey, type Alias, type ChordDefinition, type ScaleDefinition } from './vocabulary';

/** An alias of itself says nothing, and has no definition. */
export interface Named<T> {
  readonly key: string;
  readonly definition?: T | Alias;
}

function readScaleName(list: List, from: number): { root: Tone; name: string } {
  const [first = '', ...rest] = onlyWords(list, from).map(({ text }) => text);
  const root = parseTone(first);
  if (root === undefined || rest.length === 0)
    throw new Unreadable(list.start, 'a scale is named by its root and its kind, as in C lydian');
  return { root, name: rest.join(' ') };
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

function readSuffix(list: List): string {
  const [word, extra] = onlyWords(list);
  const name = word?.text ?? '';
  if (extra || parseChordSymbol(name)?.root !== 0)
    throw new Unreadable(list.start, `${quote(name)}: a chord is defined as one word with the root C`);
  return name.slice(1);
}

function sublists(list: List | undefined): List[] {
  return (list?.items.slice(1) ?? []).map((item) => {
    if (isList(item)) return item;
    throw new Unreadable(item.start, `${quote(item.text)} needs brackets of its own here`);
  });
}

export function readChord(fields: Fields): Named<ChordDefinition> {
  const name = readSuffix(fields.required('name'));
  const alias = fields.optional('same');
  const same = alias && readSuffix(alias);
  if (same !== undefined) return { key: name, definition: same === name ? undefined : { same } };
  const tones = (field: string): Tone[] => readTones(fields.optional(field));
  const words = (field: string): string[] => onlyWords(fields.optional(field)).map(({ text }) => text);
  const definition = {
    name,
    family: words('family')[0],
    tones: readTones(fields.required('spell')),
    priority: tones('priority'),
    colors: tones('color'),
    avoid: tones('avoid'),
    approaches: sublists(fields.optional('approach')).flatMap((list) => {
      const [target, ...from] = readTones(list, 0);
      return target === undefined ? [] : [{ target, from }];
    }),
    scales: sublists(fields.optional('scales')).map((list) => readScaleName(list, 0)),
    extensions: words('extensions'),
    substitutes: words('substitute'),
  };
  return { key: name, definition };
}
