// Spells a chord symbol in a house style, such as Cmaj7 or CΔ7, whatever spelling its file has.
import { remembered } from '../remembered';
import { asSigns, withAccidentals } from './accidentals';
import { suffixSigns, type Sign } from './chord-signs';
import { alterationsOf, inOrder, readParts, type ChordParts } from './chord-suffix';
import { isNoChord, isUnderstood, parseChordSymbol, type ChordSymbol } from './chord-symbol';
import { signedName } from './tone';

/** Plain is Cmaj7 Cm7 Cm7♭5 Cdim7, and symbols is CΔ7 C–7 Cø7 C°7. Written keeps the file's spelling. */
export const CHORD_STYLES = ['plain', 'symbols', 'written'] as const;
export type ChordStyle = (typeof CHORD_STYLES)[number];

/** B♭m7♭5/E is a root, a quality, an extension, an alteration and a bass. Text is what was not understood. */
export interface ChordPiece {
  readonly kind: 'root' | 'quality' | 'extension' | 'alteration' | 'bass' | 'text';
  /** With real flats and sharps. A bass has its slash. */
  readonly text: string;
}

export const SIX_NINE = '6/9';

const WORDS = {
  plain: { minor: 'm', major: 'maj', diminished: 'dim', augmented: 'aug' },
  symbols: { minor: '–', major: 'Δ', diminished: '°', augmented: '+' },
};
/** The power chord C5 and the chord in fourths C4 have one name in every style. */
const NAMED_BY_NUMBER = ['4', '5'];

function pieces(kind: ChordPiece['kind'], ...texts: (string | false | undefined)[]): ChordPiece[] {
  return texts.flatMap((text) => (text ? [{ kind, text }] : []));
}

function styledSuffix(parts: ChordParts, style: keyof typeof WORDS): ChordPiece[] {
  const { triad, top, majorSeventh, alt, suspended, added, omitted } = parts;
  const words = WORDS[style];
  const altered = inOrder(alterationsOf(parts));
  const isSixth = !top && added.includes('6');
  const stack = isSixth ? (added.includes('9') ? SIX_NINE : '6') : String(top ?? '');
  const isMinor = triad === 'minor' || triad === 'half-diminished';
  const isHalfDiminished = style === 'symbols' && isMinor && !!top && !majorSeventh && altered.includes('b5');
  // Only the triad is called augmented. With a seventh, C7♯5 cannot be misread as C+7 can.
  const isAugmented = !triad && !stack && suspended.length === 0 && altered.includes('#5');
  const implied = isHalfDiminished ? 'b5' : isAugmented && '#5';
  const quality = isHalfDiminished ? 'ø' : isMinor ? words.minor : triad && words.diminished;
  // Cm(maj7) has brackets, or its two words would run together.
  const isMajorApart = majorSeventh === 'also' || (majorSeventh && triad && style === 'plain');
  const major = majorSeventh && words.major;
  return [
    ...pieces('quality', quality, isAugmented && words.augmented, !isMajorApart && major),
    ...pieces(
      'extension',
      (!isMajorApart || majorSeventh === 'also') && stack,
      isMajorApart && `(${major}${majorSeventh === 'also' ? 7 : stack})`,
      suspended.length > 0 && `sus${asSigns(inOrder(suspended.filter(Boolean)).join())}`,
      alt && 'alt',
    ),
    ...pieces(
      'alteration',
      ...altered.filter((degree) => degree !== implied).map(asSigns),
      ...inOrder(added)
        .filter((degree) => !isSixth || !stack.split('/').includes(degree))
        .map((degree) => `add${asSigns(degree)}`),
      ...inOrder(omitted).map((degree) => `no${degree}`),
    ),
  ];
}

/** The signs that plain text has to do without: 'h7' is 'ø7', and '7b9' is '7♭9'. */
function signText({ kind, text }: Sign): string {
  if (kind === 'flat' || kind === 'sharp') return asSigns(text);
  if (kind === 'triangle') return 'Δ';
  if (kind === 'diminished' && text.length === 1) return '°';
  if (kind === 'halfDiminished' && text.length === 1) return 'ø';
  return text === '_' ? '' : text;
}

