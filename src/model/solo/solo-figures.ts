import { byCost } from '../cost';
import { barAt, pastBeat } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { approachesAt } from '../lines/approaches';
import { nextIn, type ChordScale } from '../lines/chord-scale';
import { figureOf, FOURTH, type Figure } from '../lines/figure';
import { firstPitchOf, fitsAt, notesOf, type Fit } from '../lines/matching/fit';
import { notesFrom } from '../lines/rhythm';
import { landingsAt, runsAt } from '../lines/runs';
import { changeAt, type Setting } from '../lines/setting';
import { pick } from '../random';
import { EIGHTH, QUARTER, WHOLE } from '../theory/duration';
import { belongs } from '../vocabulary/degrees';
import { sounds } from '../vocabulary/tone-set';
import type { Item } from '../vocabulary/vocabulary';
import { endingCost, type PhrasePlan, type Soloist } from './phrase-plan';

/** For each beat that it fills: vocabulary is worth more than runs, and the user's choice most of all. */
const BONUS = { cell: 0.3, idiom: 0.3, lick: 0.32, quote: 0.05, chosen: 0.3 };
/** For each beat of an item that has just been heard. */
const REPEAT_COST = 0.7;
/** How much is left to chance. */
const CHANCE = 0.9;
/** The share of the items that are considered at any moment, so that the best one does not win every take. */
const CONSIDERED = 0.55;
const SHORTLIST = 24;
/** In notes a second: what no one could play, and what a ballad leaves room to double. */
const FASTEST = 13;
const LEISURELY = 7;

/** A vocabulary this small was picked for practice, so all of it is meant to be heard. */
const FEW_ITEMS = 40;

function isChosen({ vocabulary }: Setting, { own, marked }: Item): boolean {
  return own || marked || vocabulary.items.length <= FEW_ITEMS;
}

/** The slots after which an item is fresh again: the fewer there are, the sooner. */
function memoryOf({ vocabulary }: Setting): number {
  return WHOLE * Math.min(96, 6 + vocabulary.items.length);
}

function tempoCost(tempo: number, { notes }: Item): number {
  const shortest = notes.reduce((least, { slots }) => Math.min(least, slots), QUARTER);
  const speed = (tempo / 60) * (QUARTER / shortest);
  if (speed > FASTEST) return speed - FASTEST + 0.5;
  return shortest < EIGHTH && speed < LEISURELY ? -0.5 : 0;
}

function itemCost(soloist: Soloist, { pattern: { item }, origin, cost }: Fit, motif?: Item): number {
  const beats = item.slots / QUARTER;
  const bonus = BONUS[item.kind] + (isChosen(soloist, item) ? BONUS.chosen : 0);
  const since = origin - (soloist.lastPlayed.get(item) ?? -Infinity);
  const repeated = item === motif ? 0 : REPEAT_COST * Math.max(0, 1 - since / memoryOf(soloist));
  const chance = item === motif ? -CHANCE : CHANCE * Math.sqrt(beats) * (soloist.random() - 0.5);
  return cost + tempoCost(barAt(soloist.sheet, origin).tempo, item) + beats * (repeated - bonus) + chance;
}

/** What a vocabulary cannot know: how its notes sit in this key, before this next chord. */
function placeCost({ sheet, chordScaleAt }: Setting, notes: readonly Note[]): number {
  const steps = notes.map(({ pitch: { midi } }, index) =>
    Math.abs((notes[index + 1]?.pitch.midi ?? midi + 1) - midi),
  );
  // One leap gives a line its profile; more make it ragged.
  const profile = steps.some((step) => step > FOURTH) ? -0.65 : 0;
  return notes.reduce((cost, { slot, slots, pitch: { midi } }, index) => {
    const [chordScale, step = 1] = [chordScaleAt(slots > EIGHTH ? slot + EIGHTH : slot), steps[index]];
    if (!chordScale) return cost;
    const foreign = !sounds(chordScale.scale, midi) && (step !== 1 || slots > EIGHTH);
    const weak = pastBeat(sheet, slot) === 0 && !sounds(chordScale.sonority.chordSet, midi);
    // A dominant can take any alteration.
    const clash = foreign ? (chordScale.sonority.family === 'dominant' ? 0.3 : 1) : 0;
    return cost + clash + (weak ? 0.1 : 0) + (step === 0 || step > FOURTH ? 0.3 : 0);
  }, profile);
}

