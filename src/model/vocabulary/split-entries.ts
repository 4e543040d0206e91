import { quote, Unreadable } from '../notation/diagnostic';
import { DEEPEST_LIST } from '../notation/expression';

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
const NOT_SPACE = /\S/g;
const OPEN = 40;
const CLOSE = 41;

/** The offset after a match at or from an offset, or 0 if there is none. */
function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** A list that lacks a ")" ends where the next entry plainly starts, so that it takes no other with it. */
function listAt(text: string, start: number): Stretch {
  const known = matchEnd(KNOWN, text, start) > 0;
  const wrapped = matchEnd(MARKED, text, start);
  let depth = 1;
  let at = start + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE && --depth === 0) return { start, end: at + 1, known };
    if (code !== OPEN) continue;
    if (at !== wrapped && (known || text[at - 1] === '\n') && matchEnd(ENTRY_START, text, at)) break;
    if (++depth > DEEPEST_LIST) throw new Unreadable(at, `lists may be ${DEEPEST_LIST} deep at most`);
  }
  return { start, end: at, known, fault: 'this "(" is never closed' };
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
  for (let after = matchEnd(NOT_SPACE, text, 0); after > 0;) {
    const stretch = text[after - 1] === '(' ? listAt(text, after - 1) : strayAt(text, after - 1);
    yield stretch;
    after = matchEnd(NOT_SPACE, text, stretch.end);
  }
}
