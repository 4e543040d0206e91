// Reads one line of notes from what the network hears, frame by frame.
import { sum } from '../sum';
import { OCTAVE } from '../theory/range';
import { pitchesNear, type SoundFrame } from './frames';
import { bestPlace } from './samples';

/** In frames. Keys count from the lowest that is listened for. */
export interface FramedNote {
  readonly from: number;
  readonly to: number;
  readonly key: number;
  /** How likely it is that a note starts here. */
  readonly attack: number;
}

const REST = -1;
/** A key must be likelier than this to be heard, and ending a note costs this much. */
const [REST_ODDS, REST_COST] = [0.27, 1];
/** How many times an attack counts, against a frame of sound. */
const ATTACK_WEIGHT = 2;
/** The network is slow to hear a short note sound, above all in a room, so its attack counts as some sound too. */
const ATTACK_SOUND = 0.3;
/** No key is ever ruled out. */
const LEAST_ODDS = 0.02;
/** Anything shorter, which is under 45 ms, is a crumb. */
const SHORTEST = 4;
/** A note's attack is sought this many frames before and after its key takes over. */
const [EARLIER, LATER] = [6, 3];
/** How likely an attack is that can be made out at all, that is played on purpose, and that is beyond doubt. */
const [FAINT_ATTACK, PLAIN_ATTACK, FIRM_ATTACK] = [0.3, 0.6, 0.8];
/** A scoop is over in 70 ms, and a note is not played again within 80. */
const [LONGEST_SCOOP, QUICKEST_REPEAT] = [6, 7];
/** The evidence that a repeated note needs, and how much each semitone of vibrato takes from it. */
const [REPEAT_EVIDENCE, VIBRATO_DOUBT] = [0.72, 0.35];
/** One swing of a vibrato, at 5.5 a second. */
const VIBRATO_FRAMES = 16;
/** An octave that sounds this share as much as the one that was chosen could as well be the note. */
const NEARLY = 0.75;

function attackAt(frames: readonly SoundFrame[], frame: number, key: number): number {
  return frames[frame]?.starting[key] ?? 0;
}

function soundingOdds(
  frames: readonly SoundFrame[],
  { from, to, key }: Omit<FramedNote, 'attack'>,
): number[] {
  return frames.slice(Math.max(0, from), to).map(({ sounding }) => sounding[key] ?? 0);
}

/** From 0 to 1. */
function meanSounding(frames: readonly SoundFrame[], note: FramedNote): number {
  return sum(soundingOdds(frames, note)) / (note.to - note.from);
}

/** The key of each frame along the likeliest way through them all, by Viterbi's method. */
function likeliestKeys(frames: readonly SoundFrame[]): Int8Array {
  const keys = frames[0]?.sounding.length ?? 0;
  // The last state is the rest.
  const costs = new Float64Array(keys + 1);
  const cameFrom = new Int8Array(frames.length * costs.length);
  let best = keys;
  frames.forEach(({ sounding, starting }, frame) => {
    const [before, least] = [best, costs[best] ?? 0];
    for (let key = 0; key <= keys; key++) {
      const attack = starting[key] ?? 0;
      const odds =
        key === keys ? REST_ODDS : (sounding[key] ?? 0) + ATTACK_SOUND * attack * attack + LEAST_ODDS;
      const change =
        least + (key === keys ? REST_COST : -ATTACK_WEIGHT * Math.log(Math.min(1, attack + LEAST_ODDS)));
      const stay = costs[key] ?? 0;
      cameFrom[frame * costs.length + key] = stay <= change ? key : before;
      costs[key] = Math.min(stay, change) - Math.log(odds);
    }
    best = bestPlace(0, costs.length, (key) => -(costs[key] ?? 0));
  });
  const path = new Int8Array(frames.length);
  for (let frame = frames.length - 1, key = best; frame >= 0; frame--) {
    path[frame] = key === keys ? REST : key;
    key = cameFrom[frame * costs.length + key] ?? key;
  }
  return path;
}

/** Each stretch of one key is a note, which starts at the peak of its attack. */
function notesOn(frames: readonly SoundFrame[], path: Int8Array): FramedNote[] {
  const notes: FramedNote[] = [];
  for (let from = 0, to = 0; from < path.length; from = to) {
    const key = path[from] ?? REST;
    while (path[to] === key) to++;
    if (key === REST) continue;
    const last = notes.pop();
    const earliest = Math.max(from - EARLIER, last ? Math.min(from, last.from + SHORTEST) : 0);
    const peak = bestPlace(earliest, Math.min(to, from + LATER + 1), (frame) => attackAt(frames, frame, key));
    const start = attackAt(frames, peak, key) > FAINT_ATTACK ? peak : from;
    if (last) notes.push({ ...last, to: last.to === from ? start : Math.min(last.to, start) });
    notes.push({ from: start, to, key, attack: attackAt(frames, start, key) });
  }
  return notes;
}

