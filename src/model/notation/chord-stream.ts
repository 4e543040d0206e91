import { MOST_BARS, TOO_MANY_BARS, type Aside, type Chord } from '../leadsheet/leadsheet';
import { startingIn } from '../leadsheet/timeline';
import { hasGermanH, isUnderstood, parseChordSymbol, savedSymbol, withGermanB } from '../theory/chord-symbol';
import { EIGHTH, QUARTER } from '../theory/duration';
import { LONGEST_BAR } from '../theory/meter';
import { quote, Unreadable, type Problems } from './diagnostic';
import type { Word } from './expression';
import { guessedChordMessage, unknownChordMessage } from './stray-word';

const HOLD = '/';
const TOO_CROWDED = 'this bar has more chords and slashes than it has room for; is a bar line missing?';

export function isChordWord({ text }: Word): boolean {
  return /^[A-Z/|,]/.test(text);
}

export function isBarLine({ text }: Word): boolean {
  return text.startsWith('|') || text === ',';
}

/** Gathers chord symbols, slashes and bar lines. Their slots are known once the bar's length is. */
export class ChordStream {
  hasBarLine = false;
  private readonly closed: Word[][] = [];
  private current: Word[] = [];
  /** How many symbols there are so far. */
  symbols = 0;
  private readonly kept: { bar: number; index: number; text: string }[] = [];
  private isGerman = false;

  constructor(private readonly problems: Problems) {}

  /** The bar that the next symbol falls in, from 0. */
  get bar(): number {
    return this.closed.length;
  }

  get bars(): number {
    return this.closed.length + (this.current.length > 0 ? 1 : 0);
  }

  add(word: Word): void {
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
    if (this.bars > MOST_BARS) throw new Unreadable(start, TOO_MANY_BARS);
  }

  /** Keeps a text in its place among the chords, where it takes no time. */
  addAside(text: string): void {
    this.kept.push({ bar: this.bar, index: this.current.length, text });
  }

  asides(barSlots: number): Aside[] {
    return this.kept.map(({ bar, index, text }) => {
      const shares = (this.closed[bar] ?? this.current).length || 1;
      return { slot: bar * barSlots + Math.min(barSlots - 1, Math.floor((index * barSlots) / shares)), text };
    });
  }

  chords(barSlots: number): Chord[] {
    const chords: Chord[] = [];
    [...this.closed, this.current].forEach((words, bar) => {
      const [first] = words;
      if (!first) return;

      if (words.length > barSlots) throw new Unreadable(first.start, TOO_CROWDED);
      words.forEach((word, index) => {
        const slot = bar * barSlots + Math.floor((index * barSlots) / words.length);
        if (word.text !== HOLD) chords.push({ slot, symbol: this.symbolOf(word) });
      });
      this.checkShares(words, first.start, barSlots / words.length);
    });
    return chords;
  }

  private symbolOf({ text, start }: Word): string {
    const symbol = this.isGerman ? withGermanB(text) : text;
    if (symbol !== text)
      this.problems.report(
        'warning',
        start,
        () => `${quote(text)} is read as ${symbol}, since this chart has H for B`,
      );
    return symbol;
  }

  private checkShares(words: readonly Word[], start: number, share: number): void {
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
export function writeChordBar(
  chords: readonly Chord[],
  bar: number,
  barSlots: number,
  asides: readonly Aside[] = [],
): string {
  const from = bar * barSlots;
  const starting = startingIn(chords, { from, to: from + barSlots });
  const share = starting.reduce((divisor, { slot }) => greatestDivisor(divisor, slot - from), barSlots);
  const words = Array<string>(barSlots / share).fill(HOLD);
  for (const { slot, symbol } of starting) words[(slot - from) / share] = savedSymbol(symbol);
  for (const { slot, text } of startingIn(asides, { from, to: from + barSlots }).toReversed())
    words.splice(Math.ceil((slot - from) / share), 0, text);
  return `${words.join(' ')} |`;
}

/** Chords from slot 0 on one line: 'Dm7 G7 | CM7 |'. */
export function writeChords(chords: readonly Chord[], bars: number, barSlots: number): string {
  return Array.from({ length: bars }, (_, bar) => writeChordBar(chords, bar, barSlots)).join(' ');
}
