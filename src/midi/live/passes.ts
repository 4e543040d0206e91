import { improvise } from '../../model/advice/improvise';
import { EMPTY_PART, partOf, sheetSlots, type Leadsheet, type Note } from '../../model/leadsheet/leadsheet';
import { barSlots } from '../../model/theory/meter';
import { modulo } from '../../model/theory/tone';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Chart } from '../band/chart';
import type { Playhead, PlayRequest, Stretch } from '../requests';

/** One stretch, played once. */
export interface Pass extends Chart {
  readonly part: number;
  /** Beats a minute that the repeats so far have added. */
  readonly speedUp: number;
  readonly turnAt: (slot: number) => Playhead['turn'];
  /** Has the melody ready as far as a slot. */
  readonly compose: (slot: number) => void;
}

const TURN_BARS = 4;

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

/** The improviser plays first. Turns are counted on through the repeats, so a blues changes hands each chorus. */
function trading(
  sheet: Leadsheet,
  vocabulary: Vocabulary,
  stretch: Stretch,
  barsBefore: number,
  seed: number,
): Pick<Pass, 'melody' | 'turnAt' | 'compose'> {
  const bar = barSlots(sheet.meter);
  const origin = (Math.floor(stretch.from / bar) - barsBefore) * bar;
  const turnOf = (slot: number): number => Math.floor((slot - origin) / (TURN_BARS * bar));
  const turnAt: Pass['turnAt'] = (slot) => (turnOf(slot) % 2 === 0 ? 'improviser' : 'you');
  const blank = { ...sheet, parts: [{ ...EMPTY_PART, instrument: partOf(sheet, stretch.part).instrument }] };
  const melody: Note[] = [];
  let from = stretch.from;
  const compose = (slot: number): void => {
    while (from <= slot && from < stretch.to) {
      const to = Math.min(stretch.to, origin + (turnOf(from) + 1) * TURN_BARS * bar);
      if (turnAt(from) === 'improviser')
        melody.push(...improvise(vocabulary, blank, 0, { from, to }, seed + turnOf(from)));
      from = to;
    }
  };
  compose(from);
  return { melody, turnAt, compose };
}

/** Each pass is made from the request as it is by then, which is how edits come to be heard. */
export function* passes(
  latest: () => PlayRequest,
  vocabulary: () => Vocabulary,
  seed: number,
): Generator<Pass, void> {
  let place: { readonly index: number; readonly shift: number; readonly speedUp: number } | undefined = {
    index: 0,
    shift: 0,
    speedUp: 0,
  };
  let bars = 0;

  function following(): typeof place {
    const { practice, recording } = latest();
    if (!place) return undefined;
    if (place.index + 1 < stretchesOf(latest()).length) return { ...place, index: place.index + 1 };
    if (!practice.loop || recording) return undefined;
    return {
      index: 0,
      shift: nearestKey(place.shift + practice.keyStep),
      speedUp: place.speedUp + practice.speedUp,
    };
  }

  function onward(): ReturnType<Chart['onward']> {
    const next = following();
    const stretch = next && stretchesOf(latest())[next.index];
    return stretch && { slot: stretch.from, shift: next.shift };
  }

  for (; place; place = following()) {
    const { sheet, practice, recording } = latest();
    const stretch = stretchesOf(latest())[place.index];
    if (!stretch) return;
    const lead =
      practice.tradeFours && !recording
        ? trading(sheet, vocabulary(), stretch, bars, seed)
        : {
            melody: recording ? [] : partOf(sheet, stretch.part).notes,
            turnAt: () => undefined,
            compose: () => undefined,
          };
    yield { ...stretch, ...lead, sheet, shift: place.shift, speedUp: place.speedUp, onward };
    const bar = barSlots(sheet.meter);
    bars += Math.ceil(stretch.to / bar) - Math.floor(stretch.from / bar);
  }
}
