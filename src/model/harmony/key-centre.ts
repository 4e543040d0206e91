// The 24 keys as they are heard, and the degrees of each.
import { MOST_ACCIDENTALS, type Key } from '../theory/key';
import { chroma, modulo, parseDegree, signedName, type Tone } from '../theory/tone';

/** A key as it is heard, whatever the signature says. */
export interface KeyCentre {
  readonly tonic: Tone;
  readonly isMinor: boolean;
}

const ROMAN = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII'];
const DEGREE_NAMES = ['I', 'bII', 'II', 'bIII', 'III', 'IV', '#IV', 'V', 'bVI', 'VI', 'bVII', 'VII'];

/** The twelve major keys from C up, then the minor ones, as they are usually spelled. */
export const KEY_CENTRES: readonly KeyCentre[] = [false, true].flatMap((isMinor) =>
  DEGREE_NAMES.map((_, semitones) => {
    const flattest = isMinor ? -3 : -6;
    return { tonic: flattest + modulo(7 * semitones - flattest, 12), isMinor };
  }),
);

/** A key's index in `KEY_CENTRES`. */
export function centreIndex({ tonic, isMinor }: KeyCentre): number {
  return chroma(tonic) + (isMinor ? 12 : 0);
}

/** Its sharps, or its flats if negative. */
export function signatureOf({ tonic, isMinor }: KeyCentre): Key {
  return isMinor ? tonic - 3 : tonic;
}

/** A key in words: 'B♭ major'. */
export function centreName({ tonic, isMinor }: KeyCentre): string {
  return `${signedName(tonic)} ${isMinor ? 'minor' : 'major'}`;
}

/** F♯ major and G♭ major are the same. */
export function isSameCentre(a: KeyCentre, b: KeyCentre): boolean {
  return centreIndex(a) === centreIndex(b);
}

/** Whether a signature is that of a key, or of its other spelling. */
export function hasSignature(centre: KeyCentre, signature: Key): boolean {
  return (signatureOf(centre) - signature) % 12 === 0;
}

/** The key as some chords spell it: G♭ major for Abm7 Db7, and F♯ major for G#m7 C#7. */
export function spelledFor(centre: KeyCentre, chords: readonly { readonly root: Tone }[]): KeyCentre {
  const own = chords.find(({ root }) => (root - centre.tonic) % 12 === 0)?.root;
  const near = own ?? chords.reduce((sum, { root }) => sum + root - 1, 0) / (chords.length || 1);
  const spelled = { ...centre, tonic: centre.tonic + 12 * Math.round((near - centre.tonic) / 12) };
  return Math.abs(signatureOf(spelled)) <= MOST_ACCIDENTALS ? spelled : centre;
}

/** The semitones up to a root, counted on the major scale in either mode: semitonesOf('bVI') is 8. */
export function semitonesOf(numeral: string): number {
  const [, sign = '', roman = ''] =
    /^([b#]?)([IV]+)/.exec(numeral.replace(/[iv]/g, (c) => c.toUpperCase())) ?? [];
  return chroma(parseDegree(sign + (ROMAN.indexOf(roman) + 1)));
}

/** A root as a numeral: A♭ in C is 'bVI'. */
export function degreeIn({ tonic }: KeyCentre, root: Tone): string {
  return DEGREE_NAMES[chroma(root - tonic)] ?? '';
}
