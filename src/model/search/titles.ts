/** What a tune is found by, without case, accents or punctuation. A space stands before each word. */
export interface TitleKey {
  /** Without an article. */
  readonly title: string;
  /** The title, its initials, the composer and any other name. */
  readonly all: string;
}

const UNACCENTED: Readonly<Record<string, string>> = { ø: 'o', ł: 'l', đ: 'd', ß: 'ss', æ: 'ae', œ: 'oe' };

function folded(text: string): string {
  const words = /^[ -~]*$/.test(text)
    ? text
        .toLowerCase()
        .replaceAll("'", '')
        .replace(/[^a-z\d]+/g, ' ')
    : text
        .normalize('NFKD')
        .toLowerCase()
        .replace(/[\p{M}'’]/gu, '')
        .replace(/[øłđßæœ]/g, (letter) => UNACCENTED[letter] ?? letter)
        .replace(/[^\p{L}\p{N}]+/gu, ' ');
  return ` ${words.trim()}`;
}

function withoutArticle(words: string): string {
  return words.replace(/^ (the|an?)(?= )/, '');
}

export function titleKey(title: string, ...others: readonly string[]): TitleKey {
  const words = folded(title);
  const initials = words.replace(/ (.)\S*/g, '$1');
  // Joined, it is one piece in memory, which a search runs through faster than a template's pieces.
  return { title: withoutArticle(words), all: [words, folded(others.join(' ')), ' ', initials].join('') };
}

function holdsAll(text: string, words: readonly string[]): boolean {
  for (const word of words) if (!text.includes(word)) return false;
  return true;
}

/**
 * Makes a search for the tunes that hold every word: first the title itself, then titles that start so, then words that
 * do. `keys` has one for each tune. As more is typed, it looks only among what it found before.
 */
export function titleSearch<T>(tunes: readonly T[], keys: readonly TitleKey[]): (text: string) => T[] {
  const everything = { sought: ' ', places: [...keys.keys()] };
  let earlier = [everything];
  return (text) => {
    const sought = folded(text);
    if (sought === ' ') return text.trim() === '' ? [...tunes] : [];
    const [start, words] = [withoutArticle(sought), sought.trim().split(' ')];
    const starts = start.split(/(?= )/);
    const rankOf = ({ title, all }: TitleKey): number => {
      if (!holdsAll(all, starts)) return 4;
      if (title.startsWith(start) || all.startsWith(sought)) return title === start ? 0 : 1;
      return holdsAll(title, starts) ? 2 : 3;
    };
    earlier = earlier.filter((each) => sought.startsWith(each.sought));
    const before = earlier.at(-1) ?? everything;
    const ranks: T[][] = [[], [], [], [], []];
    const places: number[] = [];
    for (const place of before.places) {
      const key = keys[place] as TitleKey;
      if (!holdsAll(key.all, words)) continue;
      places.push(place);
      ranks[rankOf(key)]?.push(tunes[place] as T);
    }
    if (before.sought !== sought) earlier.push({ sought, places });
    return ([] as T[]).concat(...ranks);
  };
}
