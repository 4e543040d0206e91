import { quote, Unreadable } from '../notation/diagnostic';
import { headOf, isList, type List, type Word } from '../notation/expression';
import { parseNote } from '../notation/melody-stream';
import type { Tone } from '../theory/tone';

/** The lists inside an entry, by their heads, in any order. */
export class Fields {
  readonly kind: string;

  constructor(readonly list: List) {
    this.kind = headOf(list)?.toLowerCase() ?? '';
    const stray = list.items.find((item, index) => index > 0 && !isList(item));
    if (stray && !isList(stray))
      throw new Unreadable(stray.start, `${quote(stray.text)} is outside any field of this ${this.kind}`);
  }

  optional(name: string): List | undefined {
    let found: List | undefined;
    for (const item of this.list.items) {
      if (!isList(item) || headOf(item)?.toLowerCase() !== name) continue;
      if (found) throw new Unreadable(item.start, `this ${this.kind} has (${name} ...) twice`);
      found = item;
    }
    return found;
  }

  required(name: string): List {
    const field = this.optional(name);
    if (field && field.items.length > 1) return field;
    throw new Unreadable((field ?? this.list).start, `this ${this.kind} needs (${name} ...)`);
  }
}

/** A list's words from an index on, where a list among them would be a mistake. */
export function onlyWords(list: List | undefined, from = 1): Word[] {
  const items = list?.items.slice(from) ?? [];
  const nested = items.find(isList);
  if (nested) throw new Unreadable(nested.start, 'a list does not belong here; is a ")" missing before it?');
  return items as Word[];
}

/** Tones may carry octaves and durations, which mean nothing. */
export function readTones(list: List | undefined, from = 1): Tone[] {
  return onlyWords(list, from)
    .filter(({ text }) => text !== ',')
    .map(({ text, start }) => {
      const tone = parseNote(text.toLowerCase())?.pitch?.tone;
      if (tone === undefined) throw new Unreadable(start, `${quote(text)} is not a tone such as c, eb or f#`);
      return tone;
    });
}
