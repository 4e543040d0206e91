import type { Diagnostic } from '../notation/diagnostic';
import { sonorityOf } from './sonority';
import type { Vocabulary } from './vocabulary';

/** Drops the warnings about unknown chords that a vocabulary defines: those are played. */
export function withoutOwnChords(diagnostics: readonly Diagnostic[], vocabulary: Vocabulary): Diagnostic[] {
  return diagnostics.filter(({ unknownChord }) => !unknownChord || !sonorityOf(vocabulary, unknownChord));
}
