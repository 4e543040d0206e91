// Says how well some placed notes suit the tune, since at a fast tempo a line makes as plain a rhythm an eighth later.
import { symbolAt } from '../leadsheet/changes';
import { barAt } from '../leadsheet/form';
import { partOf, type Leadsheet } from '../leadsheet/leadsheet';
import { firstFrom } from '../leadsheet/timeline';
import { notesToPlay } from '../practice/drill-keys';
import { sum } from '../sum';
import { chordTones } from '../theory/chord-symbol';
import { EIGHTH, HALF, QUARTER, WHOLE } from '../theory/duration';
import { OCTAVE } from '../theory/range';
import { chroma, modulo } from '../theory/tone';
import type { Placed } from './place-notes';

/** Of a free solo's notes, at most this share are where the written line has the same. */
const WRITTEN_BY_CHANCE = 0.15;
/** What a chord tone says for its place, on a beat and off it. */
const [ON_BEAT, OFF_BEAT] = [0.9, 0.3];
const ARRIVAL = 0.8;

/** The part with the written line under a pass. A take has none of its own, but may have been played over one. */
export function lineUnder(sheet: Leadsheet, part: number): number | undefined {
  const { notes, playing } = partOf(sheet, part);
  if (playing) return playing.over;
  return notes.length > 0 ? part : undefined;
}

/** In the tune's key, from 0 for C. */
function chromaOf(sheet: Leadsheet, { note, beat }: Placed): number {
  return modulo(Math.round(note.midi) - beat.pass.shift - sheet.playbackTransposition.melody, OCTAVE);
}

function isWritten(sheet: Leadsheet, placed: Placed): boolean {
  const line = lineUnder(sheet, placed.beat.pass.part);
  const own = line === undefined ? undefined : firstFrom(notesToPlay(sheet, line), placed.slot);
  return own?.slot === placed.slot && own.pitch.midi % OCTAVE === chromaOf(sheet, placed);
}

/** About half of all notes are chord tones, so a beat earns nothing just by having a note. */
function chordFit(sheet: Leadsheet, placed: Placed): number {
  const chord = symbolAt(sheet, placed.slot);
  if (!chord) return 0;
  const isChordTone = chordTones(chord).some((tone) => chroma(tone) === chromaOf(sheet, placed));
  return (placed.slot === placed.beat.from ? ON_BEAT : OFF_BEAT) * (isChordTone ? 0.5 : -0.5);
}

/** A long note or the end of a phrase mostly comes on beat 1 or 3, or an eighth before. */
function isArrival(sheet: Leadsheet, { slot }: Placed, next: Placed | undefined): boolean {
  const { from, to } = barAt(sheet, slot);
  const period = (to - from) % WHOLE === 0 ? HALF : to - from;
  return (!next || next.slot - slot > QUARTER) && [0, period - EIGHTH].includes((slot - from) % period);
}

/** On the scale of a rhythm's cost, from which it is taken off. */
export function tuneFit(sheet: Leadsheet, placed: readonly Placed[]): number {
  const written = placed.filter((each) => isWritten(sheet, each)).length;
  return (
    Math.max(0, written - WRITTEN_BY_CHANCE * placed.length) +
    sum(placed.map((each) => chordFit(sheet, each))) +
    ARRIVAL * placed.filter((each, index) => isArrival(sheet, each, placed[index + 1])).length
  );
}
