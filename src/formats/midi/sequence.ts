import { parseMidi, type MidiData, type MidiEvent } from 'midi-file';
import { CHANNELS } from '../../midi/messages';
import type { Keystroke } from '../../midi/quantise';
import { Refusal } from '../../model/refusal';
import { QUARTER } from '../../model/theory/duration';
import { decode } from '../../storage/decode';
import { unlessRefused } from '../../storage/failure';

/** The notes of one channel in one track. */
export interface Track {
  readonly name: string;
  /** From General MIDI's, counted from 0. */
  readonly program?: number;
  readonly strokes: readonly Keystroke[];
}

/** In slots, which may have fractions. */
export type SequenceEvent = MidiEvent & { readonly slot: number };

export interface Sequence {
  readonly title: string;
  /** Without the drums. */
  readonly tracks: readonly Track[];
  /** Of tracks without a note. */
  readonly silentNames: readonly string[];
  /** Signatures, tempos and texts, in order. */
  readonly events: readonly SequenceEvent[];
  readonly end: number;
}

const LARGEST_FILE = 1024 * 1024;
const CHUNK_HEADER = 8;
const DAMAGED = 'the MIDI file is damaged or cut short';
const KEPT = ['timeSignature', 'keySignature', 'setTempo', 'marker', 'cuePoint', 'text', 'lyrics'];
/** A file timed in frames has no beats, and is taken at the standard's own tempo. */
const SLOTS_PER_SECOND = 2 * QUARTER;

/** The parser believes any length that it reads, and a negative one would send it round for ever. */
class CheckedBytes extends Uint8Array {
  override slice(from = 0, to = this.length): Uint8Array<ArrayBuffer> {
    if (to < from || to > this.length) throw new RangeError();
    return super.slice(from, to);
  }
}

/** The header and the tracks, without the wrapping of a RIFF file or the chunks that some sequencers add. */
function standardChunks(bytes: Buffer): Buffer {
  let at = bytes.subarray(0, 256).indexOf('MThd');
  if (at < 0) throw new Refusal('not a MIDI file');
  const chunks: Buffer[] = [];
  const tracks = at + 12 <= bytes.length ? bytes.readUInt16BE(at + 10) : 0;
  while (chunks.length <= tracks) {
    const end = at + CHUNK_HEADER + (at + CHUNK_HEADER <= bytes.length ? bytes.readUInt32BE(at + 4) : 0);
    if (end > bytes.length)
      throw new Refusal(
        `${DAMAGED}: ${chunks.length ? `track ${chunks.length}` : 'its header'} does not end`,
      );
    if (chunks.length === 0 || bytes.toString('latin1', at, at + 4) === 'MTrk')
      chunks.push(bytes.subarray(at, end));
    at = end;
  }
  return Buffer.concat(chunks);
}

function parsed(bytes: Buffer): MidiData {
  if (bytes.length > LARGEST_FILE) throw new Refusal('a MIDI file may be 1 MB at most');
  const chunks = standardChunks(bytes);
  try {
    return parseMidi(new CheckedBytes(chunks));
  } catch {
    throw new Refusal(`${DAMAGED}: a track has an event that cannot be read`);
  }
}

/** The parser makes a character of each byte. */
export function textIn({ text }: { readonly text: string }): string {
  const bytes = Buffer.from(text.replaceAll('\0', ''), 'latin1');
  return unlessRefused(
    () => decode(bytes),
    () => '',
  ).trim();
}

function timed(events: readonly MidiEvent[], slotsPerTick: number): SequenceEvent[] {
  let ticks = 0;
  return events.map((event) =>
    Object.assign(event, { slot: (ticks += Math.max(0, event.deltaTime)) * slotsPerTick }),
  );
}

/** By channel. A key that is struck again, or never let go, ends there or with the track. */
function strokesIn(events: readonly SequenceEvent[]): Map<number, Keystroke[]> {
  const channels = new Map<number, Keystroke[]>();
  const held = new Map<number, { from: number; to: number; midi: number }>();
  const end = events.at(-1)?.slot ?? 0;
  for (const event of events) {
    if ((event.type !== 'noteOn' && event.type !== 'noteOff') || !(event.noteNumber < 128)) continue;
    const { slot, channel, noteNumber: midi } = event;
    const before = held.get(channel * 128 + midi);
    // Some sequencers let a repeated note go just after they strike it again.
    if (before?.from === slot && (event.type === 'noteOn' || channels.get(channel)?.at(-2)?.to === slot))
      continue;
    if (before) before.to = slot;
    held.delete(channel * 128 + midi);
    if (event.type === 'noteOff') continue;
    const stroke = { from: slot, to: end, midi };
    held.set(channel * 128 + midi, stroke);
    if (!channels.has(channel)) channels.set(channel, []);
    channels.get(channel)?.push(stroke);
  }
  return channels;
}

function hasNotes(events: readonly MidiEvent[] = []): boolean {
  return events.some(({ type }) => type === 'noteOn');
}

function nameIn(events: readonly MidiEvent[] = []): string {
  const named = events.find((event) => event.type === 'trackName');
  return named ? textIn(named) : '';
}

export function readSequence(bytes: Buffer): Sequence {
  const { header, tracks: chunks } = parsed(bytes);
  if (header.format === 2) throw new Refusal('a MIDI file of type 2 is not read; save it as type 0 or 1');
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = header;
  const slotsPerTick = ticksPerBeat
    ? QUARTER / ticksPerBeat
    : SLOTS_PER_SECOND / (framesPerSecond * ticksPerFrame);
  if (!Number.isFinite(slotsPerTick)) throw new Refusal(`${DAMAGED}: its header has no unit of time`);
  const all = chunks.map((events) => timed(events, slotsPerTick));
  const tracks = all.flatMap((events) => {
    const channels = [...strokesIn(events)].sort(([a], [b]) => a - b);
    return channels
      .filter(([channel]) => channel !== CHANNELS.drums)
      .map(([channel, strokes]) => ({
        name:
          channels.length > 1
            ? `${all.length > 1 ? nameIn(events) : ''} channel ${channel + 1}`.trim()
            : nameIn(events),
        program: events
          .filter((event) => event.type === 'programChange')
          .find((event) => event.channel === channel)?.programNumber,
        strokes,
      }));
  });
  const isConductor = all.length === 1 || !hasNotes(all[0]);
  return {
    title: isConductor ? nameIn(all[0]) : '',
    tracks,
    silentNames: all
      .slice(1)
      .filter((events) => !hasNotes(events))
      .map(nameIn),
    events: all
      .flatMap((events) =>
        events.filter(({ type }) => KEPT.includes(type) && (ticksPerBeat || type !== 'setTempo')),
      )
      .sort((a, b) => a.slot - b.slot),
    end: all.reduce((end, events) => Math.max(end, events.at(-1)?.slot ?? 0), 0),
  };
}