function itemFigures(soloist: Soloist, plan: PhrasePlan, slot: number): Figure[] {
  const { random, chordScaleAt } = soloist;
  const isConsidered = ({ pattern: { item } }: Fit): boolean =>
    isChosen(soloist, item) || item === plan.motif || random() < CONSIDERED;
  const lastOf = ({ pattern, origin }: Fit): number => origin + (pattern.item.notes.at(-1)?.slot ?? 0);
  return fitsAt(soloist, slot)
    .filter((fit) => lastOf(fit) <= plan.latest && isConsidered(fit))
    .map((fit) => ({ fit, cost: itemCost(soloist, fit, slot === plan.from ? plan.motif : undefined) }))
    .sort(byCost)
    .slice(0, SHORTLIST)
    .flatMap(({ fit, cost }) => {
      const { item } = fit.pattern;
      const notes = notesOf(soloist, fit, firstPitchOf(fit));
      const last = notes.at(-1);
      const chordScale = last && chordScaleAt(Math.min(last.slot + EIGHTH, endOf(last) - 1));
      if (!last || !chordScale || endOf(last) > plan.limit) return [];
      const end = endOf(last);
      const tense = !belongs(chordScale.sonority, last.pitch.midi);
      const total = cost + placeCost(soloist, notes);
      const rests = end < fit.origin + item.slots;
      const final = rests || last.slots >= QUARTER;
      if (final && !tense && last.slot >= plan.earliest)
        return [figureOf(item.name, notes, total + endingCost(soloist, end - 1), { item, closes: true })];
      if (end % EIGHTH !== 0) return [];
      return [figureOf(item.name, notes, total + (rests ? 1.5 : final ? 0.4 : 0), { item, tense })];
    });
}

/** The tag that gave bebop its name: two eighths, the second a drop to a chord tone. */
function tagsAt(chordScale: ChordScale, slot: number): Figure[] {
  return chordScale.anchors.flatMap(({ midi, cost }) => {
    const drop = nextIn(chordScale.sonority.chordSet, midi - 1, -1);
    const notes = notesFrom(chordScale, [slot, slot + EIGHTH, slot + QUARTER], [midi, drop], drop);
    return midi - drop > 5 ? [] : [figureOf('tag', notes, 1.5 * cost, { closes: true })];
  });
}

function endingsAt(soloist: Soloist, chordScale: ChordScale, plan: PhrasePlan, slot: number): Figure[] {
  const room = Math.min(plan.limit, changeAt(soloist, slot)?.to ?? 0) - slot;
  const length = pick(soloist.random, [QUARTER, QUARTER, QUARTER + EIGHTH, 2 * QUARTER]);
  const isTag = pastBeat(soloist.sheet, slot) === 0 && room >= QUARTER && soloist.random() < 0.4;
  const endings = isTag ? tagsAt(chordScale, slot) : landingsAt(chordScale, slot, Math.min(room, length));
  return endings.map((figure) => ({ ...figure, cost: figure.cost + endingCost(soloist, slot) }));
}

/** All that a phrase may be built from at a slot. */
export function figuresFor(soloist: Soloist, plan: PhrasePlan, slot: number): Figure[] {
  const chordScale = soloist.chordScaleAt(slot);
  if (!chordScale || slot > plan.latest) return [];
  const made = [
    ...runsAt(soloist, slot, plan.latest),
    ...approachesAt(soloist, slot, plan.latest),
    ...(slot >= plan.earliest ? endingsAt(soloist, chordScale, plan, slot) : []),
  ];
  return [
    ...itemFigures(soloist, plan, slot),
    ...made.map((figure) => ({ ...figure, cost: figure.cost + CHANCE * (soloist.random() - 0.5) })),
  ];
}