/** A scoop up from B into C is one C. So is a C that speaks in the wrong octave at first. */
function asOneNote(
  frames: readonly SoundFrame[],
  first: FramedNote,
  second: FramedNote,
): FramedNote | undefined {
  if (first.to < second.from) return undefined;
  const [step, attack] = [second.key - first.key, second.attack];
  const whole = { ...second, from: first.from, attack: Math.max(first.attack, attack) };
  const isQuick = first.to - first.from <= LONGEST_SCOOP && second.to - second.from >= 2 * LONGEST_SCOOP;
  if (step === 1 && isQuick && attack < FIRM_ATTACK) return whole;
  if (Math.abs(step) !== OCTAVE || attack >= PLAIN_ATTACK) return undefined;
  const other = { ...whole, key: first.key };
  return meanSounding(frames, other) > meanSounding(frames, whole) ? other : whole;
}

function withoutSlips(frames: readonly SoundFrame[], notes: readonly FramedNote[]): FramedNote[] {
  const kept: FramedNote[] = [];
  for (const note of notes) {
    const last = kept.at(-1);
    const joined = last && asOneNote(frames, last, note);
    if (joined) kept.pop();
    kept.push(joined ?? note);
  }
  return kept;
}

/** Where two octaves of a note sound about as much, it takes the one that is nearer its neighbours. */
function inNearOctave(
  frames: readonly SoundFrame[],
  note: FramedNote,
  neighbours: readonly FramedNote[],
): FramedNote {
  const leaps = sum(neighbours.map(({ key }) => key - note.key));
  if (Math.abs(leaps) <= (OCTAVE / 2) * neighbours.length) return note;
  const other = { ...note, key: note.key + OCTAVE * Math.sign(leaps) };
  return meanSounding(frames, other) > NEARLY * meanSounding(frames, note) ? other : note;
}

/** The width of the vibrato on each side of a frame, in semitones. */
function vibratoAround(frames: readonly SoundFrame[], frame: number, midi: number): number {
  const pitches = pitchesNear(
    frames.slice(Math.max(0, frame - VIBRATO_FRAMES), frame + VIBRATO_FRAMES),
    midi,
  ).sort((a, b) => a - b);
  const at = (share: number): number => pitches[Math.floor(share * pitches.length)] ?? 0;
  return at(0.85) - at(0.15);
}

/** A tongued note has an attack, and comes back from a dip. The network also takes each swing of a vibrato for an attack. */
function withRepeats(frames: readonly SoundFrame[], note: FramedNote, lowest: number): FramedNote[] {
  const { key } = note;
  const attack = (frame: number): number => attackAt(frames, frame, key);
  const starts = [note.from];
  for (let frame = note.from + LONGEST_SCOOP + QUICKEST_REPEAT; frame < note.to - QUICKEST_REPEAT; frame++) {
    if (attack(frame) < FAINT_ATTACK || bestPlace(frame - LATER, frame + LATER + 1, attack) !== frame)
      continue;
    const after = Math.max(...soundingOdds(frames, { from: frame, to: frame + QUICKEST_REPEAT, key }));
    const dip = Math.min(...soundingOdds(frames, { from: frame - EARLIER, to: frame + LATER, key }));
    if (
      attack(frame) + after - dip - VIBRATO_DOUBT * vibratoAround(frames, frame, lowest + key) <
      REPEAT_EVIDENCE
    )
      continue;
    starts.push(frame);
    frame += QUICKEST_REPEAT;
  }
  return starts.map((from, index) => ({
    from,
    to: starts[index + 1] ?? note.to,
    key,
    attack: index === 0 ? note.attack : attack(from),
  }));
}

/** `lowest` is the MIDI pitch of the first key. */
export function oneLine(frames: readonly SoundFrame[], lowest: number): FramedNote[] {
  const notes = withoutSlips(frames, notesOn(frames, likeliestKeys(frames))).filter(
    ({ from, to }) => to - from >= SHORTEST,
  );
  return notes
    .map((note, index) => inNearOctave(frames, note, [notes[index - 1] ?? [], notes[index + 1] ?? []].flat()))
    .flatMap((note) => withRepeats(frames, note, lowest));
}
