import { quote } from './diagnostic';
import { CLOSES_NOTHING, matchEnd, skipList, UNCLOSED, type Extent } from './expression';

/** A top-level list that has not been read, or something there that is at fault. */
export interface Outlined extends Extent {
  /** Whether it is one of the kinds that were asked for, or is marked. */
  readonly isWanted: boolean;
  readonly fault?: string;
}

const NOT_SPACE = /\S/g;
const MARKED = /\(\s{0,99}marked\s{0,99}/iy;

function strayAt(text: string, start: number): Outlined {
  const next = text.indexOf('(', start);
  const end = next < 0 ? text.length : next;
  const words = text.slice(start, Math.min(end, start + 80)).trimEnd();
  const fault = words.startsWith(')')
    ? CLOSES_NOTHING
    : `${quote(words)} is outside any item; a vocabulary holds lists such as (lick ...), and no comments`;
  return { start, end, isWanted: false, fault };
}

/**
 * Finds the entries of a file that has thousands, for `listAt` to read those that are needed. A list that lacks
 * a ")" ends where the next entry of a wanted kind plainly starts, so that it takes no other with it.
 */
export function* outline(text: string, kinds: readonly string[]): Generator<Outlined> {
  const kind = `(?:${kinds.join('|')})`;
  const wanted = new RegExp(String.raw`\(\s{0,99}(?:marked|${kind})[\s()]`, 'iy');
  const entryStart = new RegExp(String.raw`\((?:marked\s{0,99}\()?${kind}\s{0,99}\(`, 'iy');
  // Nearly all entries are a few fields with one more level of lists at most, and a pattern passes those fastest.
  const field = String.raw`(?!${entryStart.source})\([^()]*(?:\([^()]*\)[^()]*){0,32}\)`;
  const shallow = new RegExp(String.raw`\(\w+(?:\s*${field}){1,16}\s*\)`, 'iy');

  function entryAt(start: number): Outlined {
    const isWanted = matchEnd(wanted, text, start) > 0;
    const shallowEnd = matchEnd(shallow, text, start);
    if (shallowEnd > 0) return { start, end: shallowEnd, isWanted };
    const wrapped = matchEnd(MARKED, text, start);
    const startsNext = (at: number): boolean =>
      at !== wrapped && (isWanted || text[at - 1] === '\n') && matchEnd(entryStart, text, at) > 0;
    const { end, isClosed } = skipList(text, start, startsNext);
    return { start, end, isWanted, fault: isClosed ? undefined : UNCLOSED };
  }

  for (let start = matchEnd(NOT_SPACE, text, 0) - 1; start >= 0;) {
    const found = text[start] === '(' ? entryAt(start) : strayAt(text, start);
    yield found;
    start = matchEnd(NOT_SPACE, text, found.end) - 1;
  }
}
