import type { ChordSymbol } from '../../model/theory/chord-symbol';
import { accidentalOf, letterStep, type Tone } from '../../model/theory/tone';
import { chordDefinition } from '../../model/vocabulary/chord-definition';
import { distinctTones, toneSet } from '../../model/vocabulary/tone-set';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';

/** The degrees of a chord that only the vocabulary knows, or that it spells otherwise: c e g bb db has a 'b9'. */
export function ownDegrees(vocabulary: Vocabulary, chord: ChordSymbol): string[] | undefined {
  const tones = chordDefinition(vocabulary, chord)?.definition.tones;
  if (!tones || (chord.type && toneSet(tones) === toneSet(chord.type.intervals))) return undefined;
  const numberOf = (tone: Tone): number => letterStep(tone) + 1;
  const has = (number: number): boolean => tones.some((tone) => numberOf(tone) === number);
  return distinctTones(tones).map((tone) => {
    const number = numberOf(tone);
    const isUpper = number === 6 ? has(7) : number % 2 === 0 && has(3);
    return `${['b', '', '#'][accidentalOf(tone) + 1] ?? ''}${isUpper ? number + 7 : number}`;
  });
}
