// Finds the notes of a solo that its instrument cannot reach.
import { barName } from '../describe/describe';
import { keepingOctaves, keptShifts, partOctaves, writtenShift } from '../leadsheet/instrument';
import type { Leadsheet, Part } from '../leadsheet/leadsheet';
import { instrumentNamed, soundingRange, type Instrument } from '../theory/instruments';
import { scientificName } from '../theory/pitch';
import { contourOf, OCTAVE, rangeName, type PitchRange } from '../theory/range';
import { share } from './figures';
import { best, weaknessOn, type Weakness } from './remark';
import { runOf, splitNotes, type SoloNote, type Solo } from './solo';

/** Good players go this many semitones above the top of their instrument's usual range, for this share of their notes. */
const ALTISSIMO = 7;
const MOMENT = 0.05;
const WIDEST_COMPASS = 3.5 * OCTAVE;

function beyond({ low, high }: PitchRange, { pitch }: SoloNote): number {
  return Math.max(0, low - pitch.midi, pitch.midi - high);
}

function isWithinReach({ notes }: Solo, range: PitchRange, altissimo: number): boolean {
  const outside = notes.filter((note) => beyond(range, note) > 0);
  const isAltissimo = ({ pitch }: SoloNote): boolean =>
    pitch.midi > range.high && pitch.midi <= range.high + altissimo;
  return outside.length <= MOMENT * notes.length && outside.every(isAltissimo);
}

/**
 * A part that will be read in the octave that its file has. `asWritten` would move a solo that is too high to the
 * octave that fits, and so hide the fault. A tenor's part may still go up an octave, since a transcription is at the
 * pitch that sounds, and so may a trombone's from the treble stave. An octave that the player chose is kept.
 */
export function inOwnOctave(concert: Leadsheet, part: Part, instrument: Instrument): Part {
  if (keptShifts(part).length > 0) return part;
  const shift = writtenShift(concert, instrument);
  const usual =
    OCTAVE * Math.round((instrument.soundsBelow + concert.playbackTransposition.melody - shift) / OCTAVE);
  const octaves = Math.min(
    Math.max(partOctaves(part, instrument, shift), Math.min(0, usual)),
    Math.max(0, usual),
  );
  return keepingOctaves(part, instrument, shift, octaves);
}

/** From the bottom of a baritone, or of a bass on its stave, to the top of a vibraphone or of the part's own sound. */
function anyonesRange({ stave, instrument }: Part): PitchRange {
  const [lowest, highest] = [stave === 'treble' ? 'baritone' : 'bass', 'vibraphone'].map((name) =>
    soundingRange(instrumentNamed(name)?.programs[0] ?? 0),
  );
  const own = soundingRange(instrument);
  return {
    low: Math.min(lowest?.low ?? 0, own?.low ?? Infinity),
    high: Math.max(highest?.high ?? 0, own?.high ?? 0),
  };
}

function pastTheEnds(solo: Solo, range: PitchRange, altissimo: number, whose: string): Weakness | undefined {
  const { notes, harmony } = solo;
  const isOut = (note: SoloNote): boolean => beyond(range, note) > 0;
  const [furthest] = best(notes, (note) => beyond(range, note));
  if (!furthest || isWithinReach(solo, range, altissimo)) return undefined;
  const [way, fault, back] =
    furthest.pitch.midi > range.high ? ['up', 'high', 'down'] : ['down', 'low', 'up'];
  const octaves = Math.ceil(beyond(range, furthest) / OCTAVE);
  const move = `${back} ${['an octave', 'two octaves'][octaves - 1] ?? 'several octaves'}`;
  const { low, high } = contourOf(notes);
  const wholeRemedy =
    high - low <= range.high - range.low
      ? `Much of the solo is out of reach, so move it ${move}.`
      : 'Much of the solo is out of reach, so bring it in towards the middle of the range.';
  const remedy =
    share(notes, isOut) > 0.25 ? wholeRemedy : `Move that phrase ${move}, or turn it round sooner.`;
  return weaknessOn(
    harmony.sheet,
    'range',
    splitNotes(notes, (note, before) => isOut(note) && isOut(before)).filter((run) => run.notes.every(isOut)),
    `In ${barName(harmony.sheet, furthest.slot)} the line goes ${way} to ${scientificName(furthest.pitch)}, which is too ${fault} for ${whose}. ${remedy}`,
  );
}

function tooWide({ notes, harmony }: Solo): Weakness | undefined {
  const [[lowest], [highest]] = [
    best(notes, ({ pitch }) => -pitch.midi),
    best(notes, ({ pitch }) => pitch.midi),
  ];
  if (!lowest || !highest || highest.pitch.midi - lowest.pitch.midi <= WIDEST_COMPASS) return undefined;
  return weaknessOn(
    harmony.sheet,
    'range',
    [runOf([lowest]), runOf([highest])],
    `The line reaches from ${scientificName(lowest.pitch)} to ${scientificName(highest.pitch)}, which is further than a horn or a voice can go. Bring the highest and lowest notes in, so that it keeps to about two octaves.`,
  );
}

export function outOfReach(solo: Solo, part: Part, { name, range }: Instrument): Weakness | undefined {
  if (!range) return tooWide(solo) ?? pastTheEnds(solo, anyonesRange(part), 2, 'most instruments');
  // A player who has said how high they can go is taken at their word.
  const altissimo = range.high === instrumentNamed(name)?.range?.high ? ALTISSIMO : 0;
  return pastTheEnds(solo, range, altissimo, `your instrument, whose written range is ${rangeName(range)}`);
}

/** For the few high notes that `outOfReach` lets pass, since the staff marks them. */
export function altissimoNotice({ notes, harmony }: Solo, { range }: Instrument): string | undefined {
  const [top] = best(notes, ({ pitch }) => pitch.midi);
  if (!range || !top || top.pitch.midi <= range.high) return undefined;
  return `The ${scientificName(top.pitch)} in ${barName(harmony.sheet, top.slot)} is above your instrument's usual range. Keep it only if you are sure of it.`;
}
