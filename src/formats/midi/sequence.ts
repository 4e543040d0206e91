// Reads a MIDI file's notes by track and channel, and its signatures, tempos, texts and chords.
import { CHANNELS } from '../../midi/messages';
import type { Keystroke } from './quantise';
import { Refusal } from '../../model/refusal';
import { QUARTER } from '../../model/theory/duration';
import { isMeter, type Meter } from '../../model/theory/meter';
import { decode } from '../../storage/decode';
import { ifPossible } from '../../storage/failure';
import { chunksOf, DAMAGED, eventsIn, META, type TrackEvent } from './track-events';
import { writtenChords, yamahaChord } from './written-chords';

/** The notes of one channel in one track. */
export interface Track {
  readonly name: string;
  /** From General MIDI's, counted from 0. */
  readonly program?: number;
  readonly strokes: readonly Keystroke[];
  /** Names for what else changes the sound of those notes. */
  readonly leftOut: ReadonlySet<string>;
}

type Meaning =
  | { readonly type: 'text' | 'name' | 'lyrics' | 'marker' | 'cuePoint' | 'chord'; readonly text: string }
  | { readonly type: 'meter'; readonly meter: Meter }
  | { readonly type: 'key'; readonly key: number }
  | { readonly type: 'tempo'; readonly tempo: number };

/** In slots, which may have fractions. */
export type SequenceEvent = Meaning & { readonly slot: number };

export interface Sequence {
  readonly title: string;
  /** Without the drums. */
  readonly tracks: readonly Track[];
  /** Of tracks without a note. */
  readonly silentNames: readonly string[];
  /** In order. */
  readonly events: readonly SequenceEvent[];
  /** Those that name a chord, each with its symbol. */
  readonly chords: ReadonlyMap<SequenceEvent, string>;
  readonly end: number;
}

const MOST_KEPT = 300_000;
const KEYS = 128;
const [NOTE_OFF, NOTE_ON, CONTROLLER, PROGRAM, BEND] = [0x80, 0x90, 0xb0, 0xc0, 0xe0];
/** A file timed in frames has no beats, and is taken at the standard's own tempo. */
const SLOTS_PER_SECOND = 2 * QUARTER;

/** What changes a note, and has no place in a leadsheet. */
const LEFT_OUT: readonly (readonly [name: string, status: number, test: (event: TrackEvent) => boolean])[] = [
  // A quarter tone or more, where the wheel has its usual range.
  ['pitch bends', BEND, ({ second }) => Math.abs(second - 64) >= 16],
  ['the sustain pedal', CONTROLLER, ({ first, second }) => first === 64 && second >= 64],
  ['slides between notes', CONTROLLER, ({ first, second }) => first === 65 && second >= 64],
];

function textIn(data: Buffer): string {
  const bytes = Buffer.from(data.toString('latin1').replaceAll('\0', ''), 'latin1');
  return ifPossible(() => decode(bytes))?.trim() ?? '';
}

const TEXTS = { 1: 'text', 3: 'name', 5: 'lyrics', 6: 'marker', 7: 'cuePoint' } as const;

/** One that is too short to mean anything is passed over, as a player would. */
function meaningOf({ status, first: type, data = Buffer.alloc(0) }: TrackEvent): Meaning | undefined {
  const chord = status !== META || type === 0x7f ? yamahaChord(data) : undefined;
  if (chord) return { type: 'chord', text: chord };
  if (type in TEXTS) return { type: TEXTS[type as keyof typeof TEXTS], text: textIn(data) };
  if (type === 0x51 && data.length >= 3) return { type: 'tempo', tempo: 60e6 / data.readUIntBE(0, 3) };
  if (type === 0x59 && data.length >= 1) return { type: 'key', key: data.readInt8() };
  const meter = { beats: data[0] ?? 0, unit: 2 ** (data[1] ?? NaN) };
  return type === 0x58 && isMeter(meter) ? { type: 'meter', meter } : undefined;
}

/** What the file has told the synthesizer about one of its channels, in whichever track. */
interface Channel {
  isDrums: boolean;
  /** Semitones. */
  tuning: number;
  /** The number of the setting that the data controller changes, as its two halves. */
  readonly setting: [number, number];
  readonly leftOut: Set<string>;
}

/** What is read from one track of the file. The maps are by channel. */
interface Chunk {
  name: string;
  readonly strokes: Map<number, Keystroke[]>;
  readonly programs: Map<number, number>;
}

class SequenceReader {
  readonly chunks: Chunk[] = [];
  readonly events: SequenceEvent[] = [];
  readonly channels = Array.from({ length: 16 }, (_, channel): Channel => {
    return { isDrums: channel === CHANNELS.drums, tuning: 0, setting: [-1, -1], leftOut: new Set() };
  });
  end = 0;
  private kept = 0;
  private isYamaha = false;
  private readonly held = new Map<number, { from: number; to: number } | undefined>();

  /** A key that is never let go ends with its track. */
  readTrack(bytes: Buffer, slotsPerTick: number): void {
    const chunk: Chunk = { name: '', strokes: new Map(), programs: new Map() };
    let slot = 0;
    for (const event of eventsIn(bytes)) {
      slot = event.ticks * slotsPerTick;
      const [kind, channel] = [event.status & 0xf0, event.status & 0x0f];
      if (event.data) this.readMessage(chunk, event, slot);
      else if (kind === NOTE_ON || kind === NOTE_OFF) this.readKey(chunk, event, slot);
      else if (kind !== PROGRAM) this.readControl(event);
      else if (!chunk.programs.has(channel)) chunk.programs.set(channel, event.first % KEYS);
    }
    for (const stroke of this.held.values()) if (stroke) stroke.to = slot;
    this.held.clear();
    this.end = Math.max(this.end, slot);
    this.chunks.push(chunk);
  }

