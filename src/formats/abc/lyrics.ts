// Puts the syllables of an ABC w: line under the notes of the music above it.
import { keptSyllable, MOST_VERSES, withoutVerseSigns } from '../reading/verses';
import { unescaped } from './book';

/** A note or a bar line. Rests take no syllable. */
export interface Sung {
  readonly kind: string;
  verses?: Map<number, string>;
}

/** A syllable with the hyphen after it, or a sign that passes over a note or goes on to the next bar. */
const PIECE = /((?:\\.|[^\s\-_*|\\])+)(-?)|[-_*|]/g;

/** The lyrics of one line of music. Each w: line under it is one more verse. */
export class LineLyrics {
  readonly items: Sung[] = [];
  private verse = 0;
  private at = 0;

  get hasBegun(): boolean {
    return this.verse > 0;
  }

  /** Returns whether every syllable found a note. */
  read(text: string, isSameVerse: boolean): boolean {
    if (!isSameVerse) [this.verse, this.at] = [Math.min(MOST_VERSES, this.verse + 1), 0];
    const pieces = [...text.matchAll(PIECE)];
    return pieces.every(([piece, word, hyphen], index) => {
      const isWanted = ({ kind }: Sung): boolean => (kind === 'bar line') === (piece === '|');
      let item = this.items[this.at++];
      while (item && !isWanted(item)) item = this.items[this.at++];
      if (word === undefined) return true;
      const written = unescaped(word.replaceAll('\\-', '‐').replace(/(?<!\\)~/g, ' '));
      const syllable = keptSyllable(
        withoutVerseSigns(written),
        hyphen !== '' || pieces[index + 1]?.[0] === '-',
      );
      if (item && syllable) (item.verses ??= new Map()).set(this.verse, syllable);
      return item !== undefined;
    });
  }
}
