import type { Quality } from './basic-chord';
import { semitonesOf } from './key-centre';
import type { ChordFunction } from './reading';

interface Options {
  /** Its I must be the local key's. */
  readonly isInKey?: boolean;
  /** One of its chords must do this. */
  readonly needs?: ChordFunction;
  readonly leastBars?: number;
}

/** A progression as players name it. */
export interface ProgressionPattern extends Options {
  readonly name: string;
  readonly isMinor: boolean;
  /** What may stand at each place, in semitones above the tonic. */
  readonly places: readonly (readonly { readonly degree: number; readonly quality: Quality }[])[];
}

function qualityOf(numeral: string): Quality {
  if (numeral.endsWith('ø')) return 'half-diminished';
  if (numeral.endsWith('o')) return 'diminished';
  return numeral.endsWith('7') ? 'dominant' : /[iv]$/.test(numeral) ? 'minor' : 'major';
}

/** Capitals are major chords, or dominants with a 7. It is in minor if it has an i, or is named so. */
function pattern(name: string, numerals: string, options: Options = {}): ProgressionPattern {
  const places = numerals
    .split(' ')
    .map((place) =>
      place.split('|').map((numeral) => ({ degree: semitonesOf(numeral), quality: qualityOf(numeral) })),
    );
  return { name, places, isMinor: name.startsWith('minor') || numerals.split(' ').includes('i'), ...options };
}

const IN_KEY = { isInKey: true };

/** Those that may have cadences inside them. The first that matches is taken. */
export const LONG_PROGRESSIONS = [
  pattern('Coltrane changes', 'I|ii bIII7 bVI VII7 III V7 I'),
  pattern('Coltrane changes', 'I|ii bIII7 bVI VII7 III'),
  pattern('rhythm bridge', 'III7 VI7 II7 V7', { leastBars: 8 }),
  pattern('rhythm bridge', 'III7 VI7 II7 ii V7', { leastBars: 8 }),
  pattern('rhythm bridge', 'vii III7 iii VI7 vi II7 ii V7', { leastBars: 8 }),
  pattern('turnaround', 'I|I7 vi|VI7|bIII7 ii|iiø|II7|bVI7|bVI V7|bII7|bII', IN_KEY),
  pattern('iii-VI-ii-V', 'iii|iiiø vi|VI7|bIII7 ii|iiø|II7 V7|bII7', IN_KEY),
  pattern('minor turnaround', 'i viø|bIII7|bIII iiø|II7|bVI7|bVI V7|bII7', IN_KEY),
  pattern('cycle of dominants', 'III7 VI7 II7 V7'),
  pattern('cycle of dominants', 'VI7 II7 V7', IN_KEY),
];

export const CADENCES = [
  pattern('ii-V-I', 'ii|iiø V7 I'),
  pattern('ii-V-I', 'ii V7 I7', IN_KEY),
  pattern('minor ii-V-i', 'iiø V7 i'),
  pattern('minor ii-V-i', 'ii V7 i', IN_KEY),
  pattern('tritone substitute', 'ii|iiø|bvi bII7 I'),
  pattern('tritone substitute', 'ii|iiø|bvi bII7 i'),
  pattern('backdoor', 'iv bVII7 I|iii', { needs: 'backdoor' }),
  pattern('ii-V', 'ii V7', { needs: 'two' }),
  pattern('minor ii-V', 'iiø V7'),
  pattern('tritone substitute', 'bII7 I|I7', { needs: 'substitute' }),
  pattern('tritone substitute', 'bII7 i', { needs: 'substitute' }),
  pattern('backdoor', 'bVII7 I|iii', { needs: 'backdoor' }),
  pattern('IV-iv-I', 'IV iv I|iii', IN_KEY),
  pattern('V-I', 'V7|V I', IN_KEY),
  pattern('minor V-i', 'V7|V i', IN_KEY),
];
