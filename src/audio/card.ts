// Finds the sound card to play on.
import type { OpenCard } from './card-player';
import { findNativeCard } from './native-card';
import { findPulseCard } from './pulse-card';

/** Throws a `Refusal` if there is none. */
export async function findCard(): Promise<OpenCard> {
  return (await findPulseCard()) ?? findNativeCard();
}
