// Feeds a sound card from the synthesizer, and takes the card, waits for it and gives it back.
import type { MidiMessage, Programs } from '../midi/messages';
import { BufferSize } from './buffer-size';
import { FRAME_BYTES, INAUDIBLE, SAMPLE_RATE, type Synthesizer } from './synthesizer';
import { WarmUp } from './warm-up';

/** What a card asks of whoever plays on it. It calls neither after it has been closed. */
interface CardSource {
  /** The next so many frames. */
  readonly render: (frames: number) => Buffer;
  readonly onFailure: () => void;
}

/** Starts to play on the default card, with about so many milliseconds of sound waiting. Gives a function that closes it. */
export type OpenCard = (bufferMs: number, source: CardSource) => () => void;

/** Is given all that goes to the card, and the time that its first frame stands for. */
export type CardTap = (pcm: Buffer, time: number) => void;

interface CardListener {
  /** Milliseconds from when a message is due to when it is heard. */
  readonly onLatency: (latency: number) => void;
  readonly onFailure: () => void;
}

interface Card {
  readonly close: () => void;
  /** How many frames it has asked for. */
  frames: number;
}

/** A message may take this long to come from the clock's thread. */
const TRAVEL_MS = 4;
/** The rendering gains on the clock by this much, in case the sound card runs slow. */
const CLOCK_LEAD = 1.001;

/** A shorter silence may itself be a drop-out. */
const SILENCE_MS = 300;
/** The sound card is given back after this much silence, so that an idle editor uses no CPU. */
const LINGER_MS = 5000;
/** How long a sound server may take to restart, and a card that sleeps, such as a Bluetooth speaker, to wake. */
const [RESTART_MS, WAKING_MS] = [5000, 20_000];
const WATCH_MS = 250;
/** Notes that the card has slept through by this much are left out, or they would all sound as it wakes. */
const MISSED_MS = 500;

const milliseconds = (frames: number): number => (1000 * frames) / SAMPLE_RATE;

/**
 * Plays a synthesizer on the sound card. It renders just behind the clock, so that a message with a time lands on its
 * own sample however the card asks for sound.
 */
export class CardPlayer {
  private tap?: CardTap;
  private waiting: { readonly message: MidiMessage; readonly time: number }[] = [];
  private readonly warmUp: WarmUp;
  private readonly sizes = { attended: new BufferSize(), unattended: new BufferSize(true) };
  /** That of the card that is open, and of the next to be opened. */
  private size = this.sizes.attended;
  private nextSize = this.size;
  private onRunning?: () => void;
  private card?: Card;
  /** Runs for as long as a card is wanted, whether or not one is open. */
  private watchdog?: NodeJS.Timeout;
  /** How long it has been since a card asked for sound, not counting any time that this thread was held up. */
  private unasked = 0;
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
    if (this.watchdog && time !== undefined) return void this.waiting.push({ message, time });
    // Within a channel the order is kept, or a note's end could overtake its start.
    this.release(({ channel }) => channel === message.channel);
    this.synth.send(message);
  }

  expect(programs: Programs): void {
    this.warmUp.inSilence(programs);
  }

  /** Resolves when the card has started to play. */
  getReady(programs: Programs, isUnattended: boolean): Promise<void> {
    this.nextSize = isUnattended ? this.sizes.unattended : this.sizes.attended;
    if (this.size !== this.nextSize) this.close();
    this.warmUp.now(programs);
    this.keepOpen();
    return new Promise((resolve) => (this.onRunning = resolve));
  }

  /** The card stays open while there is a tap. Afterwards, keys are waiting to be heard again. */
  setTap(tap: CardTap | undefined): void {
    this.tap = tap;
    if (!tap) this.nextSize = this.sizes.attended;
  }

  close(): void {
    clearInterval(this.watchdog);
    this.watchdog = undefined;
    this.closeCard();
    this.skipMissed(Infinity);
    this.release(() => true);
  }

  private release(isDue: (message: MidiMessage) => boolean): void {
    for (const { message } of this.waiting) if (isDue(message)) this.synth.send(message);
    this.waiting = this.waiting.filter(({ message }) => !isDue(message));
  }

  private closeCard(): void {
    this.card?.close();
    this.card = undefined;
  }

  private skipMissed(now: number): void {
    this.waiting = this.waiting.filter(
      ({ message, time }) => message.type !== 'noteOn' || now - time < MISSED_MS,
    );
  }

  private keepOpen(): void {
    this.lastSound = performance.now();
    if (this.watchdog) return;
    this.unasked = 0;
    this.watchdog = setInterval(() => this.watch(), WATCH_MS);
    this.open();
  }

  private open(): void {
    this.size = this.nextSize;
    this.size.begin(performance.now());
    const { milliseconds: bufferMs } = this.size;
    this.listener.onLatency(bufferMs + 2 * TRAVEL_MS);
    try {
      const close = this.openCard(bufferMs, {
        render: (frames) => this.feed(card, frames),
        onFailure: () => this.closeCard(),
      });
      const card = { close, frames: 0 };
      this.card = card;
    } catch {
      // The watchdog tries again.
    }
  }

  /** Opens a card that has gone again, and waits for one that has stopped asking for sound, but not for ever. */
  private watch(): void {
    this.unasked += WATCH_MS;
    if (this.unasked > (this.card ? WAKING_MS : RESTART_MS)) {
      this.listener.onFailure();
      this.close();
    } else if (!this.card) this.open();
  }

  private feed(card: Card, frames: number): Buffer {
    const now = performance.now();
    // Time spent waiting for the card does not count as silence.
    if (this.unasked > WATCH_MS) this.lastSound = now;
    this.unasked = 0;
    this.skipMissed(now);
    // Time that a hold-up has lost is skipped, or the sound would stay behind the playhead.
    const latest = now - TRAVEL_MS - milliseconds(frames);
    const earliest = card.frames === 0 ? latest : latest - this.size.milliseconds;
    this.cursor = Math.min(latest, Math.max(this.cursor, earliest));
    const pcm = this.render(frames, now);
    card.frames += frames;
    if (milliseconds(card.frames) > this.size.milliseconds) this.onRunning?.();
    const linger = this.size === this.nextSize ? LINGER_MS : SILENCE_MS;
    if (now - this.lastSound > linger && !this.tap) this.close();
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
    this.tap?.(pcm, this.cursor);
    this.cursor += milliseconds(frames) * CLOCK_LEAD;
    return pcm;
  }
}
