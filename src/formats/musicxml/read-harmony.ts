// Reads MusicXML's harmony elements as chord symbols.
import { splitWhere } from '../../model/grouped';
import { Refusal } from '../../model/refusal';
import { remembered } from '../../model/remembered';
import { readSuffix } from '../../model/theory/chord-suffix';
import { isUnderstood, NO_CHORD, parseChordSymbol, writeSymbol } from '../../model/theory/chord-symbol';
import { chroma, parseDegree, parseTone, simplify, type Tone } from '../../model/theory/tone';
import { degreeWords, KINDS, OTHER_KINDS } from './kinds';
import { childOf, childrenOf, numberOf, textOf, type XmlElement } from './xml-tree';

const ROOTS = ['root', 'numeral', 'function'];
const MOST_DEGREES = 12;
const MOST_STACKED = 4;
const MOST_QUALITIES = 2000;
const LONGEST_SUFFIX = 40;
const NUMERALS = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII'];
/** The steps that are a semitone lower than in major. */
const FLAT_STEPS = new Map([
  ['minor', [3, 6, 7]],
  ['aeolian', [3, 6, 7]],
  ['natural minor', [3, 6, 7]],
  ['harmonic minor', [3, 6]],
  ['melodic minor', [3]],
]);

/** What a chord may depend on, at written pitch. */
export interface ChordContext {
  readonly fifths: number;
  readonly mode: string;
  readonly chordBefore?: string;
}

/** The elements of one chord in a harmony, from its root or numeral on. A polychord has several. */
type ChordXml = XmlElement;

function toneIn(chord: ChordXml, name: 'root' | 'bass'): Tone | undefined {
  const natural = parseTone(textOf(chord, name, `${name}-step`));
  const alter = Math.round(numberOf(chord, name, `${name}-alter`) ?? 0);
  return natural === undefined || Math.abs(alter) > 2 ? undefined : simplify(natural + 7 * alter);
}

function chordsIn(harmony: XmlElement): ChordXml[] {
  const chords = splitWhere(harmony.children, ({ name }) => ROOTS.includes(name));
  return chords.map((children) => ({ ...harmony, children }));
}

