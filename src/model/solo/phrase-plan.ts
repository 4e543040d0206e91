import { cheapestFirst } from '../cost';
import { barAt, pastBeat } from '../leadsheet/form';
import { startingIn, type Span } from '../leadsheet/timeline';
import { middleOf } from '../lines/range';
import { onGrid } from '../lines/rhythm';
import { changeAfter, changeAt, type Setting } from '../lines/setting';
import { pick, type Random } from '../random';
import { EIGHTH, HALF, QUARTER, WHOLE } from '../theory/duration';
import { chroma } from '../theory/tone';
import type { Item } from '../vocabulary/vocabulary';

export interface Soloist extends Setting {
  /** That of the whole solo. */
  readonly span: Span;
  readonly random: Random;
  /** The slot at which each item was last heard. */
  readonly lastPlayed: Map<Item, number>;
}

/** The room that a phrase has, and what it sets out to do. */
export interface PhrasePlan {
  readonly from: number;
  /** Its last note starts between these two slots, and is over by the third. */
  readonly earliest: number;
  readonly latest: number;
  readonly limit: number;
  /** The pitch that it moves around. */
  readonly centre: number;
  /** What the phrase before opened with, when this one is to answer it. */
  readonly motif?: Item;
}

/** In half notes. A short call now and then sets off the long lines. */
const LENGTHS = [1, 2, 3, 4, 4, 5, 5, 6, 6] as const;
/** What a last phrase needs, with the breath before it, and the most that it may have. */
const SHORTEST_LAST = 2 * WHOLE;
const LONGEST_LAST = 4 * WHOLE;
/** How far through a solo it is highest. */
const CLIMAX = 0.7;

/** How little a phrase wants to end at a slot. Best is where a dominant has just resolved; worst is on the way there. */
export function endingCost(setting: Setting, slot: number): number {
  const change = changeAt(setting, slot);
  if (!change?.sonority) return 0;
  const { root, family } = change.sonority;
  const [before, after] = [
    changeAt(setting, change.slot - 1)?.sonority,
    changeAfter(setting, slot)?.sonority,
  ];
  const leadsOn = after !== undefined && chroma(after.root - root) === 5 && change.to - slot <= WHOLE;
  const onTheWay =
    family === 'diminished' || (leadsOn && (family === 'dominant' || after.family === 'dominant'));
  const resolved = before?.family === 'dominant' && slot - change.slot < WHOLE;
  return (onTheWay ? 1 : 0) + (resolved ? 0 : 0.5);
}

/** The change or bar line near a slot at which a phrase best comes to rest. */
function arrivalNear(soloist: Soloist, from: number, near: number): number {
  const reach = Math.min(HALF + QUARTER, (near - from) / 2);
  const bar = barAt(soloist.sheet, near);
  const changes = startingIn(soloist.changes, { from: near - reach, to: near + reach + 1 });
  const places = [...changes.map(({ slot }) => slot), near - bar.from < bar.to - near ? bar.from : bar.to]
    .map(onGrid)
    .filter((slot) => Math.abs(slot - near) <= reach);
  const costOf = (slot: number): number =>
    endingCost(soloist, slot) + Math.abs(slot - near) / (2 * WHOLE) + 0.3 * soloist.random();
  return cheapestFirst(places, costOf)[0] ?? onGrid(near);
}

/** A solo starts low, climbs to a high point and comes down again, though no phrase keeps to that exactly. */
function centreAt({ range, random, span }: Soloist, slot: number): number {
  const progress = (slot - span.from) / (span.to - span.from);
  const height = progress < CLIMAX ? progress / CLIMAX : 1 - (progress - CLIMAX) / (2 - 2 * CLIMAX);
  return middleOf(range) + (range.high - range.low) * (0.3 * (height - 0.5) + 0.24 * (random() - 0.5));
}

/** Plans the next phrase, from a slot that has a chord up to a limit. */
export function planPhrase(soloist: Soloist, from: number, limit: number, motif?: Item): PhrasePlan {
  const wanted = from + pick(soloist.random, LENGTHS) * HALF;
  const near = limit - from > LONGEST_LAST ? Math.min(wanted, limit - SHORTEST_LAST - HALF) : wanted;
  const arrival = arrivalNear(soloist, from, near);
  const plan = { from, limit, motif, centre: centreAt(soloist, from) };
  // Too little would be left for another phrase, so this one is the last.
  if (limit - arrival < SHORTEST_LAST && limit - from <= LONGEST_LAST) {
    const latest = Math.max(from, onGrid(limit) - (limit - from > HALF ? QUARTER : EIGHTH));
    return { ...plan, earliest: Math.max(from, latest - Math.min(HALF, (latest - from) / 2)), latest };
  }
  const latest = arrival + (arrival - from > WHOLE ? HALF + QUARTER : QUARTER);
  return { ...plan, earliest: arrival - EIGHTH, latest };
}

/** Where to come in after a breath, which is longer after a long phrase. Bebop lines mostly start off the beat. */
export function entryAfter({ sheet, random }: Soloist, phrase: Span): number {
  const eighths = pick(random, phrase.to - phrase.from > 2 * WHOLE ? [3, 4, 5, 6] : [2, 3, 4]);
  const slot = onGrid(phrase.to) + eighths * EIGHTH;
  return pastBeat(sheet, slot) === 0 && random() < 0.4 ? slot - EIGHTH : slot;
}
