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
const MOST_TRACKS = 1000;
const CHUNK_HEADER = 8;
const DAMAGED = 'the MIDI file is damaged or cut short';
const KEYS = 128;
const KEPT = new Set(['timeSignature', 'keySignature', 'setTempo', 'marker', 'cuePoint', 'text', 'lyrics']);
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
  if (tracks > MOST_TRACKS) throw new Refusal('a MIDI file may have 1,000 tracks at most');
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

/** What is read from one track of the file. */
interface Chunk {
  readonly name: string;
  /** These two are by channel. */
  readonly strokes: ReadonlyMap<number, readonly Keystroke[]>;
  readonly programs: ReadonlyMap<number, number>;
  readonly events: readonly SequenceEvent[];
  readonly end: number;
}

/** A key that is struck again, or never let go, ends there or with the track. */
function readChunk(all: readonly MidiEvent[], slotsPerTick: number): Chunk {
  const end = all.reduce((ticks, { deltaTime }) => ticks + Math.max(0, deltaTime), 0) * slotsPerTick;
  const strokes = new Map<number, Keystroke[]>();
  const programs = new Map<number, number>();
  const events: SequenceEvent[] = [];
  const held = new Map<number, { from: number; to: number } | undefined>();
  let ticks = 0;
  for (const event of all) {
    const slot = (ticks += Math.max(0, event.deltaTime)) * slotsPerTick;
    if (KEPT.has(event.type)) events.push(Object.assign(event, { slot }));
    if (event.type === 'programChange' && !programs.has(event.channel))
      programs.set(event.channel, event.programNumber);
    if ((event.type !== 'noteOn' && event.type !== 'noteOff') || !(event.noteNumber < KEYS)) continue;
    const { channel, noteNumber: midi } = event;
    const key = channel * KEYS + midi;
    const before = held.get(key);
    // Some sequencers let a repeated note go just after they strike it again.
    if (before?.from === slot && (event.type === 'noteOn' || strokes.get(channel)?.at(-2)?.to === slot))
      continue;
    if (before) before.to = slot;
    held.set(key, undefined);
    if (event.type === 'noteOff') continue;
    const stroke = { from: slot, to: end, midi };
    held.set(key, stroke);
    if (!strokes.has(channel)) strokes.set(channel, []);
    strokes.get(channel)?.push(stroke);
  }
  const named = all.find((event) => event.type === 'trackName');
  return { name: named ? textIn(named) : '', strokes, programs, events, end };
}

export function readSequence(bytes: Buffer): Sequence {
  const { header, tracks: chunks } = parsed(bytes);
  if (header.format === 2) throw new Refusal('a MIDI file of type 2 is not read; save it as type 0 or 1');
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = header;
  const slotsPerTick = ticksPerBeat
    ? QUARTER / ticksPerBeat
    : SLOTS_PER_SECOND / (framesPerSecond * ticksPerFrame);
  if (!Number.isFinite(slotsPerTick)) throw new Refusal(`${DAMAGED}: its header has no unit of time`);
  const all = chunks.map((events) => readChunk(events, slotsPerTick));
  const tracks = all.flatMap(({ name, strokes: channels, programs }) =>
    [...channels]
      .sort(([a], [b]) => a - b)
      .filter(([channel]) => channel !== CHANNELS.drums)
      .map(([channel, strokes]) => ({
        name: channels.size > 1 ? `${all.length > 1 ? name : ''} channel ${channel + 1}`.trim() : name,
        program: programs.get(channel),
        strokes,
      })),
  );
  const [first, ...others] = all;
  return {
    title: first && (others.length === 0 || first.strokes.size === 0) ? first.name : '',
    tracks,
    silentNames: others.filter(({ strokes }) => strokes.size === 0).map(({ name }) => name),
    events: all
      .flatMap(({ events }) => events)
      .filter(({ type }) => ticksPerBeat || type !== 'setTempo')
      .sort((a, b) => a.slot - b.slot),
    end: all.reduce((most, { end }) => Math.max(most, end), 0),
  };
}

/** Of all tracks, one track after another. */
export function strokesOf({ tracks }: Sequence): Keystroke[] {
  return ([] as Keystroke[]).concat(...tracks.map(({ strokes }) => strokes));
}
