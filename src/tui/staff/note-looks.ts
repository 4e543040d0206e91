import type { Role } from '../../model/advice/roles';
import { BLUE, GREEN, PLAIN, RED, type CellStyle } from '../terminal/style';

export interface HeadLook {
  readonly style: CellStyle;
  /** Filled and hollow heads, which tell the roles apart where there is no colour. */
  readonly heads: readonly [string, string];
}

export const NOTE_LOOKS: Readonly<Record<Role, HeadLook>> = {
  chord: { style: PLAIN, heads: ['●', '○'] },
  color: { style: GREEN, heads: ['◆', '◇'] },
  approach: { style: BLUE, heads: ['►', '▻'] },
  outside: { style: RED, heads: ['■', '□'] },
};

export function accidentalGlyph(accidental: number): string {
  return accidental < 0 ? '♭' : accidental > 0 ? '♯' : '♮';
}
