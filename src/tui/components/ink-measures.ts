// The build has Ink measure and split text with these (see scripts/build.js). Its own ways load Unicode's tables of emoji
// and graphemes, which takes as long as starting Node, and consult them for every character of every frame.
import { textWidth } from '../terminal/glyphs';

/** In place of the package string-width, so that Ink and the staff also agree on every width. */
export default function stringWidth(text: string): number {
  return textWidth(text.replace(/\p{Cc}\[[\d;]*m/gu, ''));
}

/** In place of Intl.Segmenter. Text has been through `cellsOf` by now, which leaves only accents to be joined. */
class Graphemes {
  segment(text: string): { readonly segment: string; readonly index: number }[] {
    let end = 0;
    const segments = text.match(/[^][\p{Mn}\p{Me}]*/gu) ?? [];
    return segments.map((segment) => ({ segment, index: (end += segment.length) - segment.length }));
  }
}

export { Graphemes as 'Intl.Segmenter' };

/** A character with the codes that turn its styles on. Ink gives blank cells an empty list. */
interface StyledCharacter {
  readonly value: string;
  readonly styles: readonly string[];
}

const RESET = '\x1b[0m';

/** The codes that each closing code ends. */
const CLOSES: Readonly<Record<string, RegExp>> = {
  22: /\[[12]m/,
  24: /\[4m/,
  27: /\[7m/,
  39: /\[[39]\dm/,
  49: /\[(4|10)\dm/,
};

/** These three are in place of the package ansi-tokenize, for the sixteen colours and the attributes that we use. */
export function tokenize(line: string): string[] {
  return line.match(/\p{Cc}\[\d+m|[^][\p{Mn}\p{Me}]*/gu) ?? [];
}

export function styledCharsFromTokens(tokens: readonly string[]): StyledCharacter[] {
  const characters: StyledCharacter[] = [];
  let styles: readonly string[] = [];
  for (const value of tokens) {
    const closed = value.startsWith('\x1b') ? CLOSES[value.slice(2, -1)] : null;
    if (closed === null) characters.push({ value, styles });
    else styles = closed ? styles.filter((code) => !closed.test(code)) : [...styles, value];
  }
  return characters;
}

export function styledCharsToString(characters: readonly StyledCharacter[]): string {
  let text = '';
  let current: readonly string[] = [];
  for (const { value, styles } of characters) {
    if (styles !== current)
      text += (current.length > 0 ? RESET : '') + (styles.length > 0 ? styles.join('') : '');
    text += value;
    current = styles;
  }
  return text + (current.length > 0 ? RESET : '');
}
