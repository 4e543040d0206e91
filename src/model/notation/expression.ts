import { continuesSymbol } from '../theory/chord-signs';
import { Unreadable } from './diagnostic';

/** Both file formats are words and bracketed lists. Offsets run from `start` up to `end`. */
export interface SourceWord {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface List {
  readonly items: readonly Expression[];
  /** Whether it has too many items to list. Its text is whole. */
  readonly isCut?: boolean;
  readonly start: number;
  readonly end: number;
}

export type Expression = SourceWord | List;

export const DEEPEST_LIST = 64;

/** More than a vocabulary's longest entry has, and than 10,000 sections and 1,000 parts need. */
const [LONGEST_LIST, MOST_LISTED] = [100_000, 500_000];
const TOO_DEEP = `lists may be ${DEEPEST_LIST} deep at most`;
const UNCLOSED = 'this "(" is never closed';

const TOKEN = /\|[|\]]?|[(),]|[^\s()|,]+/y;
const BRACKET_AFTER = /[ \t\u00a0]{0,4}\(((?:[^()\n|]|\([^()\n|]{1,16}\)){1,32})\)([^\s()|,]{0,32})/y;
const MOST_BRACKETS = 4;
const [TAB, NEW_LINE, SPACE, OPEN, CLOSE, FIRST_ROOT, LAST_ROOT] = [9, 10, 32, 40, 41, 65, 72];

export function isList(expression: Expression): expression is List {
  return 'items' in expression;
}

/** A list's first word, which says what it is. */
export function headOf(expression: Expression): string | undefined {
  const first = isList(expression) ? expression.items[0] : undefined;
  return first && !isList(first) ? first.text : undefined;
}

/** The words that follow a list's head. */
export function wordsOf(list: List): SourceWord[] {
  return list.items.slice(1).filter((item): item is SourceWord => !isList(item));
}

export function sourceOf(text: string, { start, end }: Expression): string {
  return text.slice(start, end);
}

/** A chord symbol with any brackets of alterations after it, touching or not: C7(b9)/E, C7 (b9). */
function withBrackets(text: string, word: SourceWord): SourceWord {
  let symbol = word;
  for (let count = 0; count < MOST_BRACKETS; count++) {
    BRACKET_AFTER.lastIndex = symbol.end;
    const [whole, inside = '', after = ''] = BRACKET_AFTER.exec(text) ?? [];
    if (!whole || !continuesSymbol(inside)) break;
    // In C7(b9)F7, and in C7(b9)/ with a slash that holds it, the next word only lacks its space.
    const own =
      /^(?:[A-H]|\/+$)/.test(after) && !continuesSymbol(after) ? whole.slice(0, -after.length) : whole;
    symbol = { text: symbol.text + own.trimStart(), start: word.start, end: symbol.end + own.length };
  }
  return symbol;
}

/** Where the list that opens at an offset ends, without reading it. */
function listEnd(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN && ++depth > DEEPEST_LIST) throw new Unreadable(at, TOO_DEEP);
    if (code === CLOSE && --depth === 0) return at + 1;
  }
  throw new Unreadable(start, UNCLOSED);
}

/** The top-level expressions from an offset on. A bracket that closes nothing comes as the word ')'. */
export function* expressions(text: string, from = 0): Generator<Expression> {
  const open: { items: Expression[]; start: number }[] = [];
  let [listed, listedBefore] = [0, 0];
  // Testing rather than matching allocates nothing, which lets the largest file be refused within a second.
  for (let start = from, end; start < text.length; start = end) {
    end = start + 1;
    const code = text.charCodeAt(start);
    if (code === SPACE || code === NEW_LINE || code === TAB) continue;
    if (code === OPEN) {
      if (open.length === DEEPEST_LIST) throw new Unreadable(start, TOO_DEEP);
      if (open.push({ items: [], start }) === 1) listedBefore = listed;
      continue;
    }
    TOKEN.lastIndex = start;
    if (!TOKEN.test(text)) continue;
    end = TOKEN.lastIndex;
    const closed = code === CLOSE ? open.pop() : undefined;
    let expression: Expression = closed ? { ...closed, end } : { text: text.slice(start, end), start, end };
    if (code >= FIRST_ROOT && code <= LAST_ROOT && !isList(expression))
      expression = withBrackets(text, expression);
    end = expression.end;
    const outermost = open[0];
    if (!outermost) yield expression;
    else if (++listed > MOST_LISTED)
      throw new Unreadable(start, 'directives may have 500,000 words in all at most');
    else if (listed - listedBefore <= LONGEST_LIST) open.at(-1)?.items.push(expression);
    else {
      end = listEnd(text, outermost.start);
      open.length = 0;
      yield { ...outermost, end, isCut: true };
    }
  }
  if (open[0]) throw new Unreadable(open[0].start, UNCLOSED);
}
