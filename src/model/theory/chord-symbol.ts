import { chordFromParts } from './chord-parts';
import { CHORD_TYPES, type ChordType } from './chord-types';
import { chroma, parseTone, rootName, simplify, type Tone } from './tone';

export const NO_CHORD = 'NC';

export interface ChordSymbol {
  readonly root: Tone;
  /** What follows the root, as written: 'maj7'. */
  readonly suffix: string;
  /** Missing when the suffix is not understood; a vocabulary may still define it. */
  readonly type?: ChordType;
  /** The note after a slash. */
  readonly bass?: Tone;
  /** The lower chord of a polychord. */
  readonly over?: ChordSymbol;
}

const LONGEST_SYMBOL = 64;
// Real files have a lower-case bass, or a whole chord such as Eb7/B6; only its root counts.
const SYMBOL = /^([A-G][b#♭♯]?)(.*?)(?:\/([A-Ga-g][b#♭♯]?)([^/]*))?$/;
const ROOT = /(^|[/\\])([A-G][b#♭♯]?|(?<=\/)[a-g][b#♭♯]?)/g;

export function isNoChord(symbol: string): boolean {
  return /^N\.?C\.?$/.test(symbol);
}

function parse(symbol: string): ChordSymbol | undefined {
  const backslash = symbol.indexOf('\\');
  if (backslash >= 0) {
    const upper = parse(symbol.slice(0, backslash));
    const over = parse(symbol.slice(backslash + 1));
    return upper && over && { ...upper, type: over.type && upper.type, over };
  }
  const [, rootText = '', suffix = '', bassText = '', afterBass = ''] = SYMBOL.exec(symbol) ?? [];
  const root = parseTone(rootText);
  if (root === undefined || !CHORD_TYPES.has(afterBass)) return undefined;
  return { root, suffix, type: CHORD_TYPES.get(suffix) ?? chordFromParts(suffix), bass: parseTone(bassText) };
}

const parsed = new Map<string, ChordSymbol | undefined>();

/** Takes 'Bbmaj7/D' apart. NC, and text without a root, give nothing. */
export function parseChordSymbol(symbol: string): ChordSymbol | undefined {
  if (symbol.length > LONGEST_SYMBOL) return undefined;
  if (!parsed.has(symbol)) parsed.set(symbol, parse(symbol));
  return parsed.get(symbol);
}

export function isUnderstood(symbol: string): boolean {
  return isNoChord(symbol) || parseChordSymbol(symbol)?.type !== undefined;
}

/** Every tone that the symbol sounds, once each: those of C7/D are c e g bb d. */
export function chordTones({ root, type, bass, over }: ChordSymbol): Tone[] {
  if (!type) return [];
  const tones = [
    ...type.intervals.map((interval) => simplify(root + interval)),
    ...(over ? chordTones(over) : []),
    ...(bass === undefined ? [] : [bass]),
  ];
  return tones.filter((tone, index) => tones.findIndex((other) => chroma(other) === chroma(tone)) === index);
}

/** Moves every root and bass note of a symbol by an interval, keeping the rest as written. */
export function shiftSymbol(
  symbol: string,
  interval: Tone,
  respell: (tone: Tone) => Tone = simplify,
): string {
  if (!parseChordSymbol(symbol)?.type) return symbol;
  return symbol.replace(
    ROOT,
    (_, before: string, root: string) => before + rootName(respell((parseTone(root) ?? 0) + interval)),
  );
}

function savedName({ root, suffix, type, bass, over }: ChordSymbol): string | undefined {
  if (!type || !CHORD_TYPES.has(type.name)) return undefined;
  const slash = bass === undefined ? '' : `/${rootName(bass)}`;
  const upper = rootName(root) + (CHORD_TYPES.has(suffix) ? suffix : type.name) + slash;
  const lower = over && savedName(over);
  return over ? lower && `${upper}\\${lower}` : upper;
}

function hasKnownSuffixes({ suffix, over }: ChordSymbol): boolean {
  return CHORD_TYPES.has(suffix) && (!over || hasKnownSuffixes(over));
}

/** The symbol as Impro-Visor can read it, where it has a name for the chord: 'B♭Δ7' is saved as 'BbM7'. */
export function savedSymbol(symbol: string): string {
  if (isNoChord(symbol)) return NO_CHORD;
  const chord = parseChordSymbol(symbol);
  if (!chord || (hasKnownSuffixes(chord) && !/[♭♯]/.test(symbol))) return symbol;
  return savedName(chord) ?? symbol;
}
