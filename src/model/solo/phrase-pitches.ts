// Gives the rhythm of a phrase its pitches, by habit and by the rules that a teacher would give.
import type { Note } from '../leadsheet/leadsheet';
import { endOf, indexFrom, startingIn } from '../leadsheet/timeline';
import { isSettled, pitchIn, type ChordScale } from '../lines/chord-scale';
import { draw } from '../random';
import { sum } from '../sum';
import { EIGHTH } from '../theory/duration';
import { contourOf, octavesToward, overshoot } from '../theory/range';
import { sounds } from '../vocabulary/tone-set';
import { chancesOf } from './habits/choice';
import { formulaUnderWay } from './habits/formulas';
import { MOVES, pitchLeanings, REMEMBERED, situationOf, type Situation } from './habits/pitch-habits';
import type { Lick } from './licks';
import type { PhraseRhythm } from './phrase-rhythm';
import type { Intent, Soloist } from './soloist';
import type { Target } from './target';

/** Habit gives each pitch a chance, which these rules multiply: 2 makes it twice as likely. The examples are over CM7. */
const RULE = {
  /** Holding D♭, or leaping a sixth away from it. */
  wrong: 1e-5,
  /** Leaving F by a leap, which a teacher would let pass now and then. */
  loose: 0.2,
  /** Leaving D♭ by a third, or running on chromatically for more than five notes. */
  poor: 0.2 ** 2,
  /** Any note outside the scale. Many of them fail to resolve later and are dropped, and this makes up for those. */
  leading: 1.3,
  /** E on the first beat of the chord. */
  landing: 1.3,
  /** D or A. */
  colour: 1.2,
  /** D♭ down to B, round C. */
  enclosing: 0.8,
  /** The C that follows those two. */
  closing: 3,
  /** Going on up an arpeggio, as in C E G. */
  onward: 1.35,
  /** The same in quick notes, up or down: double time sweeps through a chord. */
  sweeping: 1.6,
  /** In quick notes, one more turn where the last few have gone nowhere, as in E F G F E D E. */
  circling: 0.12,
  /** A tone of the blues scale, in a phrase that sets out to be blue. */
  blue: 5,
  /** E, where the phrase has been heading for it. */
  target: 12,
  /** F or D♯ just before that E. */
  approach: 4,
  /** In a solo of chord tones, E E, where an arpeggio would go somewhere. */
  marking: 0.15,
};

/** Likewise for a phrase that takes up an earlier one. The examples follow one that rose a major third, from C to E. */
const LIKENESS = {
  /** Rising a major third; in a riff, E itself. */
  same: 400,
  /** Rising a minor third or a fourth. */
  similar: 25,
  /** In a riff, E♭ for E. */
  near: 10,
  /** In a new riff, the same note again. */
  repeated: 4.5,
  /** Falling. */
  contrary: 0.2,
};
/** The odds of going on with a formula, by how many of its intervals have been played. */
const FORMULA = [0, 0, 0, 0.4, 1.3, 2.5, 5];
const LONGEST_CHROMATIC = 5;
/** So many quick notes are going nowhere if they keep within so many semitones. */
const CIRCLES = [
  { notes: 6, semitones: 4 },
  { notes: 9, semitones: 7 },
];
/** A wider leap in quick notes is hard to finger. */
const WIDEST_IN_A_RUN = 7;
/** A sequence plays its figure three times at most. */
const SEQUENCE_ROUNDS = 3;

/** The odds of a pitch for its place. Over CM7, F may pass but not be held or end a phrase, and E is best at the change. */
function oddsOfTone(situation: Situation, { blues }: Intent, midi: number): number {
  const { chordScale, coming, stress, slots, entry } = situation;
  const inScale = sounds(chordScale.scale, midi);
  const isBlue = sounds(blues, midi);
  const odds = isBlue ? RULE.blue : 1;
  if (stress === 'last' || stress === 'long') {
    const clashes = coming && slots > 2 * EIGHTH && !sounds(coming.inside & coming.scale, midi);
    if (clashes || !isSettled(chordScale, midi)) return RULE.wrong;
    return inScale || isBlue ? odds : RULE.loose;
  }
  if (stress === 'change' && sounds(chordScale.sonority.chordSet, midi)) return odds * RULE.landing;
  if (inScale) return sounds(chordScale.sonority.chordSet, midi) ? odds : odds * RULE.colour;
  if (entry === 'breath' && stress !== 'off' && !sounds(chordScale.inside, midi)) return RULE.loose;
  return stress === 'change' ? odds : odds * RULE.leading;
}

/** The odds of a pitch for suiting every chord that it is held into. D may anticipate B♭7, but not stay on into E♭m7. */
function oddsOfHolding({ changes, chordScaleAt }: Soloist, note: Situation): (midi: number) => number {
  const later = startingIn(changes, { from: note.slot + 1, to: endOf(note) - EIGHTH }).flatMap(
    ({ slot }) => chordScaleAt(slot) ?? [],
  );
  return (midi) => RULE.wrong ** later.filter((chordScale) => !isSettled(chordScale, midi)).length;
}

