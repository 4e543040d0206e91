import { quote } from './diagnostic';

/** Why a word that starts neither stream cannot be read, with the likeliest cure. */
export function strayWordMessage(text: string): string {
  if (text === ')') return 'this ")" closes nothing';
  if (/^(:|\d\.$)/.test(text)) return `${quote(text)} looks like a repeat sign; write the repeated bars out`;
  if (text === '%')
    return '"%" is not read as a repeated bar; write / to hold the chord, or repeat the symbols';
  return `${quote(text)} is neither a chord nor a note; text belongs in (title ...) or (comments ...)`;
}

export function unknownChordMessage(text: string): string {
  const hint = /^\p{L}{2,}\W?$/u.test(text)
    ? ', and if it is text it belongs in (title ...) or (comments ...)'
    : '';
  return `unknown chord ${quote(text)}; it is silent${hint}`;
}
