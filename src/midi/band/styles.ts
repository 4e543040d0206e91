export const STYLE_NAMES = ['swing', 'ballad', 'latin', 'waltz', 'funk', 'rock', 'no-style'] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

export interface BandStyle {
  readonly name: StyleName;
  /** The share of a beat that its first eighth takes, unless the leadsheet says otherwise. */
  readonly swing: number;
}

const TRIPLET_FEEL = 0.67;
const EVEN = 0.5;

const SWINGS: Readonly<Record<StyleName, number>> = {
  swing: TRIPLET_FEEL,
  ballad: 0.55,
  latin: EVEN,
  waltz: TRIPLET_FEEL,
  funk: EVEN,
  rock: EVEN,
  'no-style': TRIPLET_FEEL,
};

/** What other names sound most like. The first match counts. */
const RELATIVES: readonly (readonly [RegExp, StyleName])[] = [
  [/^no.?style|^none$|held/, 'no-style'],
  [/waltz|valse|mazurka|minuet/, 'waltz'],
  [/ballad|rubato|hymn|lullaby/, 'ballad'],
  [/latin|bos+a|samba|r[h]?umba|mambo|clave|salsa|cha.?cha|calypso|tango|bolero|beguine/, 'latin'],
  [/afr[oi]|bai[aã]o|songo|montuno|merengue|brazil|cuba|se[nñ]or|tunisia/, 'latin'],
  [/funk|soul|fusion|disco|boogaloo|hip.?hop|motown|bayou|second.?line|beegees/, 'funk'],
  [/rock|pop|folk|country|reggae|polka|march|klezmer|even|straight/, 'rock'],
];

/** The style that a name plays as: 'bossa-2' as latin, and anything unheard of as swing. */
export function styleNamed(written: string): BandStyle {
  const text = written.toLowerCase();
  const name = RELATIVES.find(([pattern]) => pattern.test(text))?.[1] ?? 'swing';
  return { name, swing: /shuffle|triplet|swing/.test(text) ? TRIPLET_FEEL : SWINGS[name] };
}
