import { pick, type Random } from '../random';
import { touch, type Cue, type PlayedNote, type Sideman } from './cue';
import type { Drum } from './grooves';
import { hitsOf, weightOf, type Hit } from './pattern';

/** Each drum's General MIDI key, and the velocity that balances it in the kit. */
export const DRUMS: Readonly<Record<Drum, { readonly midi: number; readonly velocity: number }>> = {
  kick: { midi: 36, velocity: 76 },
  rim: { midi: 37, velocity: 72 },
  snare: { midi: 38, velocity: 72 },
  closedHat: { midi: 42, velocity: 80 },
  pedalHat: { midi: 44, velocity: 86 },
  lowTom: { midi: 45, velocity: 74 },
  openHat: { midi: 46, velocity: 74 },
  highTom: { midi: 48, velocity: 74 },
  crash: { midi: 49, velocity: 72 },
  ride: { midi: 51, velocity: 88 },
  shaker: { midi: 70, velocity: 60 },
};

/** A drum rings by itself, so its note only has to be ended. */
export const STROKE_SLOTS = 10;

function strokes(random: Random, cue: Cue): (Hit & { readonly drum: Drum })[] {
  const { groove, group, swing, finalChord = Infinity } = cue;
  const kit = { ...groove.time, ...pick(random, cue.closesPhrase ? groove.fills : groove.variations) };
  const time = Object.entries(kit).flatMap(([drum, pattern]) =>
    hitsOf(pattern, group, swing).map((hit) => ({ ...hit, drum: drum as Drum })),
  );
  const at = (from: number, drum: Drum): Hit & { drum: Drum } => ({ from, to: cue.to, mark: 'x', drum });
  return [
    ...(cue.opensSection && finalChord > group.from ? [at(group.from, 'crash')] : []),
    ...time.filter(({ from }) => from < finalChord),
    at(finalChord, 'kick'),
    at(finalChord, 'crash'),
  ].filter(({ from }) => from >= cue.from && from < cue.to);
}

export function drummer(random: Random): Sideman {
  return (cue) =>
    (cue.arrangement.drive > 0 ? strokes(random, cue) : []).map((hit): PlayedNote => ({
      musician: 'drums',
      from: hit.from,
      to: Math.min(hit.from + STROKE_SLOTS, hit.to, cue.to),
      midi: DRUMS[hit.drum].midi,
      velocity: touch(random, DRUMS[hit.drum].velocity * cue.arrangement.drive * weightOf(hit)),
    }));
}
