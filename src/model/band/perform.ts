import { harmonyOf } from '../harmony/harmony';
import { pickupStart, stretchesOf, type Stretch } from '../leadsheet/chorus';
import { FULL_VOLUME, partOf, type Leadsheet } from '../leadsheet/leadsheet';
import { endOf, startingIn, type Span } from '../leadsheet/timeline';
import { seededRandom } from '../random';
import type { SonorityOf } from '../vocabulary/sonority';
import type { Vocabulary } from '../vocabulary/vocabulary';
import { bassist } from './bass';
import { beatGroupsIn } from './beats';
import { cueReader, type Chart } from './chart';
import type { Musician, PlayedNote } from './cue';
import { drummer } from './drums';
import { melodyTime } from './feel';
import { pianist } from './piano';

/** A group as played. Its notes start in its span, and may last beyond it. */
export interface PlayedGroup extends Span {
  readonly written: Span;
  readonly notes: readonly PlayedNote[];
}

/** Leaves a synthesizer's harshest samples alone. */
const FULL_VELOCITY = 104;
const SEED = 0;

function sounding(sheet: Leadsheet, note: PlayedNote): PlayedNote {
  const { melody, chords, bass } = sheet.playbackTransposition;
  const semitones: Record<Musician, number> = { melody, piano: chords, bass, drums: 0 };
  let midi = note.midi + semitones[note.musician];
  while (midi < 0) midi += 12;
  while (midi > 127) midi -= 12;
  return { ...note, midi };
}

function melodyIn({ sheet, melody, to, shift }: Chart, span: Span): PlayedNote[] {
  return startingIn(melody, span)
    .filter(({ volume }) => volume !== 0)
    .map((note) => ({
      musician: 'melody',
      from: melodyTime(sheet, melody, note.slot),
      to: melodyTime(sheet, melody, Math.min(endOf(note), to)),
      midi: note.pitch.midi + shift,
      velocity: Math.ceil((FULL_VELOCITY * (note.volume ?? FULL_VOLUME)) / FULL_VOLUME),
    }));
}

/** A band that plays one chart after another, each group only when it is asked for. */
export type Band = (chart: Chart) => Generator<PlayedGroup, void>;

/** The same charts always give the same notes. Without sonorities, the melody plays alone. */
export function formBand(sonorities: SonorityOf | undefined): Band {
  const random = seededRandom(SEED);
  const sidemen = [pianist(random), bassist(random), drummer(random)];
  return function* (chart) {
    const { sheet, melody } = chart;
    const cueFor = sonorities && cueReader(chart, { sheet, sonorityOf: sonorities });
    for (const group of beatGroupsIn(sheet, chart)) {
      const written = { from: Math.max(group.from, chart.from), to: Math.min(group.to, chart.to) };
      const cue = cueFor?.(group);
      const notes = [...melodyIn(chart, written), ...(cue ? sidemen.flatMap((play) => play(cue)) : [])];
      yield {
        from: melodyTime(sheet, melody, written.from),
        to: melodyTime(sheet, melody, written.to),
        written,
        notes: notes.map((note) => sounding(sheet, note)),
      };
    }
  };
}

/** A stretch in a whole performance, with what to add to its slots to get their place there. */
export interface PlacedStretch extends Stretch {
  readonly offset: number;
}

/** The whole tune in order. The first bar keeps its full length, so that the bar lines of a file are the sheet's. */
export function placedStretches(sheet: Leadsheet): PlacedStretch[] {
  let end = pickupStart(sheet);
  return stretchesOf(sheet).map((stretch) => {
    const offset = end - stretch.from;
    end = stretch.to + offset;
    return { ...stretch, offset };
  });
}

/** The notes of each of those stretches, at their places. */
export function* performSheet(
  sheet: Leadsheet,
  vocabulary: Vocabulary | undefined,
): Generator<PlayedNote[], void> {
  const band = formBand(vocabulary && harmonyOf(vocabulary, sheet).sonorityOf);
  const stretches = placedStretches(sheet);
  for (const { part, from, to, offset } of stretches) {
    const next = stretches[part + 1];
    const onward: Chart['onward'] = () => next && { slot: next.from, shift: 0 };
    yield [...band({ sheet, melody: partOf(sheet, part).notes, from, to, shift: 0, onward })]
      .flatMap(({ notes }) => notes)
      .map((note) => ({ ...note, from: note.from + offset, to: note.to + offset }));
  }
}
