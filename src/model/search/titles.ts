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
  return { title: withoutArticle(words), all: `${words}${folded(others.join(' '))} ${initials}` };
}

/** Those that hold every word: first the title itself, then titles that start so, then words that do. */
export function searchTitles<T extends { readonly key: TitleKey }>(tunes: readonly T[], text: string): T[] {
  const sought = folded(text);
  const [start, words] = [withoutArticle(sought), sought.trim().split(' ')];
  if (sought === ' ') return text.trim() === '' ? [...tunes] : [];
  const starts = words.map((word) => ` ${word}`);
  const ranks: T[][] = [[], [], [], [], []];
  const rankOf = ({ title, all }: TitleKey): number => {
    if (title.startsWith(start) || all.startsWith(sought)) return title === start ? 0 : 1;
    if (starts.every((word) => title.includes(word))) return 2;
    return starts.every((word) => all.includes(word)) ? 3 : 4;
  };
  for (const tune of tunes)
    if (words.every((word) => tune.key.all.includes(word))) ranks[rankOf(tune.key)]?.push(tune);
  return ([] as T[]).concat(...ranks);
}
