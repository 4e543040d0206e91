// Chooses which verse of a song's lyrics is sung each time that a bar is played.
import { LONGEST_SYLLABLE, shortened } from '../../model/leadsheet/words';
import type { SourceBar } from './source-bar';

export const MOST_VERSES = 20;

/** Without the number of its verse before it, or the line of a held syllable after it: '1. Oh__' is 'Oh'. */
export function withoutVerseSigns(text: string): string {
  return text.replace(/^\d\.[\s‿]*(?=\D)|^-+|_{1,30}$/g, '');
}

/** A syllable as a note keeps it, with a hyphen if its word goes on. */
export function keptSyllable(text: string, goesOn: boolean): string {
  const hyphen = goesOn || text.endsWith('-') ? '-' : '';
  const syllable = shortened(text.replace(/-$/, ''), LONGEST_SYLLABLE - hyphen.length);
  return syllable && syllable + hyphen;
}

/** The verses of some written bars, and which of them have been sung. */
export class Verses {
  private readonly written: readonly ReadonlySet<number>[];
  private readonly sung = new Set<string>();
  private last?: number;

  constructor(bars: readonly SourceBar[]) {
    this.written = bars.map(
      ({ notes }) => new Set(notes.flatMap(({ verses }) => [...(verses?.keys() ?? [])])),
    );
  }

  /** The second time through has the second verse. A refrain has only one, whatever its number. */
  next(bar: number, pass: number): number {
    const own = this.written[bar] ?? new Set();
    // A verse may hold one syllable through a whole bar.
    const goesOn = this.last === pass && this.written[bar + 1]?.has(pass);
    const verse = own.has(pass) || own.size === 0 || goesOn ? pass : Math.min(...own);
    this.sung.add(`${bar} ${verse}`);
    return (this.last = verse);
  }

  get areAllSung(): boolean {
    return this.written.every((own, bar) => [...own].every((verse) => this.sung.has(`${bar} ${verse}`)));
  }
}
