import type { Note } from '../leadsheet/leadsheet';
import { pitchIn } from '../lines/chord-scale';
import { contourOf, octavesToward, overshoot } from '../lines/range';
import { draw } from '../random';
import { sum } from '../sum';
import { sounds } from '../vocabulary/tone-set';
import { chancesOf } from './habits/choice';
import { MOVES, pitchLeanings, REMEMBERED, situationOf, type Situation } from './habits/pitch-habits';
import type { Lick } from './licks';
import type { PhraseRhythm } from './phrase-rhythm';
import { likenessAt, LOOSE, oddsOfLeading, oddsOfTone } from './pitch-odds';
import type { Intent, Soloist } from './soloist';

/** So many ways to play a phrase are followed at once, and those that run into trouble give way to the others. */
const TAKES = 6;

/** The octave nearest the note before in which all of a lick can be played. */
function startOf({ range }: Soloist, { notes }: Lick, last: number): number {
  const contour = contourOf(notes);
  const shift = octavesToward(contour.first, last);
  return (
    contour.first +
    ([shift, shift - 12 * Math.sign(shift)].find((by) => overshoot(range, contour, by) === 0) ?? 0)
  );
}

/** For one note of a phrase, the odds of each of `MOVES` after some pitches. */
function oddsAt(
  { range, vocabulary }: Soloist,
  intent: Intent,
  motif: readonly Note[],
  situations: readonly Situation[],
  index: number,
): (midis: readonly number[]) => number[] {
  const [situation, before] = [situations[index] as Situation, situations[index - 1]];
  const { stress, entry, chordScale } = situation;
  const tones = Array.from({ length: 12 }, (_, midi) => oddsOfTone(situation, intent, midi));
  const likeness = likenessAt(intent, motif, situations, index);
  return (midis) => {
    const last = midis.at(-1) ?? 0;
    const leading = before && entry !== 'breath' ? oddsOfLeading(situations, index, midis) : undefined;
    const leanings = pitchLeanings(situation, before, midis, intent.centre);
    return chancesOf(vocabulary.habits, leanings).map((chance, at) => {
      const move = MOVES[at] ?? 0;
      const midi = last + move;
      if (midi < range.low || midi > range.high) return 0;
      // The chords have the last word on what comes back.
      const mayReturn =
        stress === 'off' || stress === 'quick' || sounds(chordScale.scale | intent.blues, midi);
      const leads = leading?.(move) ?? 1;
      const liking = Math.min(likeness(midis, move), mayReturn && leads > LOOSE ? Infinity : 1);
      return chance * (tones[midi % 12] ?? 0) * liking * leads;
    });
  };
}

/** Gives a rhythm its pitches, after the notes played so far and perhaps after the model of a motif. A particle filter. */
export function phrasePitches(
  soloist: Soloist,
  { timings, licks }: PhraseRhythm,
  intent: Intent,
  earlier: readonly Note[],
  motif: readonly Note[] = [],
): Note[] {
  const { range, random } = soloist;
  const heard = earlier
    .slice(-REMEMBERED)
    .map(({ pitch }) => Math.max(range.low, Math.min(range.high, pitch.midi)));
  const situations = timings.flatMap(
    (timing, index) => situationOf(soloist, timing, timings[index - 1], timings[index + 1]) ?? [],
  );
  const written = new Map(
    licks.flatMap((lick) => lick.notes.map((note, at) => [note.slot, { lick, note, at }] as const)),
  );
  let takes = new Array<readonly number[]>(TAKES).fill(
    heard.length > 0 ? heard : [Math.round(intent.centre)],
  );

  situations.forEach((situation, index) => {
    const given = written.get(situation.slot);
    const oddsAfter = oddsAt(soloist, intent, motif, situations, index);
    const known = new Map<readonly number[], number[]>();
    const continued = takes.map((midis) => {
      const last = midis.at(-1) ?? 0;
      const previous = given?.lick.notes[given.at - 1];
      if (given && previous)
        return { midis, midi: last + given.note.pitch.midi - previous.pitch.midi, odds: 1 };
      const odds = known.get(midis) ?? oddsAfter(midis);
      known.set(midis, odds);
      if (!given) return { midis, midi: last + (MOVES[draw(random, odds)] ?? 0), odds: sum(odds) };
      const midi = startOf(soloist, given.lick, last);
      return { midis, midi, odds: (odds[MOVES.indexOf(midi - last)] ?? 0) + Number.EPSILON };
    });
    // Equal takes stay one list, so that their odds are worked out once.
    const grown: (readonly number[])[] = [];
    for (const { midis, midi } of continued)
      grown.push(
        grown[continued.findIndex((take) => take.midis === midis && take.midi === midi)] ?? [...midis, midi],
      );
    const odds = continued.map((take) => take.odds);
    takes = takes.map((_, at) => grown[draw(() => (at + random()) / TAKES, odds)] ?? grown[at] ?? []);
  });

  const midis = (takes[Math.floor(random() * TAKES)] ?? []).slice(-situations.length);
  return situations.map(({ slot, slots, chordScale }, index) => {
    const midi = midis[index] ?? 0;
    const tone = written.get(slot)?.note.pitch.tone;
    const direction = (midis[index + 1] ?? midi) > midi ? 1 : -1;
    return { slot, slots, pitch: tone === undefined ? pitchIn(chordScale, midi, direction) : { midi, tone } };
  });
}
