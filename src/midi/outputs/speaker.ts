import type { WriteFn } from '@audio/speaker';
import { EMPTY_SHEET } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { noteOff, noteOn, programsOf, type MidiMessage } from '../messages';
import { BUILT_IN, type Programs } from '../requests';
import { FRAME_BYTES, loadSynthesizer, SAMPLE_RATE, type Synthesizer } from '../synthesizer';
import type { Output } from './output';
import { findSoundCard, type OpenCard } from './sound-card';

/** A short buffer answers a key promptly; a long one carries the band through a busy moment. */
const [SHORT_BUFFER_MS, LONG_BUFFER_MS] = [90, 180];
/** The card asks for sound in bursts of about this length. */
const BURST_MS = 25;

const CHUNK_FRAMES = 512;
const CHUNK_MS = (1000 * CHUNK_FRAMES) / SAMPLE_RATE;
/** The rendering gains on the clock by this much, in case the sound card runs slow. */
const CLOCK_LEAD = 1.001;

const INAUDIBLE = 0.0005;
/** The sound card is given back after this much silence, so that an idle editor uses no CPU. */
const LINGER_MS = 1500;
const STALLED_MS = 2000;

function keys(lowest: number, highest: number): number[] {
  return Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
}

/** The first notes would otherwise be rendered by code that has not been compiled yet. */
function renderOnce(synth: Synthesizer): void {
  const [channel, chord] = [15, keys(60, 67)];
  for (const midi of chord) synth.send(noteOn(channel, midi, 1));
  synth.render(Buffer.alloc((SAMPLE_RATE / 4) * FRAME_BYTES));
  for (const midi of chord) synth.send(noteOff(channel, midi));
}

/** Renders just behind the clock, so that each message lands on its own sample however the card asks for sound. */
class Speaker implements Output {
  readonly name = BUILT_IN;

  private readonly waiting: { readonly message: MidiMessage; readonly time: number }[] = [];
  private readonly warm = new Set<string>();
  private card?: { readonly write: WriteFn; readonly buffer: number; readonly running: Promise<void> };
  /** The time that the next frame stands for. */
  private cursor = 0;
  private lastSound = 0;
  private lastAsked = 0;
  private failed = false;

  constructor(
    private readonly synth: Synthesizer,
    private readonly openCard: OpenCard,
  ) {
    synth.warmUp('drums', keys(35, 81));
    this.warmUp(programsOf(EMPTY_SHEET, [0]));
  }

  /** The library keeps its buffer half full. */
  get latency(): number {
    return (this.card?.buffer ?? SHORT_BUFFER_MS) / 2 + 2 * BURST_MS;
  }

  send(message: MidiMessage, time: number): void {
    if (message.type === 'noteOn') void this.openIfClosed(SHORT_BUFFER_MS);
    if (this.card) this.waiting.push({ message, time });
    else this.synth.send(message);
  }

  getReady(programs: Programs, withKeyboard: boolean): Promise<void> {
    const buffer = withKeyboard ? SHORT_BUFFER_MS : LONG_BUFFER_MS;
    if (this.card?.buffer !== buffer) this.close();
    this.warmUp(programs);
    return this.openIfClosed(buffer);
  }

  isPresent(): boolean {
    return !this.failed && (!this.card || performance.now() - this.lastAsked < STALLED_MS);
  }

  close(): void {
    this.card?.write.close();
    this.card = undefined;
    for (const { message } of this.waiting.splice(0)) this.synth.send(message);
  }

  private warmUp({ leads, piano, bass }: Programs): void {
    const ranges = [[piano, 39, 84], [bass, 24, 55], ...leads.map((lead) => [lead, 40, 100])];
    for (const range of ranges.filter((range) => !this.warm.has(range.join()))) {
      const [program = 0, lowest = 0, highest = 0] = range;
      this.synth.warmUp(program, keys(lowest, highest));
      this.warm.add(range.join());
    }
  }

  private openIfClosed(buffer: number): Promise<void> {
    this.lastSound = performance.now();
    if (this.card) return this.card.running;
    try {
      const write = this.openCard(buffer);
      this.cursor = this.lastAsked = performance.now();
      const running = new Promise<void>((resolve) => {
        setTimeout(resolve, STALLED_MS).unref();
        // A card stumbles as it starts, so it starts on silence.
        write(Buffer.alloc(Math.round((SAMPLE_RATE * buffer * 0.75) / 1000) * FRAME_BYTES), () => {
          this.cursor = performance.now() - BURST_MS;
          this.feed(write);
          resolve();
        });
      });
      this.card = { write, buffer, running };
      return running;
    } catch {
      this.failed = true;
      return Promise.resolve();
    }
  }

  private feed(write: WriteFn): void {
    if (this.card?.write !== write) return;
    const now = (this.lastAsked = performance.now());
    if (now - this.lastSound > LINGER_MS) return this.close();
    // Time that a hold-up has lost is skipped, or the sound would stay behind the playhead.
    this.cursor = Math.max(now - this.latency, Math.min(this.cursor, now - CHUNK_MS));
    write(this.render(now), (error) => {
      if (!error) return this.feed(write);
      if (this.card?.write !== write) return;
      this.failed = true;
      this.close();
    });
  }

  private render(now: number): Buffer {
    const pcm = Buffer.allocUnsafe(CHUNK_FRAMES * FRAME_BYTES);
    for (let done = 0; done < CHUNK_FRAMES;) {
      const due = Math.round((((this.waiting[0]?.time ?? Infinity) - this.cursor) * SAMPLE_RATE) / 1000);
      const next = due <= done ? this.waiting.shift() : undefined;
      if (next) this.synth.send(next.message);
      else {
        const until = Math.min(due, CHUNK_FRAMES);
        if (this.synth.render(pcm.subarray(done * FRAME_BYTES, until * FRAME_BYTES)) > INAUDIBLE)
          this.lastSound = now;
        done = until;
      }
    }
    this.cursor += CHUNK_MS * CLOCK_LEAD;
    return pcm;
  }
}

export async function openSpeaker(): Promise<Output> {
  const openCard = await findSoundCard();
  const synth = await loadSynthesizer().catch(() => {
    throw new Refusal('the sound font cannot be loaded');
  });
  renderOnce(synth);
  return new Speaker(synth, openCard);
}
