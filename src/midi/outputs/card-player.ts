import type { MidiMessage } from '../messages';
import type { Programs } from '../requests';
import { FRAME_BYTES, INAUDIBLE, SAMPLE_RATE, type Synthesizer } from '../synthesizer';
import { BufferSize } from './buffer-size';
import type { OpenCard } from './card';
import { WarmUp } from './warm-up';

export interface CardListener {
  /** Milliseconds from when a message is due to when it is heard. */
  readonly onLatency: (latency: number) => void;
  readonly onFailure: () => void;
}

interface Card {
  readonly close: () => void;
  /** How many it has taken. */
  frames: number;
}

/** A message may take this long to come from the clock's thread. */
const TRAVEL_MS = 4;
/** The rendering gains on the clock by this much, in case the sound card runs slow. */
const CLOCK_LEAD = 1.001;

/** A shorter silence may be a drop-out's own. */
const SILENCE_MS = 300;
/** The sound card is given back after this much silence, so that an idle editor uses no CPU. */
const LINGER_MS = 5000;
const STALLED_MS = 2000;

const milliseconds = (frames: number): number => (1000 * frames) / SAMPLE_RATE;

/**
 * Plays a synthesizer on the sound card. It renders just behind the clock, so that a message with a time lands on its
 * own sample however the card asks for sound.
 */
export class CardPlayer {
  private waiting: { readonly message: MidiMessage; readonly time: number }[] = [];
  private readonly warmUp: WarmUp;
  private readonly size = new BufferSize();
  private onRunning?: () => void;
  private card?: Card;
  private watchdog?: NodeJS.Timeout;
  private isUnattended = false;
  /** The time that the next frame stands for. */
  private cursor = 0;
  private lastSound = -Infinity;

  constructor(
    private readonly synth: Synthesizer,
    private readonly openCard: OpenCard,
    private readonly listener: CardListener,
  ) {
    this.warmUp = new WarmUp(synth, () => this.isSounding);
  }

  private get isSounding(): boolean {
    return performance.now() - this.lastSound < SILENCE_MS;
  }

  send(message: MidiMessage, time: number | undefined): void {
    if (message.type === 'noteOn') this.keepOpen();
    if (this.card && time !== undefined) return void this.waiting.push({ message, time });
    // Within a channel the order is kept, or a note's end could overtake its start.
    this.release(({ channel }) => channel === message.channel);
    this.synth.send(message);
  }

  expect(programs: Programs): void {
    this.warmUp.inSilence(programs);
  }

  /** Resolves when the card has started to play. */
  getReady(programs: Programs, isUnattended: boolean): Promise<void> {
    this.isUnattended = isUnattended;
    this.warmUp.now(programs);
    this.keepOpen();
    return new Promise((resolve) => (this.onRunning = resolve));
  }

  close(): void {
    this.closeCard();
    this.release(() => true);
  }

  private release(isDue: (message: MidiMessage) => boolean): void {
    for (const { message } of this.waiting) if (isDue(message)) this.synth.send(message);
    this.waiting = this.waiting.filter(({ message }) => !isDue(message));
  }

  private closeCard(): void {
    clearTimeout(this.watchdog);
    this.card?.close();
    this.card = undefined;
  }

  private fail(): void {
    this.listener.onFailure();
    this.close();
  }

  private keepOpen(): void {
    this.lastSound = performance.now();
    if (!this.card) this.open();
  }

  private open(): void {
    this.size.begin(performance.now(), this.isUnattended);
    const { milliseconds: bufferMs } = this.size;
    this.listener.onLatency(bufferMs + 2 * TRAVEL_MS);
    try {
      const close = this.openCard(bufferMs, {
        render: (frames) => this.feed(card, frames),
        onFailure: () => this.fail(),
      });
      const card = { close, frames: 0 };
      this.card = card;
      this.watch(card);
    } catch {
      this.fail();
    }
  }

  /** A card that has gone may just stop asking for sound. It gets a second chance, in case this thread was held up. */
  private watch(card: Card, isSuspected = false): void {
    const { frames } = card;
    this.watchdog = setTimeout(() => {
      if (card.frames === frames && isSuspected) this.fail();
      else this.watch(card, card.frames === frames);
    }, STALLED_MS / 2);
  }

  private feed(card: Card, frames: number): Buffer {
    const now = performance.now();
    // Time that a hold-up has lost is skipped, or the sound would stay behind the playhead.
    const latest = now - TRAVEL_MS - milliseconds(frames);
    this.cursor = Math.min(latest, Math.max(this.cursor, latest - this.size.milliseconds));
    const pcm = this.render(frames, now);
    card.frames += frames;
    if (milliseconds(card.frames) > this.size.milliseconds) this.onRunning?.();
    if (now - this.lastSound > LINGER_MS) this.close();
    else if (this.size.hasGrown(now, milliseconds(card.frames), this.isSounding)) {
      this.closeCard();
      this.open();
    }
    return pcm;
  }

  private render(frames: number, now: number): Buffer {
    const pcm = Buffer.allocUnsafe(frames * FRAME_BYTES);
    for (let done = 0; done < frames;) {
      const due = Math.round((((this.waiting[0]?.time ?? Infinity) - this.cursor) * SAMPLE_RATE) / 1000);
      const next = due <= done ? this.waiting.shift() : undefined;
      if (next) this.synth.send(next.message);
      else {
        const until = Math.min(due, frames);
        if (this.synth.render(pcm.subarray(done * FRAME_BYTES, until * FRAME_BYTES)) > INAUDIBLE)
          this.lastSound = now;
        done = until;
      }
    }
    this.cursor += milliseconds(frames) * CLOCK_LEAD;
    return pcm;
  }
}
