import { MOST_BARS, TOO_MANY_BARS, type Chord } from '../leadsheet/leadsheet';
import { startingIn } from '../leadsheet/timeline';
import { isUnderstood, savedSymbol } from '../theory/chord-symbol';
import { LONGEST_BAR } from '../theory/meter';
import { Unreadable, type Problems } from './diagnostic';
import type { Word } from './expression';
import { unknownChordMessage } from './stray-word';

const HOLD = '/';
const TOO_CROWDED = 'this bar has more chords and slashes than it has room for; is a bar line missing?';

export function isChordWord({ text }: Word): boolean {
  return /^[A-Z/|,]/.test(text);
}

/** Gathers chord symbols, slashes and bar lines. Their slots are known once the bar's length is. */
export class ChordStream {
  hasBarLine = false;
  private readonly closed: Word[][] = [];
  private current: Word[] = [];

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
    if (/^[|,]/.test(text)) {
      if (this.hasBarLine || this.current.length > 0) this.closed.push(this.current);
      this.current = [];
      this.hasBarLine = true;
    } else if (/^\/+$/.test(text)) {
      const hold = { ...word, text: HOLD };
      for (let left = Math.min(text.length, LONGEST_BAR + 1); left > 0; left--) this.current.push(hold);
    } else {
      if (!isUnderstood(text)) this.problems.report('warning', start, unknownChordMessage(text));
      this.current.push(word);
    }
    if (this.current.length > LONGEST_BAR) throw new Unreadable(this.current[0]?.start ?? start, TOO_CROWDED);
    if (this.bars > MOST_BARS) throw new Unreadable(start, TOO_MANY_BARS);
  }

  chords(barSlots: number): Chord[] {
    const chords: Chord[] = [];
    [...this.closed, this.current].forEach((words, bar) => {
      const [first] = words;
      if (!first) return;

      if (words.length > barSlots) throw new Unreadable(first.start, TOO_CROWDED);
      words.forEach(({ text }, index) => {
        const slot = bar * barSlots + Math.floor((index * barSlots) / words.length);
        if (text !== HOLD) chords.push({ slot, symbol: text });
      });
      if (barSlots % words.length !== 0) {
        this.problems.report(
          'error',
          first.start,
          `${words.length} chords and slashes cannot share this bar equally; add a bar line, or a / for each held beat`,
        );
      }
    });
    return chords;
  }
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** One bar of the chord stream, in the fewest equal shares: 'C / / G7 |'. */
export function writeChordBar(chords: readonly Chord[], bar: number, barSlots: number): string {
  const from = bar * barSlots;
  const starting = startingIn(chords, { from, to: from + barSlots });
  const share = starting.reduce((divisor, { slot }) => greatestDivisor(divisor, slot - from), barSlots);
  const words = Array<string>(barSlots / share).fill(HOLD);
  for (const { slot, symbol } of starting) words[(slot - from) / share] = savedSymbol(symbol);
  return `${words.join(' ')} |`;
}

/** Chords from slot 0 on one line: 'Dm7 G7 | CM7 |'. */
export function writeChords(chords: readonly Chord[], bars: number, barSlots: number): string {
  return Array.from({ length: bars }, (_, bar) => writeChordBar(chords, bar, barSlots)).join(' ');
}
