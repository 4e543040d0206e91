import { symbolAt } from '../leadsheet/changes';
import type { Leadsheet } from '../leadsheet/leadsheet';
import type { Key } from '../theory/key';
import type { Pitch } from '../theory/pitch';
import { spell } from '../theory/spelling';
import { centreAt } from './analysis';
import { signatureOf } from './key-centre';

/**
 * The sharps or flats of the key that the music is in at a slot, whatever signature is written there (that is
 * `barAt`'s). See analysis.ts for its tonic and mode (`centreAt`), the tune's (`tuneKeyOf`), what a chord does
 * (`readingAt`) and the blues (`bluesAt`).
 */
export function keyAt(sheet: Leadsheet, slot: number): Key {
  return signatureOf(centreAt(sheet, slot));
}

/** Spells a MIDI pitch for the local key and the chord at a slot. */
export function spellAt(sheet: Leadsheet, slot: number, midi: number): Pitch {
  return spell(midi, keyAt(sheet, slot), symbolAt(sheet, slot));
}
