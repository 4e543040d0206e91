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
const BRACKETED_CHORD = new RegExp(
  String.raw`[A-G][^\s()|,]{0,32}(?:\((?:${ALTERATION}){1,12}\)[^\s()|,]{0,32}){1,4}`,
  'y',
);

function isSpace(code: number): boolean {
  return code < 0x80 ? code === 32 || (code >= 9 && code <= 13) : /\s/.test(String.fromCharCode(code));
}

/** ( ) , and |. */
function isPunctuation(code: number): boolean {
  return code === 40 || code === 41 || code === 44 || code === 124;
}

/** By character codes, which is what lets the largest file be refused within a second. */
function tokenEnd(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (isPunctuation(first))
    return start + (text.startsWith('||', start) || text.startsWith('|]', start) ? 2 : 1);
  let end = start + 1;
  while (end < text.length && !isSpace(text.charCodeAt(end)) && !isPunctuation(text.charCodeAt(end))) end++;
  BRACKETED_CHORD.lastIndex = start;
  return text[end] === '(' && BRACKETED_CHORD.test(text) ? BRACKETED_CHORD.lastIndex : end;
}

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
  for (let start = from, end; start < text.length; start = end) {
    end = start + 1;
    if (isSpace(text.charCodeAt(start))) continue;
    end = tokenEnd(text, start);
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