/** The root of a Roman or Nashville numeral. In V of II, the II is the tonic that the V counts from. */
function numeralRoot([chord, ...others]: readonly ChordXml[], context: ChordContext): Tone | undefined {
  const numeral = childOf(chord, 'numeral');
  const mode = textOf(numeral, 'numeral-key', 'numeral-mode') || context.mode;
  const fifths = Math.round(numberOf(numeral, 'numeral-key', 'numeral-fifths') ?? context.fifths) % 24;
  const [, sign = '', figure = ''] = /^([b#]?)([1-7]|[iv]+)$/i.exec(textOf(chord, 'function')) ?? [];
  const step =
    numberOf(numeral, 'numeral-root') ?? (Number(figure) || NUMERALS.indexOf(figure.toUpperCase()) + 1);
  const alter = Math.sign(numberOf(numeral, 'numeral-alter') ?? ['b', '', '#'].indexOf(sign) - 1);
  const flats = FLAT_STEPS.get(mode);
  const tonic = others.length > 0 ? numeralRoot(others, context) : fifths + (flats ? 3 : 0);
  if (tonic === undefined || NUMERALS[step - 1] === undefined) return undefined;
  const isFlat = others.length === 0 && flats?.includes(step) === true;
  return simplify(tonic + parseDegree(String(step)) + 7 * (alter - Number(isFlat)));
}

/** The first inversion has the third in the bass, the second the fifth, and the third the seventh. */
function bassOfInversion(chord: ChordXml, root: Tone, suffix: string): Tone | undefined {
  const inversion = numberOf(chord, 'inversion');
  const interval = inversion ? readSuffix(suffix)?.type.intervals[inversion] : undefined;
  return interval === undefined ? undefined : simplify(root + interval);
}

/** What a kind and its degrees mean. A degree that makes no sense there is passed over. */
function meantSuffix(base: string, degrees: readonly string[]): string | undefined {
  if (base.length > LONGEST_SUFFIX || !readSuffix(base)) return undefined;
  const sensible = (): string =>
    degrees.reduce((sofar, words) => (readSuffix(sofar + words) ? sofar + words : sofar), base);
  return (readSuffix(base + degrees.join('')) ?? readSuffix(sensible()))?.plain;
}

function sounds(suffix: string): number[] {
  return readSuffix(suffix)?.type.intervals.map(chroma) ?? [];
}

/** The printed text where it says all that the kind and degrees mean; some programs print '7' for a C7b9, or '-' for a triad. */
function suffixOf(kind: string, text: string, degrees: readonly string[]): string {
  const base = KINDS.find((each) => each.kind === kind)?.suffix ?? OTHER_KINDS.get(kind) ?? (kind || text);
  const meant = meantSuffix(base, degrees);
  if (meant === undefined) return text || (kind === 'other' ? (meantSuffix('', degrees) ?? '') : `_${kind}`);
  const [printed, tones] = [text ? sounds(text) : [], sounds(meant)];
  const saysMore = degrees.length === 0 && /\d\D+\d|sus|alt|69|(o|dim|°)\(?(M|[Mm]a|Δ)/.test(text);
  const agrees = tones.every((tone) => printed.includes(tone)) && printed.length === tones.length;
  return printed.length > 0 && (agrees || saysMore) ? text : meant;
}

/** Reads the harmony elements of one score. */
export class HarmonyReader {
  /** What could not be read, in words. */
  readonly leftOut = new Set<string>();
  private qualities = 0;
  /** Working out a suffix is slow, and a score has few. */
  private readonly suffixOf = remembered((kind: string, text: string, degrees: string) => {
    if (++this.qualities > MOST_QUALITIES) throw new Refusal('a score may have 2,000 kinds of chord at most');
    return suffixOf(kind, text, degrees.match(/\(.+?\)/g) ?? []);
  });

  /** Beside chord symbols, numerals are an analysis of the same chords. */
  constructor(
    private readonly isOurs: boolean,
    private readonly readsNumerals: boolean,
  ) {}

  read(harmony: XmlElement, context: ChordContext): string | undefined {
    const chords = chordsIn(harmony);
    const [first = harmony] = chords;
    const isNone = textOf(first, 'kind') === 'none';
    if (chords.length > MOST_STACKED) return void this.leftOut.add('chords that could not be read');
    if (childOf(first, 'numeral') ?? childOf(first, 'function')) {
      const root = this.readsNumerals && !isNone ? numeralRoot(chords, context) : undefined;
      return root === undefined ? void this.leftOut.add('Roman numerals') : this.symbolOf(first, root);
    }
    const isRootHidden =
      (childOf(first, 'root', 'root-step')?.attributes.text ?? textOf(first, 'root', 'root-step')) === '';
    if (isNone || isRootHidden) return this.rootless(first, isNone, context);
    if (chords.length > 2) this.leftOut.add('the lowest chords of polychords');
    const symbols = chords.slice(0, 2).map((chord) => this.symbolOf(chord, toneIn(chord, 'root')));
    return symbols.filter(Boolean).join('\\') || undefined;
  }

  /** A new bass under the chord before, as in '/G'; 'N.C.'; or text that its program did not take for a chord. */
  private rootless(chord: ChordXml, isNone: boolean, { chordBefore = '' }: ChordContext): string | undefined {
    const text = childOf(chord, 'kind')?.attributes.text?.trim() ?? '';
    const bass = toneIn(chord, 'bass') ?? (text.startsWith('/') ? parseTone(text.slice(1)) : undefined);
    const before = parseChordSymbol(chordBefore);
    if (bass !== undefined)
      return writeSymbol(
        before
          ? { ...before, bass: bass === before.root ? undefined : bass, afterBass: '' }
          : { root: bass, suffix: 'Bass' },
      );
    if (!this.isOurs && /^[%/]$/.test(text)) return chordBefore || undefined;
    if (isNone && !(isUnderstood(text) && parseChordSymbol(text))) return NO_CHORD;
    // The root may be hidden because only the chord's quality changes.
    const isText = this.isOurs || isNone || textOf(chord, 'kind') === 'other';
    return isText && text ? text.slice(0, LONGEST_SUFFIX) : this.symbolOf(chord, toneIn(chord, 'root'));
  }

  private symbolOf(chord: ChordXml, root: Tone | undefined): string | undefined {
    if (root === undefined) return void this.leftOut.add('chords that could not be read');
    const kind = textOf(chord, 'kind').slice(0, LONGEST_SUFFIX);
    const text = childOf(chord, 'kind')?.attributes.text?.trim().slice(0, LONGEST_SUFFIX);
    const degrees = childrenOf(chord, 'degree').slice(0, MOST_DEGREES);
    const wordsOf = (degree: XmlElement): string =>
      degreeWords(kind, {
        type: textOf(degree, 'degree-type'),
        value: numberOf(degree, 'degree-value') ?? 0,
        alter: numberOf(degree, 'degree-alter') ?? 0,
      });
    // Our own files print the suffix as it was written.
    const suffix =
      this.isOurs && text !== undefined
        ? text +
          degrees
            .filter(({ attributes }) => attributes['print-object'] !== 'no')
            .map(wordsOf)
            .join('')
        : this.suffixOf(
            kind,
            text ?? '',
            degrees
              .map(wordsOf)
              .filter(Boolean)
              .map((words) => `(${words})`)
              .join(''),
          );
    return writeSymbol({ root, suffix, bass: toneIn(chord, 'bass') ?? bassOfInversion(chord, root, suffix) });
  }
}
