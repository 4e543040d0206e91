// MIDI messages, and the channel, instrument and volume of each musician.
import { DOUBLE_BASS } from '../model/band/instruments';
import type { Musician, PlayedNote } from '../model/band/played-note';
import { EMPTY_SHEET, FULL_VOLUME, partOf, type Leadsheet } from '../model/leadsheet/leadsheet';

/** The General MIDI programs that are about to be played. */
export interface Programs {
  readonly leads: readonly number[];
  readonly piano: number;
  readonly bass: number;
}

/** A MIDI channel message, in the form that the midi-file package has. Channels count from 0. */
export type MidiMessage = { readonly channel: number } & (
  | { readonly type: 'noteOn' | 'noteOff'; readonly noteNumber: number; readonly velocity: number }
  | { readonly type: 'programChange'; readonly programNumber: number }
  | { readonly type: 'controller'; readonly controllerType: number; readonly value: number }
);

export const CHANNELS: Readonly<Record<Musician, number>> = { melody: 0, piano: 1, bass: 2, drums: 9 };

/** The controllers for sustain, sostenuto and the soft pedal. */
export const PEDALS: readonly number[] = [64, 66, 67];

const [VOLUME, PAN] = [7, 10];
/** As on a stage: the piano on the left, the soloist in the middle, then the bass, and the drums on the right. */
const PANS: Readonly<Record<Musician, number>> = { melody: 64, piano: 36, bass: 76, drums: 94 };
/** Balances the band at the volumes that nearly every file has. */
const TRIMS: Readonly<Record<Musician, number>> = { melody: 0.6, piano: 2, bass: 0.65, drums: 1.25 };
/** General MIDI's double bass is 3 dB louder than its bass guitars. */
const DOUBLE_BASS_TRIM = 0.7;

export function noteOn(channel: number, noteNumber: number, velocity: number): MidiMessage {
  return { type: 'noteOn', channel, noteNumber, velocity };
}

export function noteOff(channel: number, noteNumber: number): MidiMessage {
  return { type: 'noteOff', channel, noteNumber, velocity: 0 };
}

export interface TimedMessage {
  readonly slot: number;
  readonly message: MidiMessage;
}

/** Each note's end, then each note's start, so that at one slot a note that ends gives way to one that starts. */
export function noteMessages(notes: readonly PlayedNote[], channels = CHANNELS): TimedMessage[] {
  return [
    ...notes.map(({ to, musician, midi }) => ({ slot: to, message: noteOff(channels[musician], midi) })),
    ...notes.map(({ from, musician, midi, velocity }) => ({
      slot: from,
      message: noteOn(channels[musician], midi, velocity),
    })),
  ];
}

export function controlChange(channel: number, controllerType: number, value: number): MidiMessage {
  return { type: 'controller', channel, controllerType, value };
}

export function programsOf(sheet: Leadsheet, played: readonly { readonly part: number }[]): Programs {
  const leads = [...new Set(played.map(({ part }) => partOf(sheet, part).instrument))];
  return { leads, piano: sheet.comping.instrument, bass: sheet.bassInstrument };
}

/** Gives a channel a musician's instrument, volume and stereo position. */
export function setUp(
  sheet: Leadsheet,
  part: number,
  musician: Musician,
  channel = CHANNELS[musician],
): MidiMessage[] {
  const { mixer, comping, bassInstrument } = sheet;
  const lead = partOf(sheet, part);
  const { program, volumes } = {
    melody: { program: lead.instrument, volumes: [mixer.melody, lead.volume] },
    piano: { program: comping.instrument, volumes: [mixer.chords, comping.volume] },
    bass: { program: bassInstrument, volumes: [mixer.bass] },
    // At volume 0 the drummer is muted, and the channel stays open for the clicks.
    drums: { program: 0, volumes: [mixer.drums || EMPTY_SHEET.mixer.drums] },
  }[musician];
  const share = [mixer.master, ...volumes].reduce(
    (product, volume) => (product * volume) / FULL_VOLUME,
    TRIMS[musician] * (musician === 'bass' && program === DOUBLE_BASS ? DOUBLE_BASS_TRIM : 1),
  );
  return [
    { type: 'programChange', channel, programNumber: program },
    // General MIDI squares this controller.
    controlChange(channel, VOLUME, Math.round(FULL_VOLUME * Math.sqrt(Math.min(1, share)))),
    controlChange(channel, PAN, PANS[musician]),
  ];
}
