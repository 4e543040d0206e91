import type { WriteFn } from '@audio/speaker';
import { EMPTY_PART, EMPTY_SHEET } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { DRUMS } from '../band/drums';
import type { Message } from '../messages';
import { FRAME_BYTES, loadSynthesizer, SAMPLE_RATE, type Synthesizer } from '../synthesizer';
import type { LineUp, Output } from './output';

import { BUFFER_MS, findSoundCard } from './sound-card';

const CHUNK_FRAMES = 512;
const CHUNK_MS = (1000 * CHUNK_FRAMES) / SAMPLE_RATE;
/** The rendering gains on the clock by this much, in case the sound card runs slow. */
const CREEP = 1.001;
const MOST_LAG_MS = 250;
const INAUDIBLE = 0.0005;
/** The sound card is given back after this much silence, so that an idle editor uses no CPU. */
const LINGER_MS = 1500;
const STALLED_MS = 2000;

function keys(lowest: number, highest: number): number[] {
  return Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
}

/** Renders just behind the clock, so that each message lands on its own sample however the card asks for sound. */
class Speaker implements Output {
  readonly name = 'built-in synth';
  readonly latency = BUFFER_MS;
  private readonly waiting: { readonly message: Message; readonly time: number }[] = [];
  private readonly warm = new Set<string>();
  private card?: { readonly write: WriteFn; readonly running: Promise<void> };
  /** The time that the next frame stands for. */
  private cursor = 0;
  private lastSound = 0;
  private lastAsked = 0;
  private failed = false;

  constructor(
    private readonly synth: Synthesizer,
    private readonly openCard: () => WriteFn,
  ) {
    synth.warmUp(
      'drums',
      Object.values(DRUMS).map(({ midi }) => midi),
    );
    this.warmUp({
      leads: [EMPTY_PART.instrument],
      piano: EMPTY_SHEET.comping.instrument,
      bass: EMPTY_SHEET.bassInstrument,
    });
  }

  send(message: Message, time: number): void {
    if (message.type === 'noteOn') void this.wake();
    if (this.card) this.waiting.push({ message, time });
    else this.synth.send(message);
  }

  getReady(lineUp: LineUp): Promise<void> {
    this.warmUp(lineUp);
    return this.wake();
  }

  isPresent(): boolean {
    return !this.failed && (!this.card || performance.now() - this.lastAsked < STALLED_MS);
  }

  close(): void {
    this.card?.write.close();
    this.card = undefined;
    for (const { message } of this.waiting.splice(0)) this.synth.send(message);
  }

  private warmUp({ leads, piano, bass }: LineUp): void {
    const ranges = [[piano, 39, 84], [bass, 24, 55], ...leads.map((lead) => [lead, 40, 100])];
    for (const range of ranges.filter((range) => !this.warm.has(range.join()))) {
      const [program = 0, lowest = 0, highest = 0] = range;
      this.synth.warmUp(program, keys(lowest, highest));
      this.warm.add(range.join());
    }
  }

  private wake(): Promise<void> {
    this.lastSound = performance.now();
    if (this.card) return this.card.running;
    try {
      const write = this.openCard();
      this.cursor = this.lastAsked = performance.now();
      const running = new Promise<void>((resolve) => {
        setTimeout(resolve, STALLED_MS).unref();
        write(Buffer.alloc(Math.round((SAMPLE_RATE * BUFFER_MS) / 1000) * FRAME_BYTES), () => {
          this.cursor = performance.now() - BUFFER_MS / 2;
          this.feed(write);
          resolve();
        });
      });
      this.card = { write, running };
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
    this.cursor = Math.max(now - MOST_LAG_MS, Math.min(this.cursor, now - CHUNK_MS));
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
    this.cursor += CHUNK_MS * CREEP;
    return pcm;
  }
}

export async function openSpeaker(): Promise<Output> {
  const openCard = await findSoundCard();
  const synth = await loadSynthesizer().catch(() => {
    throw new Refusal('the sound font cannot be loaded');
  });
  return new Speaker(synth, openCard);
}
