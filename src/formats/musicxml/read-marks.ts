// Reads the marks and the lyrics of a MusicXML note.
import type { NoteMark } from '../../model/leadsheet/leadsheet';
import { keptSyllable, MOST_VERSES, withoutVerseSigns } from '../reading/verses';
import { childrenOf, textOf, type XmlElement } from './xml-tree';

const ARTICULATIONS = new Map<string, readonly NoteMark[]>([
  ['accent', ['accent']],
  ['stress', ['accent']],
  ['strong-accent', ['marcato']],
  ['staccato', ['staccato']],
  ['staccatissimo', ['staccato']],
  ['spiccato', ['staccato']],
  ['tenuto', ['tenuto']],
  ['detached-legato', ['staccato', 'tenuto']],
]);

export function notatedMarks(note: XmlElement): NoteMark[] {
  const signs = childrenOf(note, 'notations').flatMap(({ children }) => children);
  const isGhost = childrenOf(note, 'notehead').some(
    (head) => textOf(head) === 'x' || head.attributes.parentheses === 'yes',
  );
  return [
    ...(isGhost ? (['ghost'] as const) : []),
    ...signs.flatMap(({ name, children }): NoteMark[] => {
      if (name === 'fermata') return ['fermata'];
      return name === 'articulations' ? children.flatMap((sign) => ARTICULATIONS.get(sign.name) ?? []) : [];
    }),
  ];
}

/** Its syllable in each verse. Programs number the verses '2' or 'part1verse2', and some not at all. */
export function versesOn(note: XmlElement, isOurs: boolean): Map<number, string> {
  const verses = new Map<number, string>();
  for (const lyric of childrenOf(note, 'lyric').slice(0, MOST_VERSES)) {
    const text = childrenOf(lyric, 'text')
      .map((each) => textOf(each))
      .join('‿');
    const goesOn = /^(begin|middle)$/.test(textOf(childrenOf(lyric, 'syllabic').at(-1)));
    const syllable = keptSyllable(isOurs ? text : withoutVerseSigns(text), goesOn);
    let verse = Math.min(MOST_VERSES, Number(/\d{1,9}$/.exec(lyric.attributes.number ?? '')?.[0]) || 1);
    while (verses.has(verse)) verse++;
    if (syllable) verses.set(verse, syllable);
  }
  return verses;
}
