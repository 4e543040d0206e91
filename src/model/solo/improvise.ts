import { barAt, barsAfter, lengthInBars, sheetSlots } from '../leadsheet/form';
import { partOf, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { lastBefore, type Span } from '../leadsheet/timeline';
import { linksOf, type Chain } from '../lines/chain';
import { onGrid } from '../lines/rhythm';
import { settingOf } from '../lines/setting';
import { pick, seededRandom } from '../random';
import { EIGHTH, HALF, WHOLE } from '../theory/duration';
import { isCell, type Item, type Vocabulary } from '../vocabulary/vocabulary';
import { BarMemory } from './bar-shapes';
import { phrasesFor, played } from './phrase';
import { entryAfter, planPhrase, type Soloist } from './phrase-plan';

/** The eighths by which a phrase is put off in turn, and the ways tried of each, before a bar may come back after all. */
const DELAYS = [0, 0, 1, 1, 2, 3, 4, 5];
const WAYS = 40;

interface Phrase {
  readonly chain: Chain;
  readonly notes: readonly Note[];
}

interface Entry {
  readonly from: number;
  readonly motif?: Item;
}

/** The parts of a span that have chords. */
function stretchesOf({ changes, span }: Soloist): Span[] {
  const stretches: Span[] = [];
  for (const change of changes) {
    const [from, to] = [Math.max(change.slot, span.from), Math.min(change.to, span.to)];
    if (!change.sonority || from >= to) continue;
    stretches.push({ from: stretches.at(-1)?.to === from ? (stretches.pop()?.from ?? from) : from, to });
  }
  return stretches;
}

/** A short call is usually answered with its own opening, at the same place in the bar; a long line seldom. */
function nextEntry(soloist: Soloist, { chain, notes }: Phrase): Entry {
  const { sheet, random } = soloist;
  const [from, to] = [notes[0]?.slot ?? 0, chain.figure.to];
  const entry = entryAfter(soloist, { from, to });
  const motif = linksOf(chain)[0]?.figure.item;
  if (!motif || !isCell(motif.kind) || random() > (to - from < 2 * WHOLE ? 0.8 : 0.2)) return { from: entry };
  const [bar, wait] = [barAt(sheet, from), { from, to: to + 2 * EIGHTH }];
  if ((bar.to - bar.from) % HALF === 0)
    return { from: onGrid(from + Math.ceil((wait.to - from) / HALF) * HALF), motif };
  return { from: onGrid(barsAfter(sheet, from, Math.ceil(lengthInBars(sheet, wait)))), motif };
}

/** A solo over a span of a part, at its slots in the sheet. The same seed gives the same solo. */
export function improvise(
  vocabulary: Vocabulary,
  sheet: Leadsheet,
  part: number,
  span: Span,
  seed: number,
): Note[] {
  const to = Math.min(span.to, sheetSlots(sheet));
  const setting = settingOf(vocabulary, sheet, part, { from: Math.max(0, span.from - 1), to });
  const random = seededRandom(seed);
  const soloist: Soloist = { ...setting, span: { from: span.from, to }, random, lastPlayed: new Map() };
  const bars = new BarMemory(sheet);
  const solo: Note[] = [];

  const phraseAt = ({ from, motif }: Entry, limit: number): Phrase | undefined => {
    const previous = (solo.at(-1) ?? lastBefore(partOf(sheet, part).notes, from))?.pitch.midi;
    let repeated: Phrase | undefined;
    for (const delay of DELAYS.filter((eighths) => from + eighths * EIGHTH < limit)) {
      const plan = planPhrase(soloist, from + delay * EIGHTH, limit, repeated ? undefined : motif);
      for (const chain of phrasesFor(soloist, plan, previous).slice(0, WAYS)) {
        const phrase = { chain, notes: played(soloist, chain) };
        if (!bars.repeatsTooOften(phrase.notes)) return phrase;
        repeated ??= phrase;
      }
    }
    return repeated;
  };

  for (const stretch of stretchesOf(soloist)) {
    const roomy = stretch.to - stretch.from >= 2 * WHOLE;
    let entry: Entry = {
      from: roomy ? onGrid(stretch.from) + pick(random, [0, 0, 1, 1, 2, 3]) * EIGHTH : stretch.from,
    };
    do {
      const phrase = phraseAt(entry, stretch.to);
      if (phrase) {
        for (const { figure } of linksOf(phrase.chain))
          if (figure.item) soloist.lastPlayed.set(figure.item, figure.to);
        bars.add(phrase.notes);
        solo.push(...phrase.notes);
      }
      entry = phrase ? nextEntry(soloist, phrase) : { from: onGrid(entry.from + EIGHTH) };
    } while (entry.from + HALF <= stretch.to);
  }
  return solo;
}
