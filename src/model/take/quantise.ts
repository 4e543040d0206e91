// Writes down what was played as one line, in a plain rhythm and with lengths that are easy to read.
import type { StyleOf } from '../band/style/style';
import { splitWhere } from '../grouped';
import type { Leadsheet } from '../leadsheet/leadsheet';
import type { HeardNote } from '../listening/heard-note';
import { EIGHTH, QUARTER } from '../theory/duration';
import { placeByTiming } from './find-timing';
import type { Placed } from './place-notes';
import { TRIPLET } from './rhythms';
import { tuneFit } from './tune-fit';
import type { Take } from './take';
import { secondsAt, slotAtSeconds, timedBeats, type TimedBeat } from './timed-beats';

export interface Quantised extends Placed {
  readonly slots: number;
}

/** Keys that go down within these seconds are a chord, or a slip of the finger. */
const TOGETHER = 0.03;
/** A note sounds for about this share of its written length, and a long one stops about this many slots early. */
const [SOUNDING_SHARE, EARLY_RELEASE] = [0.75, 24];
/** A shorter silence, in slots, is tonguing or a breath, and no rest. */
const SHORTEST_REST = 50;

function topLine(notes: readonly HeardNote[]): HeardNote[] {
  const line: HeardNote[] = [];
  for (const note of notes.toSorted((a, b) => a.start - b.start)) {
    const last = line.at(-1);
    if (!last || note.start - last.start >= TOGETHER) line.push(note);
    else if (note.midi > last.midi) line[line.length - 1] = { ...note, start: last.start };
  }
  return line;
}

/** Where a note ends: at the next, or else on the plainest place near where it stopped. */
function endOfNote({ note, beat, slot, rhythm }: Placed, next: Placed | undefined): number {
  const { pass } = beat;
  const limit = next?.beat.pass === pass ? next.slot : pass.to;
  const sounded = slotAtSeconds(pass, note.end) - slotAtSeconds(pass, note.start);
  const silence = next ? slotAtSeconds(pass, next.note.start) - slotAtSeconds(pass, note.end) : Infinity;
  if (silence < SHORTEST_REST) return limit;
  const length = beat.to - beat.from;
  const stop = slot + Math.min(sounded / SOUNDING_SHARE, sounded + EARLY_RELEASE) - beat.from;
  const isInRhythm = stop < rhythm.beats * length;
  const fine = isInRhythm ? rhythm.step * rhythm.beats : Math.min(EIGHTH, length);
  const step = sounded > 1.5 * QUARTER ? length : fine;
  const steps = Math.max(Math.round(stop / step), Math.floor((slot - beat.from) / step) + 1);
  const end = Math.min(limit, beat.from + steps * step);
  // A rest within a triplet or among sixteenths is only written at the start of its beat.
  const isCrumb = limit - end < TRIPLET || (limit - end < EIGHTH && next?.beat === beat);
  return isCrumb ? limit : end;
}

/**
 * No note is tied into a chorus. One that anticipates a pass from the beat before, even in the count-in, and is held
 * on, is written on the first beat as well.
 */
function withTiedIn(
  beats: readonly TimedBeat[],
  line: readonly HeardNote[],
  placed: readonly Placed[],
): Placed[] {
  return splitWhere(placed, (each, before) => each.beat.pass !== before.beat.pass).flatMap((own) => {
    const [
      {
        note,
        slot,
        beat: { pass },
      },
    ] = own;
    const [held, beat] = [line[line.indexOf(note) - 1], beats.find((each) => each.pass === pass)];
    if (!held || !beat || slot === pass.from) return own;
    const lag = note.start - secondsAt(pass, slot);
    const past = (seconds: number): number => slotAtSeconds(pass, seconds - lag) - pass.from;
    if (past(held.start) >= 0 || past(held.start) < -QUARTER || past(held.end) < EIGHTH) return own;
    const rhythm = {
      onsets: [pass.from - beat.from],
      cost: 0,
      step: Math.min(EIGHTH, beat.to - beat.from),
      beats: 1,
    };
    return [
      { note: { ...held, start: secondsAt(pass, pass.from) + lag }, beat, slot: pass.from, rhythm },
      ...own,
    ];
  });
}

/** In order, each within the pass in which it starts. */
export function quantiseTake(styleOf: StyleOf, sheet: Leadsheet, take: Take): Quantised[] {
  const beats = timedBeats(styleOf, sheet, take.passes);
  const notes = topLine(take.notes);
  const found = placeByTiming(beats, { ...take, notes }, (some) => tuneFit(sheet, some));
  const placed = withTiedIn(beats, notes, found);
  return placed.map((each, index) => ({ ...each, slots: endOfNote(each, placed[index + 1]) - each.slot }));
}
