import { isNoChord, isUnderstood, NO_CHORD, parseChordSymbol } from '../../model/theory/chord-symbol';

const BASS = /(^|\/)([a-g])([#b+-]?)$/;
const SIGNS: Readonly<Record<string, string>> = { '+': '#', '-': 'b' };

/**
 * The symbol that a quoted text stands for, if it is one. A bass may be in lower case, with + for a sharp, and alone
 * it goes under the chord before. Older books write d and a for diminished and augmented.
 */
export function abcChord(text: string, before: string | undefined): string | undefined {
  const symbol = text
    .replace(/\s/g, '')
    .replaceAll('♭', 'b')
    .replaceAll('♯', '#')
    .replace(BASS, (_, __, letter: string, sign: string) => `/${letter.toUpperCase()}${SIGNS[sign] ?? sign}`);
  if (isNoChord(symbol)) return NO_CHORD;
  const upper = before && parseChordSymbol(before) ? before.replace(/\/[A-G][#b]?$/, '') : undefined;
  const whole = symbol.startsWith('/') ? (upper ? upper + symbol : `${symbol.slice(1)}Bass`) : symbol;
  const spelledOut = whole.replace(/(?<=^[A-G][#b]?)[ad](?=7?(\/|$))/, (letter) =>
    letter === 'a' ? '+' : 'o',
  );
  return [whole, spelledOut, whole.replace(/^[a-g](?=[#b]?m?\d*$)/, (root) => root.toUpperCase())].find(
    isUnderstood,
  );
}
