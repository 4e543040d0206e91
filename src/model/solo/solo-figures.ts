import { approachesAt } from '../advice/composing/approaches';
import { perSlot } from '../advice/composing/chain';
import { figureOf, type Figure } from '../advice/composing/figure';
import { nextIn, paletteAt, pitchIn, type Palette } from '../advice/composing/palette';
import { landingsAt, runsAt } from '../advice/composing/runs';
import { firstPitchOf, fitsStartingAt, notesOf, type Fit } from '../advice/matching/fit';
import { FOURTH } from '../advice/measures';
import { belongs } from '../advice/roles';
import { changeAt, pastBeat, type Setting } from '../advice/setting';
import type { Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import type { Random } from '../random';
import { EIGHTH, QUARTER, WHOLE } from '../theory/duration';
import { sounds } from '../vocabulary/tone-set';
import type { Item } from '../vocabulary/vocabulary';
import { unrestAt, type PhrasePlan } from './phrase-plan';

export interface Soloist {
  readonly setting: Setting;
  readonly random: Random;
  /** The slot at which each item was last heard. */
  readonly lastPlayed: Map<Item, number>;
}

/** For each beat that it fills: vocabulary is worth more than runs, and the user's choice most of all. */
const WELCOME = { cell: 0.3, idiom: 0.3, lick: 0.32, quote: 0.05, chosen: 0.3 };
/** For each beat of an item that has just been heard. */
const WORN = 0.7;
/** How much is left to chance. */
const WHIM = 0.9;
/** The share of the items that come to mind at any moment, so that the best one does not win every take. */
const RECALL = 0.55;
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

function itemCost(
  { setting, random, lastPlayed }: Soloist,
  { pattern: { item }, origin, cost }: Fit,
  motif?: Item,
): number {
  const beats = item.slots / QUARTER;
  const welcome = WELCOME[item.kind] + (isChosen(setting, item) ? WELCOME.chosen : 0);
  const worn =
    item === motif
      ? 0
      : WORN * Math.max(0, 1 - (origin - (lastPlayed.get(item) ?? -Infinity)) / memoryOf(setting));
  const whim = item === motif ? -WHIM : WHIM * Math.sqrt(beats) * (random() - 0.5);
  return cost + tempoCost(setting.sheet.tempo, item) + beats * (worn - welcome) + whim;
}

/** What a vocabulary cannot know: how its notes sit in this key, before this next chord. */
function placeCost(
  { sheet }: Setting,
  palettes: (slot: number) => Palette | undefined,
  notes: readonly Note[],
): number {
  // One leap gives a line its profile; more make it ragged.
  const leaps = notes.some(
    ({ pitch }, index) => Math.abs((notes[index + 1] ?? { pitch }).pitch.midi - pitch.midi) > FOURTH,
  );
  return notes.reduce(
    (cost, { slot, slots, pitch: { midi } }, index) => {
      const palette = palettes(slots > EIGHTH ? slot + EIGHTH : slot);
      if (!palette) return cost;
      const step = Math.abs((notes[index + 1]?.pitch.midi ?? midi + 1) - midi);
      const strange = !sounds(palette.scale, midi) && (step !== 1 || slots > EIGHTH);
      const weak = pastBeat(sheet.meter, slot) === 0 && !sounds(palette.harmony.chordSet, midi);
      // A dominant can take any alteration.
      const strain = strange ? (palette.harmony.family === 'dominant' ? 0.3 : 1) : 0;
      return cost + strain + (weak ? 0.1 : 0) + (step === 0 ? 0.3 : step > FOURTH ? 0.3 : 0);
    },
    leaps ? -0.65 : 0,
  );
}

function itemFigures(
  soloist: Soloist,
  palettes: (slot: number) => Palette | undefined,
  plan: PhrasePlan,
  slot: number,
): Figure[] {
  const { setting, random } = soloist;
  const comesToMind = ({ pattern: { item } }: Fit): boolean =>
    isChosen(setting, item) || item === plan.motif || random() < RECALL;
  const lastOf = ({ pattern, origin }: Fit): number => origin + (pattern.item.notes.at(-1)?.slot ?? 0);
  return fitsStartingAt(setting, slot)
    .filter((fit) => lastOf(fit) <= plan.latest && comesToMind(fit))
    .map((fit) => ({ fit, cost: itemCost(soloist, fit, slot === plan.from ? plan.motif : undefined) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, SHORTLIST)
    .flatMap(({ fit, cost }) => {
      const { item } = fit.pattern;
      const notes = notesOf(setting, fit, firstPitchOf(fit), 0);
      const last = notes.at(-1);
      const palette = last && palettes(Math.min(last.slot + EIGHTH, endOf(last) - 1));
      if (!last || !palette || endOf(last) > plan.limit) return [];
      const tense = !belongs(palette.harmony, last.pitch.midi);
      const total = cost + placeCost(setting, palettes, notes);
      const rests = endOf(last) < fit.origin + item.slots;
      const final = rests || last.slots >= QUARTER;
      if (final && !tense && last.slot >= plan.earliest)
        return [
          figureOf(item.name, notes, total + unrestAt(setting, endOf(last) - 1), { item, closes: true }),
        ];
      if (endOf(last) % EIGHTH !== 0) return [];
      return [figureOf(item.name, notes, total + (rests ? 1.5 : final ? 0.4 : 0), { item, tense })];
    });
}

/** The tag that gave bebop its name: two eighths, the second a drop to a chord tone. */
function tagsAt(palette: Palette, slot: number): Figure[] {
  return palette.anchors.flatMap(({ midi, cost }) => {
    const drop = nextIn(palette.harmony.chordSet, midi - 1, -1);
    const notes = [midi, drop].map((each, index) => ({
      slot: slot + index * EIGHTH,
      slots: EIGHTH,
      pitch: pitchIn(palette, each, -1),
    }));
    return midi - drop > 5 ? [] : [figureOf('tag', notes, 1.5 * cost, { closes: true })];
  });
}

function endingsAt({ setting, random }: Soloist, palette: Palette, plan: PhrasePlan, slot: number): Figure[] {
  const change = changeAt(setting, slot);
  const room = Math.min(plan.limit, change?.to ?? 0) - slot;
  const length = [QUARTER, QUARTER, QUARTER + EIGHTH, 2 * QUARTER][Math.floor(random() * 4)] ?? QUARTER;
  const onBeat = pastBeat(setting.sheet.meter, slot) === 0;
  const endings =
    onBeat && room >= QUARTER && random() < 0.4
      ? tagsAt(palette, slot)
      : landingsAt(palette, slot, Math.min(room, length));
  const unrest = unrestAt(setting, slot);
  return endings.map((figure) => ({ ...figure, cost: figure.cost + unrest }));
}

/** All that a phrase may be built from, by slot. */
export function figuresFor(soloist: Soloist, plan: PhrasePlan): (slot: number) => Figure[] {
  const { setting, random } = soloist;
  const palettes = perSlot((slot) => paletteAt(setting, slot));
  return perSlot((slot) => {
    const palette = palettes(slot);
    if (!palette || slot > plan.latest) return [];
    const made = [
      ...runsAt(setting, palette, slot, plan.latest),
      ...approachesAt(setting, palettes, slot, plan.latest),
      ...(slot >= plan.earliest ? endingsAt(soloist, palette, plan, slot) : []),
    ];
    return [
      ...itemFigures(soloist, palettes, plan, slot),
      ...made.map((figure) => ({ ...figure, cost: figure.cost + WHIM * (random() - 0.5) })),
    ];
  });
}
