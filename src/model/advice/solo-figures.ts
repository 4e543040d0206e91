import type { Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { EIGHTH, QUARTER } from '../theory/duration';
import type { Random } from '../random';
import { sounds } from '../vocabulary/tone-set';
import type { Item } from '../vocabulary/vocabulary';
import { perSlot } from './chain';
import { figureOf, type Figure } from './figure';
import { firstPitchOf, fitsStartingAt, notesOf, type Fit } from './fit';
import { nextIn, paletteAt, pitchIn, type Palette } from './palette';
import { belongs } from './roles';
import { approachesAt, landingsAt, runsAt } from './runs';
import { changeAt, pastBeat, type Setting } from './setting';

/** The room that a phrase has. */
export interface PhrasePlan {
  readonly from: number;
  /** Its last note starts between these two slots, and is over by the third. */
  readonly earliest: number;
  readonly latest: number;
  readonly limit: number;
}

export interface Soloist {
  readonly setting: Setting;
  readonly random: Random;
  /** How often each item has been played. */
  readonly played: Map<Item, number>;
}

/** For each beat that it fills: vocabulary is worth more than runs, and the user's choice most of all. */
const WELCOME = { cell: 0.3, idiom: 0.3, lick: 0.32, quote: 0.05, chosen: 0.3 };
const WORN = 0.35;
const WHIM = 0.9;
const SHORTLIST = 24;
/** No figure is faster than this many notes a second. */
const FASTEST = 13;

function itemCost({ setting, random, played }: Soloist, { pattern: { item }, cost }: Fit): number {
  const beats = item.slots / QUARTER;
  const shortest = item.notes.reduce((least, { slots }) => Math.min(least, slots), Infinity);
  const rushed = (setting.sheet.tempo / 60) * (QUARTER / shortest) > FASTEST ? 1 : 0;
  const welcome = WELCOME[item.kind] + (item.own || item.marked ? WELCOME.chosen : 0);
  const worn = WORN * (played.get(item) ?? 0);
  return cost + rushed + beats * (worn - welcome) + WHIM * Math.sqrt(beats) * (random() - 0.5);
}

/** What a vocabulary cannot know: how its notes sit in this key, before this next chord. */
function placeCost(
  { sheet }: Setting,
  palettes: (slot: number) => Palette | undefined,
  notes: readonly Note[],
): number {
  return notes.reduce((cost, { slot, slots, pitch: { midi } }, index) => {
    const palette = palettes(slots > EIGHTH ? slot + EIGHTH : slot);
    if (!palette) return cost;
    const step = Math.abs((notes[index + 1]?.pitch.midi ?? midi + 1) - midi);
    const strange = !sounds(palette.scale, midi) && (step !== 1 || slots > EIGHTH);
    const weak = pastBeat(sheet.meter, slot) === 0 && !sounds(palette.harmony.chordSet, midi);
    const rough = step === 0 ? 0.6 : step > 5 ? 0.25 : 0;
    return cost + (strange ? 0.3 : 0) + (weak ? 0.15 : 0) + rough;
  }, 0);
}

function itemFigures(
  soloist: Soloist,
  palettes: (slot: number) => Palette | undefined,
  plan: PhrasePlan,
  slot: number,
): Figure[] {
  const { setting } = soloist;
  const lastOf = ({ pattern, origin }: Fit): number => origin + (pattern.item.notes.at(-1)?.slot ?? 0);
  return fitsStartingAt(setting, slot)
    .filter((fit) => lastOf(fit) <= plan.latest)
    .map((fit) => ({ fit, cost: itemCost(soloist, fit) }))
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
        return [figureOf(item.name, notes, total, { item, closes: true })];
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
  // A phrase wants to end where the harmony arrives, not while it is still on its way.
  const unrest = (change?.slot === slot ? 0 : 0.5) + (palette.harmony.family === 'dominant' ? 0.4 : 0);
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
