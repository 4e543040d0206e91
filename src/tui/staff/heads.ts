import type { Role } from '../../model/advice/roles';
import { BLUE, GREEN, PLAIN, RED, type CellStyle, type Look } from '../terminal/style';

/** A notehead on a line, and the upper and lower halves of one in a space, which straddles two rows. */
export type Head = readonly [line: string, upper: string, lower: string];

export const ROLE_STYLES: Readonly<Record<Role, CellStyle>> = {
  chord: PLAIN,
  color: GREEN,
  approach: BLUE,
  outside: RED,
};

/** Fonts have no block for the top quarter of a cell, so it is this one, inverted. */
export const INVERTED_HALF = '▆';

/** The shapes tell the roles apart where there is no colour. */
const HEADS: Readonly<Record<Role | 'cursor', readonly [unicode: Head, ascii: Head]>> = {
  chord: [
    ['●', '▂', INVERTED_HALF],
    ['O', 'v', '^'],
  ],
  color: [
    ['◆', '▗', '▝'],
    ['@', 'w', '^'],
  ],
  approach: [
    ['►', '╻', '╹'],
    ['>', 'y', '^'],
  ],
  outside: [
    ['■', '▄', '▀'],
    ['X', 'Y', '^'],
  ],
  cursor: [
    ['○', '▁', '▔'],
    ['o', '.', "'"],
  ],
};

export function headOf(kind: Role | 'cursor', { color, ascii, isPlain }: Look): Head {
  if (isPlain && !ascii) return ['●', '▄', '▀'];
  return HEADS[kind !== 'cursor' && (color || isPlain) ? 'chord' : kind][ascii ? 1 : 0];
}

export function accidentalGlyph(accidental: number): string {
  return accidental < 0 ? '♭' : accidental > 0 ? '♯' : '♮';
}
