import { pick, type Random } from '../random';
import { touch, type Cue, type PlayedNote, type Sideman } from './cue';
import { DRUMS, STROKE_SLOTS, type Drum } from './kit';
import { hitsOf, weightOf, type Hit } from './pattern';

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
