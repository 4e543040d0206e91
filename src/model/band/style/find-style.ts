// Finds the style that is played for a name, which may be an alias, misspelt or unknown.
import { EMPTY_SHEET, type Leadsheet } from '../../leadsheet/leadsheet';
import { quote } from '../../notation/diagnostic';
import { remembered } from '../../remembered';
import { EMPTY_STYLE, EVEN, type BandStyle, type StyleOf } from './style';

/** Of two with one name, the earlier is played. */
export type Styles = readonly BandStyle[];

const SWUNG = / (shuffle|triplets?|swing(ing)?|swung) /;
const TRIPLET_FEEL = 0.67;
const SHORTEST_MISSPELT = 4;

/** ' slow bossa 2 ' for 'slowBossa-2', so that words are found whole: 'seven' has no 'even' in it. */
export function styleNameWords(name: string): string {
  const apart = name.normalize().replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, ' ');
  return ` ${apart.toLowerCase()} `.replace(/[^\p{L}\d]+/gu, ' ');
}

/** The styles' own names, by the words of each name and alias. */
const knownNames = remembered(
  (styles: Styles) =>
    new Map(
      [
        ...styles.map(({ name }) => [styleNameWords(name), name] as const),
        ...styles.flatMap(({ name, aliases }) =>
          aliases.map((alias) => [styleNameWords(alias), name] as const),
        ),
      ].reverse(),
    ),
);

/** The names and keywords that point to each style, the most telling first. */
const cluesTo = remembered((styles: Styles) =>
  styles
    .flatMap(({ name, keywords }) =>
      [{ word: name, rank: 0 }, ...keywords].map(({ word, rank }) => ({
        words: styleNameWords(word),
        rank,
        name,
      })),
    )
    .sort((a, b) => b.rank - a.rank || b.words.length - a.words.length),
);

/** By its name or an alias, whatever their case and hyphens. */
export function knownStyle(styles: Styles, name: string): BandStyle | undefined {
  const own = knownNames(styles).get(styleNameWords(name));
  return styles.find((style) => style.name === name) ?? styles.find((style) => style.name === own);
}

/** Whether one letter after the first is missing, added, wrong, or swapped with the next. */
function isMisspelling(word: string, of: string): boolean {
  const at = [...word, ''].findIndex((letter, index) => letter !== of[index]);
  const [a, b] = [word.slice(at), of.slice(at)];
  const isSwapped = a === b.charAt(1) + b.charAt(0) + b.slice(2);
  return (
    at > 0 &&
    word.length >= SHORTEST_MISSPELT &&
    (a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || isSwapped)
  );
}

/** The style that a word of a name points to, as 'slow-bossa' does to bossa. */
export function suggestedStyle(styles: Styles, name: string): BandStyle | undefined {
  const words = styleNameWords(name);
  const clue =
    cluesTo(styles).find((each) => words.includes(each.words)) ??
    styles.find((style) => words.split(' ').some((word) => isMisspelling(word, style.name)));
  return clue && knownStyle(styles, clue.name);
}

function nearestStyle(styles: Styles, name: string): BandStyle {
  const style = suggestedStyle(styles, name) ?? knownStyle(styles, EMPTY_SHEET.style.name) ?? EMPTY_STYLE;
  return style.swing === EVEN && SWUNG.test(styleNameWords(name))
    ? { ...style, swing: TRIPLET_FEEL, compSwing: TRIPLET_FEEL }
    : style;
}

/** Gives the style that a name plays as: 'bossa-2' as bossa, and anything unheard of as swing. */
export const styleFinder = remembered((styles: Styles): StyleOf =>
  remembered((name: string) => knownStyle(styles, name) ?? nearestStyle(styles, name)),
);

/** One style for each name, in the order of the alphabet. */
export function distinctStyles(styles: Styles): BandStyle[] {
  const byName = new Map(styles.toReversed().map((style) => [style.name, style]));
  return [...byName.values()].sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}

export function styleNames(styles: Styles): string[] {
  return distinctStyles(styles).map(({ name }) => name);
}

/** The names that a sheet cites, each once. */
export function styleNamesIn({ style, sections }: Leadsheet): string[] {
  return [...new Set([style.name, ...sections.map((section) => section.style).filter(Boolean)])];
}

/** Says what is played for the first of a sheet's styles that is unknown, if any is. */
export function unknownStyleNote(styles: Styles, sheet: Leadsheet): string | undefined {
  const name = styleNamesIn(sheet).find((each) => each !== '' && !knownStyle(styles, each));
  return name && `there is no style ${quote(name)}; the nearest is ${styleFinder(styles)(name).name}`;
}

/** The sheet in one style throughout, at that style's own swing and ranges. */
export const inStyle = remembered((sheet: Leadsheet, { name, swing, compSwing }: BandStyle): Leadsheet => ({
  ...sheet,
  style: { name, swing, compSwing, extras: [] },
  sections: sheet.sections.map((section) => ({ ...section, style: '', styleExtras: [] })),
}));
