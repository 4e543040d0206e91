// Finds cells and licks by their names, tags and progressions.
import { isSameSound, soundOf, type ChordSound } from '../harmony/basic-chord';
import { PROGRESSION_NAMES, progressionTest } from '../harmony/progressions';
import { remembered } from '../remembered';
import { asTyped } from '../theory/accidentals';
import { isUnderstood } from '../theory/chord-symbol';
import { HIDDEN, isHidden } from '../vocabulary/tags';
import type { Item, ItemKind } from '../vocabulary/vocabulary';
import { progressionFinder } from './progression';

/** Some chords, which all the items over them share, so that they are compared once. */
interface Changes {
  readonly symbols: string;
  readonly sounds: readonly ChordSound[];
}

/** All that a search reads of an item, worked out once. */
interface Listed {
  readonly item: Item;
  readonly isHidden: boolean;
  /** Each has a space on either side. */
  readonly words: string;
  readonly changes: readonly Changes[];
  /** Among licks over one progression, the user's own come first, and then those with the fewest other chords. */
  readonly order: number;
}

const KINDS_IN_ORDER: readonly ItemKind[] = ['lick', 'quote', 'idiom', 'cell'];

/** Without case or accents, and each after a space, so that the start of a word can be sought. */
function wordsOf(text: string): string[] {
  const plain = asTyped(text).toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
  return (plain.match(/[^\s(),-]+/g) ?? []).map((word) => ` ${word}`);
}

/** The user's own items come first, then those that are marked, and longer kinds before cells. */
const listOf = remembered((items: readonly Item[]): Listed[] => {
  const changesOf = remembered((symbols: string): Changes => {
    const sounds = symbols.split(' ').flatMap((symbol) => soundOf(symbol) ?? []);
    return { symbols, sounds: sounds.filter((sound, index) => !isSameSound(sounds[index - 1], sound)) };
  });
  const rank = ({ own, marked, kind }: Item): number =>
    KINDS_IN_ORDER.length * (own ? 0 : marked ? 1 : 2) + KINDS_IN_ORDER.indexOf(kind);
  return items
    .toSorted((a, b) => rank(a) - rank(b))
    .map((item) => {
      const { name, tags, kind, own, marked, sequences } = item;
      const words = wordsOf(
        [name, ...tags, `${kind}s`, own ? 'yours' : '', marked ? 'marked' : ''].join(' '),
      );
      const changes = sequences.map((chords) => changesOf(chords.map(({ symbol }) => symbol).join(' ')));
      const order = own ? 0 : (changes[0]?.sounds.length ?? 0);
      return { item, isHidden: isHidden(item), words: [...words, ' '].join(''), changes, order };
    });
});

const DIATONIC = ['I', 'ii', 'iii', 'IV', 'V', 'vi', 'vii'];
const NUMERAL = String.raw`(?:[b#]?(?:vii|vi|v|iv|iii|ii|i)(?:7|ø|o)?|[1-7])`;
const NUMERALS = new RegExp(String.raw`(?<!\S)(minor )?(${NUMERAL}(?:[- ]${NUMERAL})+)-?(?!\S)`, 'i');

/** The progression that a search names, and the words beside it. */
interface SoughtChanges {
  readonly isIn: (changes: Changes) => boolean;
  readonly rest: string;
}

function soughtChanges(text: string): SoughtChanges | undefined {
  const [whole, minor = '', numerals = ''] = NUMERALS.exec(text) ?? [];
  const inNumerals = numerals.split(/[- ]/).map((each) => DIATONIC[Number(each) - 1] ?? each);
  const named =
    whole ?? PROGRESSION_NAMES.find((name) => ` ${text} `.toLowerCase().includes(` ${name.toLowerCase()} `));
  if (named) {
    const test = progressionTest(whole ? minor.toLowerCase() + inNumerals.join('-') : named);
    return { isIn: ({ sounds }) => test(sounds), rest: text.toLowerCase().replace(named.toLowerCase(), '') };
  }
  const words = text.split(/[ |]/);
  const symbols = words.filter((word) => /^[A-G]/.test(word) && soundOf(word) && isUnderstood(word));
  if (symbols.length === 0) return undefined;
  const find = progressionFinder(symbols.join(' '));
  const rest = words.filter((word) => !symbols.includes(word)).join(' ');
  return { isIn: (changes) => find(changes.symbols).length > 0, rest };
}

/**
 * The items that have every word of a search at the start of a word of their name, tags or kind. Numerals such as
 * 'ii-V-I', a name such as 'turnaround' and chords such as 'Dm7 G7' also find the items over those, in any key.
 */
export function findLicks(items: readonly Item[], search: string): Item[] {
  const text = asTyped(search).replace(/\s+/g, ' ').replaceAll('–', '-').trim();
  const words = wordsOf(text);
  const listed = words.includes(` ${HIDDEN}`)
    ? listOf(items)
    : listOf(items).filter((each) => !each.isHidden);
  const has = (sought: readonly string[], each: Listed): boolean =>
    sought.every((word) => each.words.includes(word));
  const sought = soughtChanges(text);
  if (!sought) return listed.filter((each) => has(words, each)).map(({ item }) => item);

  const [rest, known] = [wordsOf(sought.rest), new Map<Changes, boolean>()];
  const isIn = (changes: Changes): boolean =>
    known.get(changes) ?? known.set(changes, sought.isIn(changes)).get(changes) === true;
  const over = listed
    .filter((each) => has(rest, each) && each.changes.some(isIn))
    .sort((a, b) => a.order - b.order);
  // A name must have the whole phrase, or 'ii-V' would find every name with a word that starts with v.
  const phrase = `${words.join('')} `;
  const named = listed.filter((each) => each.words.includes(phrase));
  return [...new Set([...over, ...named])].map(({ item }) => item);
}
