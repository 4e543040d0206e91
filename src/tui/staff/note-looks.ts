import type { Role } from '../../model/advice/roles';
import { BLUE, GREEN, PLAIN, RED, type Style } from '../screen/style';

export interface NoteLook {
  readonly name: string;
  readonly style: Style;
  /** Filled and hollow heads, which tell the roles apart where there is no colour. */
  readonly heads: readonly [string, string];
}

export const NOTE_LOOKS: Readonly<Record<Role, NoteLook>> = {
  chord: { name: 'chord tone', style: PLAIN, heads: ['●', '○'] },
  color: { name: 'colour tone', style: GREEN, heads: ['◆', '◇'] },
  approach: { name: 'approach tone', style: BLUE, heads: ['►', '▻'] },
  outside: { name: 'outside', style: RED, heads: ['■', '□'] },
};

export function accidentalGlyph(accidental: number): string {
  return accidental < 0 ? '♭' : accidental > 0 ? '♯' : '♮';
}
