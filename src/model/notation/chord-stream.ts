import { barOf, barsIn, type Form } from '../leadsheet/form';
import { MOST_BARS, TOO_MANY_BARS, type Aside, type Chord } from '../leadsheet/leadsheet';
import { startingIn, type Span } from '../leadsheet/timeline';
import { hasGermanH, isUnderstood, parseChordSymbol, savedSymbol, withGermanB } from '../theory/chord-symbol';
import { EIGHTH, QUARTER } from '../theory/duration';
import { LONGEST_BAR } from '../theory/meter';
import { quote, Unreadable, type Problems } from './diagnostic';
import type { SourceWord } from './expression';
import { guessedChordMessage, unknownChordMessage } from './stray-word';

const HOLD = '/';
const TOO_CROWDED = 'this bar has more chords and slashes than it has room for; is a bar line missing?';

export function isChordWord({ text }: SourceWord): boolean {
  return /^[A-Z/|,]/.test(text);
}

export function isBarLine({ text }: SourceWord): boolean {
  return text.startsWith('|') || text === ',';
}

function shareStart({ from, to }: Span, index: number, shares: number): number {
  return from + Math.floor((index * (to - from)) / shares);
}

/** Gathers chord symbols, slashes and bar lines. Their slots are known once the form is. */
export class ChordStream {
  hasBarLine = false;
  private readonly closed: SourceWord[][] = [];
  private current: SourceWord[] = [];
  /** How many symbols there are so far. */
  symbols = 0;
  private readonly kept: { bar: number; index: number; text: string }[] = [];
  private isGerman = false;

  mostBars = MOST_BARS;

  constructor(private readonly problems: Problems) {}

  /** The bar that the next symbol falls in, from 0. */
  get bar(): number {
    return this.closed.length;
  }

  get bars(): number {
    return this.closed.length + (this.current.length > 0 ? 1 : 0);
  }

  add(word: SourceWord): void {
    const { text, start } = word;
    if (isBarLine(word)) {
      if (this.hasBarLine || this.current.length > 0) this.closed.push(this.current);
      this.current = [];
      this.hasBarLine = true;
    } else if (/^\/+$/.test(text)) {
      const hold = { ...word, text: HOLD };
      for (let left = Math.min(text.length, LONGEST_BAR + 1); left > 0; left--) this.current.push(hold);
    } else {
      if (!isUnderstood(text)) this.problems.report('warning', start, () => unknownChordMessage(text), text);
      else if (parseChordSymbol(text)?.isGuess)
        this.problems.report('warning', start, () => guessedChordMessage(text));
      this.isGerman ||= hasGermanH(text);
      this.symbols++;
      this.current.push(word);
    }
    if (this.current.length > LONGEST_BAR) throw new Unreadable(this.current[0]?.start ?? start, TOO_CROWDED);
    if (this.bars > this.mostBars) throw new Unreadable(start, TOO_MANY_BARS);
  }

  /** Keeps a text in its place among the chords, where it takes no time. */
  addAside(text: string): void {
    this.kept.push({ bar: this.bar, index: this.current.length, text });
  }

  asides(form: Form): Aside[] {
    return this.kept.map(({ bar, index, text }) => {
      const span = barOf(form, bar);
      const shares = (this.closed[bar] ?? this.current).length || 1;
      return { slot: Math.min(span.to - 1, shareStart(span, index, shares)), text };
    });
  }

  chords(form: Form): Chord[] {
    return [...this.closed, this.current].flatMap((words, bar) => this.spread(barOf(form, bar), words));
  }

  /** Gives words equal shares of a span: by default, those that no bar line has closed. */
  spread(span: Span, words = this.current): Chord[] {
    const [first] = words;
    if (!first) return [];
    const slots = span.to - span.from;
    if (words.length > slots) throw new Unreadable(first.start, TOO_CROWDED);
    const chords: Chord[] = [];
    words.forEach((word, index) => {
      if (word.text !== HOLD)
        chords.push({ slot: shareStart(span, index, words.length), symbol: this.symbolOf(word) });
    });
    this.checkShares(words, first.start, slots / words.length);
    return chords;
  }

  private symbolOf({ text, start }: SourceWord): string {
    const symbol = this.isGerman ? withGermanB(text) : text;
    if (symbol !== text)
      this.problems.report(
        'warning',
        start,
        () => `${quote(text)} is read as ${symbol}, since this chart has H for B`,
      );
    return symbol;
  }

  private checkShares(words: readonly SourceWord[], start: number, share: number): void {
    const cure = 'a / for each held beat';
    if (!Number.isInteger(share)) {
      const message = `${words.length} chords and slashes cannot share this bar equally; add a bar line, or ${cure}`;
      return this.problems.report('error', start, message);
    }
    // Shares that divide the beat were counted out on purpose.
    if (QUARTER % share === 0) return;
    if (words.some(({ text }, index) => text !== HOLD && (index * share) % EIGHTH !== 0))
      this.problems.report('warning', start, `${words.length} equal shares fall between beats; add ${cure}`);
  }
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** One bar of the chord stream, in the fewest equal shares: 'C / / G7 |'. */
function writeChordBar(chords: readonly Chord[], bar: Span, asides: readonly Aside[]): string {
  const { from, to } = bar;
  const starting = startingIn(chords, bar);
  const share = starting.reduce((divisor, { slot }) => greatestDivisor(divisor, slot - from), to - from);
  const words = Array<string>((to - from) / share).fill(HOLD);
  for (const { slot, symbol } of starting) words[(slot - from) / share] = savedSymbol(symbol);
  for (const { slot, text } of startingIn(asides, bar).toReversed())
    words.splice(Math.ceil((slot - from) / share), 0, text);
  return `${words.join(' ')} |`;
}

/** Some bars of chords on one line: 'Dm7 G7 | CM7 |'. */
export function writeChords(
  chords: readonly Chord[],
  form: Form,
  span: Span,
  asides: readonly Aside[] = [],
): string {
  return barsIn(form, span)
    .map((bar) => writeChordBar(chords, bar, asides))
    .join(' ');
}
