import { Unreadable } from './diagnostic';

/** Both file formats are words and bracketed lists. Offsets run from `start` up to `end`. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface List {
  readonly items: readonly Expression[];
  readonly start: number;
  readonly end: number;
}

export type Expression = Word | List;

export const DEEPEST_LIST = 64;

const ALTERATION = String.raw`[b#♭♯+-]?\d{1,2}(?!\d)|add|sus|alt|no|omit|[Mm]aj|M|Δ|[, ]`;
// A bracket of alterations that touches a chord symbol, as in C7(b9)/E, is part of it.
const BRACKETED_CHORD = String.raw`[A-G][^\s()|,]{0,32}(?:\((?:${ALTERATION}){1,12}\)[^\s()|,]{0,32}){1,4}`;
const TOKEN = new RegExp(String.raw`\|[|\]]?|[(),]|${BRACKETED_CHORD}|[^\s()|,]+`, 'y');
const SPACE = 32;

export function isList(expression: Expression): expression is List {
  return 'items' in expression;
}

/** A list's first word, which says what it is. */
export function headOf(expression: Expression): string | undefined {
  const first = isList(expression) ? expression.items[0] : undefined;
  return first && !isList(first) ? first.text : undefined;
}

/** The words that follow a list's head. */
export function wordsOf(list: List): Word[] {
  return list.items.slice(1).filter((item): item is Word => !isList(item));
}

export function sourceOf(text: string, { start, end }: Expression): string {
  return text.slice(start, end);
}

/** Unifies line ends and drops a byte-order mark, so that offsets count what an editor shows. */
export function normalise(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

/** The top-level expressions from an offset on. A bracket that closes nothing comes as the word ')'. */
export function* expressions(text: string, from = 0): Generator<Expression> {
  const open: { items: Expression[]; start: number }[] = [];
  // Testing rather than matching allocates nothing, which lets the largest file be refused within a second.
  for (let start = from, end; start < text.length; start = end) {
    end = start + 1;
    if (text.charCodeAt(start) === SPACE) continue;
    TOKEN.lastIndex = start;
    if (!TOKEN.test(text)) continue;
    end = TOKEN.lastIndex;
    const token = text.slice(start, end);
    if (token === '(') {
      if (open.length === DEEPEST_LIST)
        throw new Unreadable(start, `lists may be ${DEEPEST_LIST} deep at most`);
      open.push({ items: [], start });
      continue;
    }
    const closed = token === ')' ? open.pop() : undefined;
    const expression = closed
      ? { items: closed.items, start: closed.start, end }
      : { text: token, start, end };
    if (open.length > 0) open.at(-1)?.items.push(expression);
    else yield expression;
  }
  if (open[0]) throw new Unreadable(open[0].start, 'this "(" is never closed');
}
