export const STYLE_NAMES = ['swing', 'ballad', 'latin', 'waltz', 'funk', 'rock', 'no-style'] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

export interface BandStyle {
  readonly name: StyleName;
  /** The share of a beat that its first eighth takes, unless the leadsheet says otherwise. */
  readonly swing: number;
}

const TRIPLET_FEEL = 0.67;
export const EVEN = 0.5;

const SWINGS: Partial<Record<StyleName, number>> = { ballad: 0.55, latin: EVEN, funk: EVEN, rock: EVEN };

/** A test for any of some words, each as a whole: 'seven' has no 'even' in it. */
function anyOf(...words: string[]): RegExp {
  return new RegExp(` (?:${words.join('|')}) `);
}

/** What other names sound most like. The first match counts. */
const RELATIVES: readonly (readonly [RegExp, StyleName])[] = [
  [anyOf('no ?style|none|held'), 'no-style'],
  [anyOf('(jazz)?waltz(es)?|walzer|vals[ae]?|mazurka|minuet'), 'waltz'],
  [anyOf('(jazz)?ballad[es]?|rubato|hymn|lullaby'), 'ballad'],
  [
    anyOf(
      'latin(o|jazz)?|bos+a(nova)?|(bo)?samba|rh?umba|mambo|clave|salsa|(cha ?){1,2}cha|calypso|tango|bolero',
      'beguine|afro(beat|cuban)?|african?|bai[aã]o|songo|montuno|merengue|bra[sz]il(ian)?|cuban?|se[nñ]or|tunisia',
    ),
    'latin',
  ],
  [
    anyOf('(jazz)?funky?|soul(ful)?|fusion|disco|boogaloo|hip ?hop|motown|bayou|second ?line|bee ?gees'),
    'funk',
  ],
  [
    anyOf(
      '(jazz|folk|hard|soft)?rock(abilly)?|pop|folk|country|reggae|polka|march(ing)?|klezmer',
      'even|straight(?! ahead)',
    ),
    'rock',
  ],
];
const SWUNG = anyOf('shuffle|triplets?|swing(ing)?|swung');

/** The style that a name plays as: 'bossa-2' and 'slowBossa' as latin, and anything unheard of as swing. */
export function styleNamed(written: string): BandStyle {
  const words = written
    .normalize()
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase();
  const text = ` ${words} `.replace(/\P{L}+/gu, ' ');
  const name = RELATIVES.find(([pattern]) => pattern.test(text))?.[1] ?? 'swing';
  return { name, swing: (SWUNG.test(text) ? undefined : SWINGS[name]) ?? TRIPLET_FEEL };
}