/** The file's own signs in their own order. The quality is what comes before the first number or bracket. */
function writtenSuffix(suffix: string): ChordPiece[] {
  const signs = suffixSigns(suffix);
  const split = signs.findIndex(({ kind }) => ['number', 'bracket', 'flat', 'sharp'].includes(kind));
  const texts = signs.map(signText);
  const rest = split < 0 ? '' : texts.splice(split).join('');
  const [, sixNine, others = rest] = /^(6\/?9)(.*)/.exec(rest) ?? [];
  const [, extension = others, altered = ''] = /^(\d+(?:sus4?)?)((?:[♭♯]\d+)+)$/.exec(others) ?? [];
  return [
    ...pieces('quality', ...texts),
    ...pieces('extension', sixNine && SIX_NINE, extension),
    ...pieces('alteration', ...altered.split(/(?=[♭♯])/)),
  ];
}

function suffixPieces({ suffix, type }: ChordSymbol, style: ChordStyle): ChordPiece[] {
  if (style === 'written' || !type || NAMED_BY_NUMBER.includes(type.name)) return writtenSuffix(suffix);
  // The suffix comes before its type's name, so that C7alt does not become C7♯5♯9.
  const parts = readParts(suffix) ?? readParts(type.name);
  return parts ? styledSuffix(parts, style) : writtenSuffix(suffix);
}

function rowsOf(chord: ChordSymbol, style: ChordStyle): ChordPiece[][] {
  const { root, bass, over } = chord;
  const row = [
    ...pieces('root', signedName(root)),
    ...suffixPieces(chord, style),
    ...pieces('bass', bass !== undefined && `/${signedName(bass)}`),
  ];
  return [row, ...(over ? rowsOf(over, style) : [])];
}

/** A symbol in a style, piece by piece. A polychord has a row for each of its chords, from the top. */
export function chordPieces(symbol: string, style: ChordStyle): ChordPiece[][] {
  const chord = parseChordSymbol(symbol);
  if (chord && (chord.type ?? !chord.afterBass)) return rowsOf(chord, style);
  return [pieces('text', isNoChord(symbol) ? 'N.C.' : symbol)];
}

/** Whether alterations need brackets on one line: C(♭5) is not C♭5, and Cm(add9) is not Cma dd9. */
export function needsBrackets(row: readonly ChordPiece[]): boolean {
  const first = row.findIndex(({ kind }) => kind === 'alteration');
  const isWord = ({ kind, text }: ChordPiece): boolean => kind === 'alteration' && /^[a-z]/.test(text);
  return row[first - 1]?.kind === 'root' ? !row[first]?.text.startsWith('add') : row.some(isWord);
}

function rowText(row: readonly ChordPiece[]): string {
  const textOf = (...kinds: ChordPiece['kind'][]): string =>
    row.map(({ kind, text }) => (kinds.includes(kind) ? text : '')).join('');
  const altered = needsBrackets(row) ? `(${textOf('alteration')})` : textOf('alteration');
  return textOf('root', 'quality', 'extension', 'text') + altered + textOf('bass');
}

/** The file's spelling with real flats and sharps. A b that starts a root or a bass is the note. */
function writtenText(symbol: string): string {
  return isUnderstood(symbol) ? symbol.replace(/(?<!^|[/\\])b|#/g, asSigns) : withAccidentals(symbol);
}

/** A style, or the very letters of the file, for text that a script reads. */
export type ChordSpelling = ChordStyle | 'typed';

/** A symbol on one line of text: 'Bbh7' is 'B♭m7♭5' in the plain style, 'B♭ø7' in symbols, and 'B♭h7' as written. */
export const chordText = remembered((symbol: string, style: ChordSpelling): string => {
  if (style === 'typed') return symbol;
  return style === 'written' ? writtenText(symbol) : chordPieces(symbol, style).map(rowText).join('\\');
});