/** The chord tones that the last two notes enclose, where the first is outside: C after D♭ and B over CM7. */
function enclosed(situations: readonly Situation[], index: number, midis: readonly number[]): number[] {
  const [first, second, third] = [situations[index - 2], situations[index - 1], situations[index]];
  const [from = 0, to = 0] = [midis.at(-2), midis.at(-1)];
  if (!first || !second || !third || second.entry === 'breath') return [];
  const size = Math.abs(to - from);
  if (size < 3 || size > 4 || sounds(first.chordScale.inside, from)) return [];
  return tonesBetween(third.chordScale, from, to);
}

/** The chord tones that lie between two pitches, within a step of both. */
function tonesBetween({ sonority }: ChordScale, from: number, to: number): number[] {
  const step = Math.sign(to - from);
  return [from + step, from + 2 * step].filter(
    (midi) => midi !== to && Math.abs(to - midi) <= 2 && sounds(sonority.chordSet, midi),
  );
}

/** The odds of each move from the last note. Over CM7, D♭ has to go on to C or D, or round C by way of B. */
function oddsOfLeading(
  situations: readonly Situation[],
  index: number,
  midis: readonly number[],
): (move: number) => number {
  const [before, situation, after] = [
    situations[index - 1] as Situation,
    situations[index] as Situation,
    situations[index + 1],
  ];
  const [last = 0, second = last] = [midis.at(-1), midis.at(-2)];
  const targets = enclosed(situations, index, midis);
  if (targets.length > 0) return (move) => (targets.includes(last + move) ? RULE.closing : RULE.poor);
  if (isSettled(before.chordScale, last)) {
    const chromatic = last - (midis.at(-LONGEST_CHROMATIC) ?? last);
    return (move) => {
      const size = Math.abs(move);
      const runsOn = size === 1 && chromatic === (LONGEST_CHROMATIC - 1) * move;
      const stutters = size === 0 && situation.slots < EIGHTH && (last === second || before.slots < EIGHTH);
      if (runsOn || stutters) return RULE.poor;
      return last > second && (move === 3 || move === 4) ? RULE.onward : 1;
    };
  }
  const isMild = sounds(before.chordScale.scale | before.chordScale.inside, last);
  return (move) => {
    const size = Math.abs(move);
    if (size === 1 || (size === 2 && sounds(situation.chordScale.inside, last + move))) return 1;
    const isNear = size > 1 && size <= 4;
    if (isNear && after && tonesBetween(after.chordScale, last, last + move).length > 0)
      return RULE.enclosing;
    return isMild ? RULE.loose : isNear ? RULE.poor : RULE.wrong;
  };
}

/** The odds of each move for taking a line somewhere. After E E E E or E G E G it has to move on, and so has a quick run. */
function oddsOfTravel(
  situations: readonly Situation[],
  index: number,
  midis: readonly number[],
): (move: number) => number {
  const [last = 0, second = last] = [midis.at(-1), midis.at(-2)];
  const isRocking = last === midis.at(-3) && second === midis.at(-4);
  const slower = situations.findLastIndex(
    ({ entry }, at) => at <= index && entry !== 'quick' && entry !== 'triplet',
  );
  const run = index - slower;
  const isCircling = CIRCLES.some(({ notes, semitones }) => {
    const heard = midis.slice(-notes);
    return run >= notes && Math.max(...heard) - Math.min(...heard) <= semitones;
  });
  const chordSet = situations[index]?.chordScale.sonority.chordSet ?? 0;
  return (move) => {
    if (isRocking && last + move === second) return RULE.wrong;
    if (run < 2) return 1;
    const size = Math.abs(move);
    if (size > WIDEST_IN_A_RUN) return RULE.loose;
    if (Math.sign(move) !== Math.sign(last - second)) return isCircling ? RULE.circling : 1;
    return (size === 3 || size === 4) && sounds(chordSet, last + move) ? RULE.sweeping : 1;
  };
}

function likeMove(move: number, was: number): number {
  if (move === was) return LIKENESS.same;
  if (Math.sign(move) !== Math.sign(was)) return LIKENESS.contrary;
  return Math.abs(move - was) === 1 ? LIKENESS.similar : 1;
}

/** In a sequence such as c d e, d e f, how many notes back lies the move that a note copies. The second d is free. */
function echoed(situations: readonly Situation[], index: number, period: number): number | undefined {
  const [opening = 0, before = 0, own = 0] = [0, index - 1, index].map((at) => situations[at]?.slot);
  const then = indexFrom(situations, own - period);
  const isEcho = situations[then]?.slot === own - period && situations[then - 1]?.slot === before - period;
  return isEcho && before - opening >= period && own - opening < SEQUENCE_ROUNDS * period
    ? index - then
    : undefined;
}

