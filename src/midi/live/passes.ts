import type { Chart } from '../../model/band/chart';
import type { Stretch } from '../../model/leadsheet/chorus';
import { barAt, barStart, barsTo, sheetSlots } from '../../model/leadsheet/form';
import { partOf } from '../../model/leadsheet/leadsheet';
import { modulo } from '../../model/theory/tone';
import type { Playhead, PlayRequest } from '../requests';
import type { Improviser, Turn } from './improviser';

/** How far the playing has come. */
interface Place {
  readonly index: number;
  readonly barsPlayed: number;
  readonly shift: number;
  /** Beats a minute that the repeats so far have added. */
  readonly speedUp: number;
}

/** One stretch, played once. */
export interface Pass extends Chart, Place, Stretch {
  readonly turnAt: (slot: number) => Playhead['turn'];
  /** Has the melody ready for the group of beats that starts at a slot. */
  readonly reach: (slot: number) => void;
}

const TURN_BARS = 4;
const TURNS_AHEAD = 2;

/** Within a tritone of the written key, so that the melody stays in its range. */
function nearestKey(semitones: number): number {
  return modulo(semitones + 6, 12) - 6;
}

/** Those that the sheet still has. */
function stretchesOf({ sheet, stretches, recording }: PlayRequest): Stretch[] {
  return stretches
    .slice(0, recording ? 1 : undefined)
    .map(({ part, from, to }) => ({ part, from: Math.max(0, from), to: Math.min(to, sheetSlots(sheet)) }))
    .filter(({ from, to }) => to > from);
}

function placeAfter(request: PlayRequest, place: Place, { from, to }: Stretch): Place | undefined {
  const { sheet, practice, recording } = request;
  const barsPlayed = place.barsPlayed + barsTo(sheet, to) - barAt(sheet, from).number;
  if (place.index + 1 < stretchesOf(request).length) return { ...place, barsPlayed, index: place.index + 1 };
  if (!practice.loop || recording) return undefined;
  return {
    index: 0,
    barsPlayed,
    shift: nearestKey(place.shift + practice.keyStep),
    speedUp: place.speedUp + practice.speedUp,
  };
}

/** The improviser plays first. Turns are counted on through the repeats, so a blues changes hands each chorus. */
function turnsAt(request: PlayRequest, place: Place | undefined): Turn[] | undefined {
  if (!place || !request.practice.tradeFours || request.recording) return undefined;
  const stretch = stretchesOf(request)[place.index];
  if (!stretch) return undefined;
  const { sheet } = request;
  const firstBar = barAt(sheet, stretch.from).number - place.barsPlayed;
  const startOf = (turn: number): number =>
    Math.max(stretch.from, barStart(sheet, Math.max(0, firstBar + turn * TURN_BARS)));
  const turns: Turn[] = [];
  for (let number = Math.floor(place.barsPlayed / TURN_BARS); startOf(number) < stretch.to; number++) {
    const to = Math.min(startOf(number + 1), stretch.to);
    if (number % 2 === 0) turns.push({ number, part: stretch.part, from: startOf(number), to });
  }
  return turns;
}

function passAt(latest: () => PlayRequest, place: Place, stretch: Stretch, improviser: Improviser): Pass {
  const { sheet, recording } = latest();
  const turns = turnsAt(latest(), place);
  const untaken = [...(turns ?? [])];
  const melody = turns || recording ? [] : [...partOf(sheet, stretch.part).notes];
  return {
    ...place,
    ...stretch,
    sheet,
    melody,
    onward() {
      const next = placeAfter(latest(), place, stretch);
      const following = next && stretchesOf(latest())[next.index];
      return following && { slot: following.from, shift: next.shift };
    },
    turnAt: (slot) =>
      turns && (turns.some(({ from, to }) => slot >= from && slot < to) ? 'improviser' : 'you'),
    reach(slot) {
      const due = untaken[0] && untaken[0].from <= slot ? untaken.shift() : undefined;
      if (due) melody.push(...improviser.take(sheet, due));
      for (const turn of untaken.slice(0, TURNS_AHEAD)) improviser.prepare(sheet, turn);
      if (untaken.length >= TURNS_AHEAD) return;
      const [first] = turnsAt(latest(), placeAfter(latest(), place, stretch)) ?? [];
      if (first) improviser.prepare(latest().sheet, first);
    },
  };
}

/** Each pass is made from the request as it is by then, which is how edits come to be heard. */
export function* passes(latest: () => PlayRequest, improviser: Improviser): Generator<Pass, void> {
  let place: Place | undefined = { index: 0, barsPlayed: 0, shift: 0, speedUp: 0 };
  while (place) {
    const stretch = stretchesOf(latest())[place.index];
    if (!stretch) return;
    const pass = passAt(latest, place, stretch, improviser);
    pass.reach(stretch.from);
    yield pass;
    place = placeAfter(latest(), place, stretch);
  }
}
