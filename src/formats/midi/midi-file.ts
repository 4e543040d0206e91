import { writeMidi, type MidiEvent } from 'midi-file';
import { CHANNELS } from '../../midi/messages';
import {
  musiciansOf,
  performanceMessages,
  performanceSlots,
  type PerformanceOptions,
} from '../../midi/performance';
import type { Musician } from '../../model/band/cue';
import { barOf } from '../../model/leadsheet/form';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { plainText } from '../../model/plain-text';
import { Refusal } from '../../model/refusal';
import { soundingShift } from '../../model/score/sounding';
import { QUARTER, WHOLE } from '../../model/theory/duration';
import { transposeKey } from '../../model/theory/key';
import { isCompound } from '../../model/theory/meter';

const TICKS_PER_SLOT = 4;
/** The writer counts the tracks itself. */
const HEADER = { format: 1, numTracks: 0, ticksPerBeat: QUARTER * TICKS_PER_SLOT } as const;
const HEADER_BYTES = 14;
const TRACK_HEADER_BYTES = 8;
const BATCH = 64;
const CLOCKS_PER_QUARTER = 24;
const LONGEST_QUARTER_MICROSECONDS = 0xffffff;
const LONGEST_WAIT_TICKS = 0x0fffffff;
const TRACK_NAMES: Readonly<Record<Musician, string>> = {
  melody: 'Melody',
  piano: 'Piano',
  bass: 'Bass',
  drums: 'Drums',
};

/** The writer takes a byte from each character, so it is given UTF-8 a byte at a time. */
function trackName(name: string): MidiEvent {
  return { type: 'trackName', deltaTime: 0, text: Buffer.from(plainText(name)).toString('latin1') };
}

function conductorTrack(sheet: Leadsheet): MidiEvent[] {
  const { tempo, meter, key: written } = barOf(sheet, 0);
  const key = transposeKey(written, soundingShift(sheet));
  const microsecondsPerBeat = Math.round(60e6 / tempo);
  if (microsecondsPerBeat > LONGEST_QUARTER_MICROSECONDS)
    throw new Refusal(`a MIDI file cannot hold a tempo as slow as ${tempo}`);
  const clickSlots = ((isCompound(meter) ? 3 : 1) * WHOLE) / meter.unit;
  return [
    trackName(sheet.title || 'Untitled'),
    {
      type: 'timeSignature',
      deltaTime: 0,
      numerator: meter.beats,
      denominator: meter.unit,
      metronome: (CLOCKS_PER_QUARTER * clickSlots) / QUARTER,
      thirtyseconds: 8,
    },
    { type: 'keySignature', deltaTime: 0, key, scale: 0 },
    { type: 'setTempo', deltaTime: 0, microsecondsPerBeat },
  ];
}

/** The writer copies all that it has written for most events, so it is given a few at a time. */
function trackChunk(events: readonly MidiEvent[]): Buffer {
  const batches: Buffer[] = [];
  for (let from = 0; from < events.length; from += BATCH) {
    const file = writeMidi({ header: HEADER, tracks: [events.slice(from, from + BATCH)] });
    batches.push(Buffer.from(file.slice(HEADER_BYTES + TRACK_HEADER_BYTES)));
  }
  const chunk = Buffer.concat([Buffer.from('MTrk\0\0\0\0'), ...batches]);
  chunk.writeUInt32BE(chunk.length - TRACK_HEADER_BYTES, 4);
  return chunk;
}

/** A Standard MIDI File of type 1, with all the parts in turn and a track for each musician. */
export function midiFile(sheet: Leadsheet, options: PerformanceOptions): Uint8Array {
  const end = performanceSlots(sheet);
  if (end * TICKS_PER_SLOT > LONGEST_WAIT_TICKS) throw new Refusal('too long for a MIDI file');
  const conductor = { slot: 0, events: conductorTrack(sheet) };
  const tracks = new Map(
    musiciansOf(options).map((musician) => [
      CHANNELS[musician],
      { slot: 0, events: [trackName(TRACK_NAMES[musician])] },
    ]),
  );
  for (const { slot, message } of performanceMessages(sheet, options)) {
    const track = tracks.get(message.channel);
    if (!track) continue;
    track.events.push({ ...message, deltaTime: (slot - track.slot) * TICKS_PER_SLOT });
    track.slot = slot;
  }
  const all = [conductor, ...tracks.values()];
  const header = Buffer.from(writeMidi({ header: HEADER, tracks: all.map(() => []) })).subarray(
    0,
    HEADER_BYTES,
  );
  const chunks = all.map(({ slot, events }) =>
    trackChunk([...events, { type: 'endOfTrack', deltaTime: (end - slot) * TICKS_PER_SLOT }]),
  );
  return Buffer.concat([header, ...chunks]);
}
