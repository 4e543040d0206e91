import { Refusal } from '../../model/refusal';
import { readSuffix } from '../../model/theory/chord-suffix';
import { NO_CHORD, writeSymbol } from '../../model/theory/chord-symbol';
import {
  chroma,
  degreeAccidental,
  degreeNumber,
  parseTone,
  simplify,
  type Tone,
} from '../../model/theory/tone';
import { KINDS, OTHER_KINDS } from './kinds';
import { childOf, numberOf, textOf, type XmlElement } from './xml-tree';

const MOST_DEGREES = 12;
const MOST_QUALITIES = 200;
const LONGEST_SUFFIX = 40;

/** One chord of a harmony element; a polychord has several. */
interface Spelled {
  readonly root: XmlElement;
  kind?: XmlElement;
  bass?: XmlElement;
  readonly degrees: XmlElement[];
}

/** What a chord says after its root: 'dominant', printed as '7b9', with '(b9)'. */
interface Quality {
  readonly kind: string;
  readonly text: string;
  readonly degrees: readonly string[];
}

function toneIn(element: XmlElement, name: 'root' | 'bass'): Tone | undefined {
  const natural = parseTone(textOf(element, `${name}-step`));
  const alter = Math.round(numberOf(element, `${name}-alter`) ?? 0);
  return natural === undefined || Math.abs(alter) > 2 ? undefined : simplify(natural + 7 * alter);
}

/** A degree element in the words of a chart, to follow a suffix: '(b9)', '(add9)', '(no3)'. */
function degreeWords(degree: XmlElement, own: readonly string[]): string {
  const [value = 0, alter = 0] = [numberOf(degree, 'degree-value'), numberOf(degree, 'degree-alter')];
  const type = textOf(degree, 'degree-type');
  if (type === 'subtract') return `(no${value})`;
  // An added degree is measured from a dominant chord's, and an altered one from the kind's own.
  const altered = type === 'alter' ? own.find((each) => degreeNumber(each) === value) : undefined;
  const accidental = Math.sign(alter + (altered ? degreeAccidental(altered) : value === 7 ? -1 : 0));
  if (value === 7) return accidental < 0 ? '(7)' : '(M7)';
  const sign = ['b', '', '#'][accidental + 1] ?? '';
  if (altered && alter === 0) return '';
  return sign && value !== 3 ? `(${sign}${value})` : `(add${sign}${value})`;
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
function suffixOf({ kind, text, degrees }: Quality): string {
  const base = KINDS.find((each) => each.kind === kind)?.suffix ?? OTHER_KINDS.get(kind) ?? (kind || text);
  const meant = meantSuffix(base, degrees);
  if (meant === undefined) return text || (kind === 'other' ? (meantSuffix('', degrees) ?? '') : `_${kind}`);
  const [printed, tones] = [text ? sounds(text) : [], sounds(meant)];
  const saysMore = degrees.length === 0 && /\d\D+\d|sus|alt|69/.test(text);
  const agrees = tones.every((tone) => printed.includes(tone)) && printed.length === tones.length;
  return printed.length > 0 && (agrees || saysMore) ? text : meant;
}

function qualityOf(chord: Spelled): Quality {
  const kind = textOf(chord.kind).slice(0, LONGEST_SUFFIX);
  const own = KINDS.find((each) => each.kind === kind)?.degrees ?? [];
  const text = chord.kind?.attributes.text?.trim().slice(0, LONGEST_SUFFIX) ?? '';
  return { kind, text, degrees: chord.degrees.map((degree) => degreeWords(degree, own)) };
}

/** Reads the harmony elements of a score. Our own files have the whole suffix as the kind's text. */
export class HarmonyReader {
  /** Working out a suffix is slow, and a score has few. */
  private readonly suffixes = new Map<string, string>();

  constructor(private readonly isOurs: boolean) {}

  /** Nothing for a Roman numeral. */
  read(harmony: XmlElement): string | undefined {
    if (textOf(harmony, 'kind') === 'none') return NO_CHORD;
    const chords: Spelled[] = [];
    for (const child of harmony.children) {
      const chord = chords.at(-1);
      if (child.name === 'root' && chords.push({ root: child, degrees: [] }) > 2) break;
      if (chord && (child.name === 'kind' || child.name === 'bass')) chord[child.name] = child;
      if (chord && child.name === 'degree' && chord.degrees.length < MOST_DEGREES) chord.degrees.push(child);
    }
    return (
      chords
        .map((chord) => this.symbolOf(chord))
        .filter(Boolean)
        .join('\\') || undefined
    );
  }

  private symbolOf(chord: Spelled): string | undefined {
    const [root, bass] = [toneIn(chord.root, 'root'), chord.bass && toneIn(chord.bass, 'bass')];
    if (root === undefined) return undefined;
    const quality = qualityOf(chord);
    const isWhole = this.isOurs && chord.kind?.attributes.text !== undefined;
    const suffix = isWhole ? quality.text : this.suffixOf(quality);
    return childOf(chord.root, 'root-step')?.attributes.text === ''
      ? suffix
      : writeSymbol({ root, suffix, bass });
  }

  private suffixOf(quality: Quality): string {
    const key = `${quality.kind}\n${quality.degrees.join()}\n${quality.text}`;
    const suffix = this.suffixes.get(key) ?? suffixOf(quality);
    if (this.suffixes.set(key, suffix).size > MOST_QUALITIES)
      throw new Refusal(`a score may have ${MOST_QUALITIES} kinds of chord at most`);
    return suffix;
  }
}