/** The odds of a move for being like an earlier one. A riff comes back on the same pitches, and a motif in the same shape. */
function likenessAt(
  { device, period }: Intent,
  motif: readonly number[],
  situations: readonly Situation[],
  index: number,
): (midis: readonly number[], move: number) => number {
  const [then, before] = [motif[index], motif[index - 1]];
  if (then === undefined) {
    const back = period && echoed(situations, index, period);
    if (back) return (midis, move) => likeMove(move, (midis.at(-back) ?? 0) - (midis.at(-back - 1) ?? 0));
    return (_, move) => (device === 'riff' && move === 0 ? LIKENESS.repeated : 1);
  }
  return (midis, move) => {
    const away = Math.abs((midis.at(-1) ?? 0) + move - then);
    if (device === 'riff' || device === 'return') return [LIKENESS.same, LIKENESS.near][away] ?? 1;
    if (before === undefined) return away <= 3 ? LIKENESS.similar : 1;
    return likeMove(move, then - before);
  };
}

/** The odds of a pitch for landing on a phrase's target, which may be anticipated, or for leading there by step. */
function oddsOfArrival(
  target: Target | undefined,
  situations: readonly Situation[],
  index: number,
  midi: number,
): number {
  if (!target) return 1;
  const lands = (note: Situation | undefined): boolean =>
    note !== undefined &&
    note.slot <= target.slot &&
    note.slot >= target.slot - EIGHTH &&
    endOf(note) > target.slot;
  if (lands(situations[index])) return sounds(target.tone, midi) ? RULE.target : 1;
  const leadsThere =
    lands(situations[index + 1]) && [-1, 1, -2].some((step) => sounds(target.tone, midi + step));
  return leadsThere ? RULE.approach : 1;
}

/** The odds of each move for being common language. Formulas are played in runs, within one phrase. */
function oddsOfFormula(
  { vocabulary, level }: Soloist,
  situations: readonly Situation[],
  index: number,
): (midis: readonly number[]) => (move: number) => number {
  const isJoined = ({ entry }: Situation): boolean =>
    entry !== 'breath' && entry !== 'gap' && entry !== 'long';
  const start = situations.findLastIndex((note, at) => at <= index && !isJoined(note));
  const end = situations.findIndex((note, at) => at > index && !isJoined(note));
  const left = (end < 0 ? situations.length : end) - index;
  return (midis) => {
    const run = midis.slice(midis.length - (index - start));
    const opening = level === 'chord-tones' ? undefined : formulaUnderWay(vocabulary.habits, run, left);
    return (move) =>
      opening
        ? 1 + ((FORMULA[opening.moves] ?? 0) * (opening.next.get(move)?.weight ?? 0)) / opening.weight
        : 1;
  };
}

/** Six takes of a phrase grow note by note. One that has no good next note is replaced by a copy of a better one. */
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
  soloist: Soloist,
  intent: Intent,
  target: Target | undefined,
  motif: readonly number[],
  situations: readonly Situation[],
  index: number,
): (midis: readonly number[]) => number[] {
  const [situation, before] = [situations[index] as Situation, situations[index - 1]];
  const { stress, entry, chordScale } = situation;
  const { range, vocabulary, level } = soloist;
  const isArpeggio = level === 'chord-tones';
  const holding = oddsOfHolding(soloist, situation);
  const tones = Array.from({ length: 12 }, (_, midi) =>
    isArpeggio && !sounds(chordScale.sonority.chordSet, midi)
      ? 0
      : oddsOfTone(situation, intent, midi) * holding(midi) * oddsOfArrival(target, situations, index, midi),
  );
  const formulaAfter = oddsOfFormula(soloist, situations, index);
  const likeness = likenessAt(intent, motif, situations, index);
  return (midis) => {
    const last = midis.at(-1) ?? 0;
    const leading = before && entry !== 'breath' ? oddsOfLeading(situations, index, midis) : undefined;
    const leanings = pitchLeanings(situation, before, midis, intent.centre);
    const formula = formulaAfter(midis);
    const travel = oddsOfTravel(situations, index, midis);
    return chancesOf(vocabulary.habits, leanings).map((chance, at) => {
      const move = MOVES[at] ?? 0;
      const midi = last + move;
      if (midi < range.low || midi > range.high) return 0;
      // A motif gives up a note that is wrong over the new chord, unless the note only passes.
      const mayReturn =
        stress === 'off' || stress === 'quick' || sounds(chordScale.scale | intent.blues, midi);
      const leads = leading?.(move) ?? 1;
      const alike = likeness(midis, move);
      // An idea that comes back has been fitted to the chords already.
      const isFree =
        (intent.device === 'return' && alike === LIKENESS.same) || (mayReturn && leads > RULE.loose);
      const liking = Math.min(alike === 1 ? formula(move) : alike, isFree ? Infinity : 1);
      const moving = travel(move) * (isArpeggio && move === 0 ? RULE.marking : 1);
      return chance * (tones[midi % 12] ?? 0) * liking * leads * moving;
    });
  };
}

/** Gives a rhythm its pitches, after the notes played so far and perhaps in the shape of a motif, by a particle filter. */
export function phrasePitches(
  soloist: Soloist,
  { timings, licks, target }: PhraseRhythm,
  intent: Intent,
  earlier: readonly Note[],
  motif: readonly number[] = [],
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
    const oddsAfter = oddsAt(soloist, intent, target, motif, situations, index);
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
