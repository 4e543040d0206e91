import { sum } from '../sum';
import { parseChordSymbol, shiftSymbol, type ChordSymbol } from './chord-symbol';
import { isInKey, type Key } from './key';
import { plainSpelling } from './spelling';
import { chroma, modulo, simplify, type Tone } from './tone';

/** Twelve fifths lead to the same sound under another name. */
const RESPELLINGS = [0, -12, 12, -24, 24];
const FOURTH = -1;

/** How much each thing troubles a reader. */
const TROUBLE = {
  doubleAccidental: 1000,
  brokenTwoFive: 100,
  brokenFourth: 5,
  whiteKeyRoot: 2,
  whiteKeyBass: 1,
  farFromKey: 1,
  /** For each accidental beyond eight in the chord's own key: D#7 has one. */
  remoteChord: 0.55,
  respelling: 0.3,
};

/** The key of which a chord is the tonic: that of a minor chord is three flats from its root's. */
function signatureOf({ root, type }: ChordSymbol): Key {
  return root - (type?.degrees.includes('b3') ? 3 : 0);
}

function chordTrouble(chord: ChordSymbol, interval: Tone, key: Key): number {
  const root = chord.root + interval;
  const bass = (chord.bass ?? chord.root) + interval;
  const lower = chord.over ? chordTrouble(chord.over, interval, key) : 0;
  const doubles = [root, bass].filter((tone) => simplify(tone) !== tone).length;
  if (doubles > 0 || isInKey(root, key)) return lower + doubles * TROUBLE.doubleAccidental;
  if (plainSpelling(root, key) !== root) return lower + TROUBLE.whiteKeyRoot;
  if (plainSpelling(bass, key) !== bass) return lower + TROUBLE.whiteKeyBass;
  return lower + Math.max(0, Math.abs(signatureOf(chord) + interval) - 8) * TROUBLE.remoteChord;
}

/** Roots that sound a fourth or a fifth apart, or the same, should look so. */
function stepTrouble(from: ChordSymbol, to: ChordSymbol, respelling: number): number {
  const step = to.root - from.root + respelling;
  if (Math.abs(step) <= 1 || ![0, 5, 7].includes(chroma(step))) return 0;
  const isTwoFive =
    chroma(step) === chroma(FOURTH) && signatureOf(from) !== from.root && signatureOf(to) === to.root;
  return isTwoFive ? TROUBLE.brokenTwoFive : TROUBLE.brokenFourth;
}

/** The least troublesome way to spell the chords up to one of them. */
interface Spelling {
  readonly chord: ChordSymbol;
  readonly interval: Tone;
  readonly trouble: number;
  readonly before?: Spelling;
}

function easiest(spellings: readonly Spelling[]): Spelling | undefined {
  return spellings.toSorted((a, b) => a.trouble - b.trouble)[0];
}

function moved(symbols: readonly string[], interval: Tone, key: Key, staysNearKey: boolean): string[] {
  const chords = symbols.map(parseChordSymbol);
  let spellings: Spelling[] = [];
  for (const chord of chords) {
    if (!chord) continue;
    const earlier = spellings;
    spellings = RESPELLINGS.map((respelling) => {
      const own = interval + respelling;
      const isFar = staysNearKey && Math.abs(signatureOf(chord) + own - key) > 6;
      const trouble =
        chordTrouble(chord, own, key) +
        (respelling ? TROUBLE.respelling : 0) +
        (isFar ? TROUBLE.farFromKey : 0);
      const after = (before: Spelling): Spelling => ({
        chord,
        interval: own,
        trouble: trouble + before.trouble + stepTrouble(before.chord, chord, own - before.interval),
        before,
      });
      return easiest(earlier.map(after)) ?? { chord, interval: own, trouble };
    });
  }
  const intervals: Tone[] = [];
  for (let spelling = easiest(spellings); spelling; spelling = spelling.before)
    intervals.push(spelling.interval);
  return symbols.map((symbol, index) => (chords[index] ? shiftSymbol(symbol, intervals.pop() ?? 0) : symbol));
}

/**
 * Moves a progression into a key by one interval, then respells whole chords where that is easier to read:
 * Cbm7 Fb7 becomes Bm7 E7. A bass keeps its interval from the root, and a ii-V stays one.
 */
export function shiftSymbols(symbols: readonly string[], interval: Tone, key: Key): string[] {
  return moved(symbols, interval, key, false);
}

/** Moves a progression by semitones under a signature that stays, by the interval that keeps it nearest. */
export function transposeSymbols(symbols: readonly string[], semitones: number, key: Key): string[] {
  const signatures = symbols.flatMap((symbol) => parseChordSymbol(symbol) ?? []).map(signatureOf);
  const centre = sum(signatures) / Math.max(1, signatures.length);
  const lowest = Math.ceil(key - centre - 6);
  return moved(symbols, lowest + modulo(semitones * 7 - lowest, 12), key, true);
}

/** One chord on its own: C7 up 1 in F major is Db7, and Cm7 in G major C#m7. */
export function transposeSymbol(symbol: string, semitones: number, key: Key): string {
  return transposeSymbols([symbol], semitones, key)[0] ?? symbol;
}
