import type { List } from './expression';
import { withPlainSpaces } from './white-space';

const ESCAPED = /&#(38|40|41);/g;

/** Everything after a list's head, as in (title Stella, take (2)). */
export function readFreeText(text: string, list: List): string {
  return withPlainSpaces(text.slice(list.items[0]?.end, list.end - 1))
    .trim()
    .replace(ESCAPED, (_, code: string) => String.fromCharCode(Number(code)));
}

/** The format has no quoting, so a bracket without a partner is written as its character reference. */
export function writeFreeText(value: string): string {
  const pieces = value.replace(ESCAPED, '&#38;#$1;').split(/([()])/);
  const open: number[] = [];
  pieces.forEach((piece, index) => {
    if (piece === '(' && open.length < 32) open.push(index);
    else if (piece === '(') pieces[index] = '&#40;';
    else if (piece === ')' && open.pop() === undefined) pieces[index] = '&#41;';
  });
  for (const index of open) pieces[index] = '&#40;';
  return pieces.join('');
}
