import { quote, Unreadable } from '../notation/diagnostic';
import { expressions, isList, type List, type SourceWord } from '../notation/expression';

// A vocabulary has tens of thousands of lists, and most are never asked for, so they are found without being read.

/** A list in a text. What follows its head starts at `body`. */
export interface Field {
  readonly text: string;
  readonly head: string;
  readonly start: number;
  readonly body: number;
  readonly end: number;
}

const HEAD = /\(\s*[^\s()]*/y;
const NOT_SPACE = /\S/g;
const FLAT = /[^()]*\)/y;

/** The offset after a match at or from an offset, or 0 if there is none. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** The offset of the first character from an offset on that is no white space, or -1. */
export function skipSpace(text: string, offset: number): number {
  return matchEnd(NOT_SPACE, text, offset) - 1;
}

function listEnd(text: string, body: number): number {
  let at = body;
  for (let depth = 1; depth > 0 && at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')') depth--;
  }
  return at;
}

/** The list that opens at an offset, in a text whose brackets are known to balance there. */
export function fieldAt(text: string, start: number, knownEnd?: number): Field {
  const body = matchEnd(HEAD, text, start);
  const end = knownEnd ?? (matchEnd(FLAT, text, body) || listEnd(text, body));
  return {
    text,
    head: text
      .slice(start + 1, body)
      .trimStart()
      .toLowerCase(),
    start,
    body,
    end,
  };
}

/** What follows a list's head, as it was written. */
export function bodyOf({ text, body, end }: Field): string {
  return text.slice(body, end - 1);
}

/** The lists that follow a list's head, where a word among them would be a mistake. */
export function listsIn({ text, head, body, end }: Field): Field[] {
  const lists: Field[] = [];
  for (let at = skipSpace(text, body); at < end - 1;) {
    if (text[at] !== '(') {
      const [stray = ''] = text.slice(at, end).split(/[\s()]/, 1);
      throw new Unreadable(at, `${quote(stray)} is outside any brackets of this (${head} ...)`);
    }
    const list = fieldAt(text, at);
    lists.push(list);
    at = skipSpace(text, list.end);
  }
  return lists;
}

/** A list's words from an index on, each with its place, where a list among them would be a mistake. */
export function wordsIn({ text, start }: Field, from = 1): SourceWord[] {
  const items = (expressions(text, start).next().value as List).items.slice(from);
  const nested = items.find(isList);
  if (nested) throw new Unreadable(nested.start, 'a list does not belong here; is a ")" missing before it?');
  return items as SourceWord[];
}

/** The same words without their places, which is much quicker. */
export function textsIn(field: Field | undefined, from = 1): string[] {
  if (!field) return [];
  const inside = field.text.slice(field.start + 1, field.end - 1);
  if (/[(|,]/.test(inside)) return wordsIn(field, from).map(({ text }) => text);
  return inside.match(/\S+/g)?.slice(from) ?? [];
}

/** The lists inside an entry, by their heads, in any order. */
export class Fields {
  private readonly fields: readonly Field[];

  constructor(private readonly entry: Field) {
    this.fields = listsIn(entry);
  }

  optional(name: string): Field | undefined {
    let found: Field | undefined;
    for (let index = 0; index < this.fields.length; index++) {
      const field = this.fields[index];
      if (field?.head !== name) continue;
      if (found) throw new Unreadable(field.start, `this ${this.entry.head} has (${name} ...) twice`);
      found = field;
    }
    return found;
  }

  required(name: string): Field {
    const field = this.optional(name);
    if (field && skipSpace(field.text, field.body) < field.end - 1) return field;
    throw new Unreadable((field ?? this.entry).start, `this ${this.entry.head} needs (${name} ...)`);
  }
}
