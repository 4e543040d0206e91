import { pick, type Random } from '../random';
import { EIGHTH, QUARTER } from '../theory/duration';
import { touch, type CueChord, type Cue, type PlayedNote, type Sideman } from './cue';
import { hitsOf, weightOf, type Hit, type RhythmPattern } from './pattern';
import type { BandChord } from './band-chord';
import { voicings, type Voicing } from './voicing';

const VELOCITY = 80;
/** A new chord is heard by the end of its second beat at the latest. */
const LATEST = 2 * QUARTER - 1;
/** How often a chord that lasts is moved to another inversion, each group. */
const REVOICING = 0.3;

interface Comp extends Hit {
  readonly change: CueChord;
}

/** Gives each hit its chord: on the eighth before a change, that is the coming one. */
function withChords(cue: Cue, hits: readonly Hit[]): Comp[] {
  const changes = [...cue.changes, ...(cue.coming && cue.mayPush ? [cue.coming] : [])];
  return hits.flatMap((hit) => {
    const index = changes.findLastIndex(({ from }) => from <= hit.from);
    const [change, next] = [changes[index], changes[index + 1]];
    if (!change?.chord) return [];
    const pushes =
      next?.chord &&
      next.from - hit.from <= EIGHTH &&
      hit.from - change.from >= QUARTER &&
      cue.group.beats.every(({ from }) => from !== hit.from);
    if (!pushes) return [{ ...hit, to: Math.min(hit.to, change.to), change }];
    return [{ ...hit, to: Math.min(Math.max(hit.to, next.from + QUARTER), next.until), change: next }];
  });
}

/** Adds a hit for each chord that the rhythm would miss. */
function stateEveryChord(cue: Cue, comps: readonly Comp[], tiedUntil: number): Comp[] {
  const isHeard = (change: CueChord): boolean =>
    tiedUntil > change.from ||
    comps.some((comp) => comp.change === change && comp.from <= change.from + LATEST);
  const added = cue.changes
    .filter((change) => change.isNew && change.chord && !isHeard(change))
    .map((change) => ({ from: change.from, to: change.to, mark: 'x', change }));
  return [...comps, ...added].sort((a, b) => a.from - b.from);
}

export function pianist(random: Random): Sideman {
  let lastPattern: RhythmPattern | undefined;
  let hand: { readonly chord: BandChord; readonly voicing: Voicing } | undefined;
  let tiedUntil = -Infinity;

  function rhythm(cue: Cue): Hit[] {
    const first = pick(random, cue.groove.piano);
    lastPattern = first === lastPattern ? pick(random, cue.groove.piano) : first;
    const { finalChord = Infinity } = cue;
    const hits = hitsOf(lastPattern, cue.group, cue.swing).filter(
      ({ from }) => from >= Math.max(cue.from, tiedUntil) && from < Math.min(cue.to, finalChord - EIGHTH),
    );
    return finalChord < cue.to ? [...hits, { from: finalChord, to: cue.to, mark: 'x' }] : hits;
  }

  function voice(cue: Cue, chord: BandChord, moves: boolean): Voicing {
    if (hand?.chord === chord && !moves) return hand.voicing;
    const tones = cue.arrangement.rootless ? chord.rootless : chord.plain;
    const [best = [], second = best] = voicings(tones, chord.upperSet, hand?.voicing);
    const stays = hand?.chord === chord && best.join() === hand.voicing.join();
    hand = { chord, voicing: stays ? second : best };
    return hand.voicing;
  }

  return (cue) => {
    const comps = stateEveryChord(cue, withChords(cue, rhythm(cue)), tiedUntil)
      // A chord that was pushed is not struck again on its beat.
      .filter(
        (comp, index, all) => !(comp.from === comp.change.from && all[index - 1]?.change === comp.change),
      );
    tiedUntil = -Infinity;
    const moves = cue.arrangement.rootless && !cue.changes[0]?.isNew && random() < REVOICING;
    return comps.flatMap((comp, index): PlayedNote[] => {
      const { chord } = comp.change;
      if (!chord) return [];
      const to = Math.min(comp.to, comps[index + 1]?.from ?? Infinity);
      if (to > cue.to) tiedUntil = to;
      return voice(cue, chord, moves && index === 0).map((midi) => ({
        musician: 'piano',
        from: comp.from,
        to,
        midi,
        velocity: touch(random, VELOCITY * weightOf(comp)),
      }));
    });
  };
}
