import { quote, Unreadable } from '../notation/diagnostic';
import { DEEPEST_LIST } from '../notation/expression';
import { matchEnd, skipSpace } from './fields';

/** A stretch of a vocabulary's top level: a whole list, or something that is at fault. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** Whether it is a list that we read, rather than only keep. */
  readonly known: boolean;
  readonly fault?: string;
}

const KIND = '(?:scale|chord|cell|idiom|lick|quote)';
const KNOWN = new RegExp(String.raw`\(\s{0,99}(?:marked|${KIND})[\s()]`, 'iy');
const ENTRY_START = new RegExp(String.raw`\((?:marked\s{0,99}\()?${KIND}\s{0,99}\(`, 'iy');
const MARKED = /\(\s{0,99}marked\s{0,99}/iy;
/** Most entries are a few fields without brackets inside. */
const FLAT_ENTRY = /\(\w+(?:\s*\([^()]*\)){1,9}\s*\)/y;
const BRACKET = /[()]/g;
const UNCLOSED = 'this "(" is never closed';

/** A list that lacks a ")" ends where the next entry plainly starts, so that it takes no other with it. */
function listAt(text: string, start: number): Stretch {
  const known = matchEnd(KNOWN, text, start) > 0;
  const flatEnd = matchEnd(FLAT_ENTRY, text, start);
  if (flatEnd > 0) return { start, end: flatEnd, known };
  const wrapped = matchEnd(MARKED, text, start);
  let depth = 1;
  for (let end = matchEnd(BRACKET, text, start + 1); end > 0; end = matchEnd(BRACKET, text, end)) {
    const at = end - 1;
    if (text[at] === ')') {
      if (--depth === 0) return { start, end, known };
    } else if (at !== wrapped && (known || text[at - 1] === '\n') && matchEnd(ENTRY_START, text, at)) {
      return { start, end: at, known, fault: UNCLOSED };
    } else if (++depth > DEEPEST_LIST) throw new Unreadable(at, `lists may be ${DEEPEST_LIST} deep at most`);
  }
  return { start, end: text.length, known, fault: UNCLOSED };
}

function strayAt(text: string, start: number): Stretch {
  const next = text.indexOf('(', start);
  const end = next < 0 ? text.length : next;
  const words = text.slice(start, Math.min(end, start + 80)).trimEnd();
  const fault = words.startsWith(')')
    ? 'this ")" closes nothing'
    : `${quote(words)} is outside any item; a vocabulary holds lists such as (lick ...), and no comments`;
  return { start, end, known: false, fault };
}

/** Finds the top-level lists without reading them. */
export function* splitEntries(text: string): Generator<Stretch> {
  for (let start = skipSpace(text, 0); start >= 0;) {
    const stretch = text[start] === '(' ? listAt(text, start) : strayAt(text, start);
    yield stretch;
    start = skipSpace(text, stretch.end);
  }
}