  private count(): void {
    if (++this.kept > MOST_KEPT)
      throw new Refusal('a MIDI file may have 300,000 notes, texts and changes of tempo at most');
  }

  private readMessage(chunk: Chunk, event: TrackEvent, slot: number): void {
    const meaning = meaningOf(event);
    if (meaning) this.count();
    if (meaning?.type === 'name') chunk.name ||= meaning.text;
    else if (meaning) this.events.push({ ...meaning, slot });
    const message = event.status === META ? '' : (event.data?.toString('hex', 0, 8) ?? '');
    this.isYamaha ||= /^431.4c00007e/.test(message);
    // Roland's instruments make drums of a channel by this message, and count the tenth channel first.
    const [, part, kit] = /^41..4212401(.)150(.)/.exec(message) ?? [];
    const number = parseInt(part ?? '', 16);
    const channel = this.channels[number === 0 ? CHANNELS.drums : number < 10 ? number - 1 : number];
    if (channel) channel.isDrums = kit !== '0';
  }

  private readControl(event: TrackEvent): void {
    const { status, first, second } = event;
    const [kind, channel] = [status & 0xf0, this.channels[status & 0x0f] as Channel];
    for (const [name, own, test] of LEFT_OUT) if (own === kind && test(event)) channel.leftOut.add(name);
    if (kind !== CONTROLLER) return;
    // These banks hold drum kits, in General MIDI 2 and on Yamaha's instruments.
    if (first === 0 && (second === 120 || (this.isYamaha && second >= 126))) channel.isDrums = true;
    if (first >= 98 && first <= 101) channel.setting[first % 2] = first < 100 ? -1 : second;
    if (first === 6 && channel.setting[0] === 2 && channel.setting[1] === 0) channel.tuning = second - 64;
  }

  /** A key that is struck again ends there. */
  private readKey({ strokes }: Chunk, { status, first, second: velocity }: TrackEvent, slot: number): void {
    if (first >= KEYS) return;
    const [isStruck, channel] = [status >= NOTE_ON && velocity > 0, status & 0x0f];
    const key = channel * KEYS + first;
    const before = this.held.get(key);
    // Some sequencers let a repeated note go just after they strike it again.
    if (before?.from === slot && (isStruck || strokes.get(channel)?.at(-2)?.to === slot)) return;
    if (before) before.to = slot;
    const midi = first + (this.channels[channel]?.tuning ?? 0);
    const stroke = isStruck && midi >= 0 && midi < KEYS ? { from: slot, to: slot, midi } : undefined;
    this.held.set(key, stroke);
    if (!stroke) return;
    this.count();
    if (!strokes.has(channel)) strokes.set(channel, []);
    strokes.get(channel)?.push(stroke);
  }
}

/** In our own files every marker is a chord, known or not, unless it is a mark in square brackets. */
function ourChords(events: readonly SequenceEvent[]): Map<SequenceEvent, string> {
  return new Map(
    events.flatMap((event) =>
      event.type === 'marker' && /^[^[]/.test(event.text) ? [[event, event.text]] : [],
    ),
  );
}

export function readSequence(bytes: Buffer): Sequence {
  const [header, ...bodies] = chunksOf(bytes);
  if (!header || header.length < 6) throw new Refusal(`${DAMAGED}: its header is too short`);
  if (header.readUInt16BE() === 2)
    throw new Refusal('a MIDI file of type 2 is not read; save it as type 0 or 1');
  const isInFrames = header.readInt8(4) < 0;
  const slotsPerTick = isInFrames
    ? SLOTS_PER_SECOND / (-header.readInt8(4) * header.readUInt8(5))
    : QUARTER / header.readUInt16BE(4);
  if (!Number.isFinite(slotsPerTick)) throw new Refusal(`${DAMAGED}: its header has no unit of time`);
  const reader = new SequenceReader();
  for (const body of bodies) reader.readTrack(body, slotsPerTick);
  const { chunks, channels, end } = reader;
  const events = reader.events
    .filter(({ type }) => !isInFrames || type !== 'tempo')
    .sort((a, b) => a.slot - b.slot);
  const tracks = chunks.flatMap(({ name, strokes: byChannel, programs }) =>
    channels.flatMap(({ isDrums, leftOut }, channel) => {
      const strokes = isDrums ? undefined : byChannel.get(channel);
      const own =
        byChannel.size > 1 ? `${chunks.length > 1 ? name : ''} channel ${channel + 1}`.trim() : name;
      return strokes ? { name: own, program: programs.get(channel), strokes, leftOut } : [];
    }),
  );
  const [first, ...others] = chunks;
  return {
    title: first && (others.length === 0 || first.strokes.size === 0) ? first.name : '',
    tracks,
    silentNames: others.filter(({ strokes }) => strokes.size === 0).map(({ name }) => name),
    events,
    chords: isOurExport({ events }) ? ourChords(events) : writtenChords(events, end),
    end,
  };
}

/** Of all tracks, one track after another. */
export function allStrokes({ tracks }: Sequence): Keystroke[] {
  return tracks.flatMap(({ strokes }) => strokes);
}

/** Our own files name their style at the top. */
export function isOurExport({ events }: Pick<Sequence, 'events'>): boolean {
  return events.some(
    (event) => event.slot === 0 && event.type === 'cuePoint' && event.text.startsWith('style: '),
  );
}
