// The clock of live playing, which runs actions at their slots.
import { slotSeconds } from '../../model/leadsheet/form';
import type { TimedMessage } from '../messages';
import type { Output } from '../output';

/** Something to do, a number of slots after the start. It is told the time that it was due. */
export interface TimedAction {
  readonly at: number;
  readonly run: (time: number) => void;
}

/** Actions up to a slot, and perhaps some beyond it. Of two at the same slot, the earlier given runs first. */
export interface Batch {
  readonly to: number;
  readonly actions: readonly TimedAction[];
}

/** Sends messages at their slots, moved by an offset. */
export function sending(
  messages: readonly TimedMessage[],
  offset: number,
  send: Output['send'],
): TimedAction[] {
  return messages.map(({ slot, message }) => ({ at: slot + offset, run: (time) => send(message, time) }));
}

/** A timer is a millisecond or so out, so it is set early and the rest is slept exactly. */
const TIMER_SLACK_MS = 3;
/** Windows wakes a timer or a sleeper only every 15.6 ms, so there the clock is polled for the last 16 ms before a note. */
const WINDOWS_SLACK_MS = 16;
const LOOK_AHEAD_MS = 200;
const SPARE_MS = 15;
/** After a longer hold-up, such as a closed lid, the music goes on from where it was instead of catching up. */
const LONGEST_STALL_MS = 500;

const never = new Int32Array(new SharedArrayBuffer(4));

/** Runs actions in time. Every time is reckoned from the last change of tempo, so errors do not add up. */
export class Sequencer {
  private readonly canSleep: boolean;
  private queue: TimedAction[] = [];
  private horizon = 0;
  private anchor = { at: 0, time: 0 };
  private timer?: NodeJS.Timeout;
  private state: 'ready' | 'running' | 'stopped' = 'ready';

  constructor(
    private readonly batches: Iterator<Batch, void>,
    private currentTempo: number,
    private readonly onEnd: () => void,
    /** Called when a few milliseconds can be spent without delaying a note. */
    private readonly onSpareTime: () => void,
    platform = process.platform,
  ) {
    this.canSleep = platform !== 'win32';
  }

  get tempo(): number {
    return this.currentTempo;
  }

  /** Gets the first batch, unless it has one. */
  prepare(): void {
    if (this.queue.length === 0) this.pull();
  }

  /** Runs the first actions before it returns. */
  start(): void {
    this.prepare();
    this.anchor = { at: 0, time: performance.now() };
    this.state = 'running';
    this.tick();
  }

  stop(): void {
    this.state = 'stopped';
    clearTimeout(this.timer);
  }

  positionAt(time: number): number {
    return this.anchor.at + (time - this.anchor.time) / (1000 * slotSeconds(this.tempo));
  }

  setTempo(tempo: number, time: number): void {
    if (tempo === this.tempo) return;
    this.anchor = { at: this.positionAt(time), time };
    this.currentTempo = tempo;
    this.wait();
  }

  private timeOf(at: number): number {
    return this.anchor.time + (at - this.anchor.at) * 1000 * slotSeconds(this.tempo);
  }

  private pull(): void {
    const { value } = this.batches.next();
    const actions = value?.actions ?? [{ at: this.horizon, run: () => this.end() }];
    this.queue = [...this.queue, ...actions].sort((a, b) => a.at - b.at);
    this.horizon = value?.to ?? Infinity;
  }

  private end(): void {
    this.stop();
    this.onEnd();
  }

  private nextTime(): number {
    return Math.min(
      this.timeOf(this.queue[0]?.at ?? Infinity),
      this.timeOf(this.horizon) - LOOK_AHEAD_MS / 2,
    );
  }

  private wait(): void {
    clearTimeout(this.timer);
    if (this.state !== 'running') return;
    const delay = this.nextTime() - performance.now() - (this.canSleep ? TIMER_SLACK_MS : WINDOWS_SLACK_MS);
    if (this.canSleep || delay > 0) this.timer = setTimeout(() => this.tick(), Math.max(0, delay));
    else setImmediate(() => this.tick());
  }

  private tick(): void {
    const early = this.nextTime() - performance.now();
    if (early > (this.canSleep ? 2 * TIMER_SLACK_MS : 0)) return this.wait();
    if (early > 0) Atomics.wait(never, 0, 0, early);
    if (-early > LONGEST_STALL_MS) this.anchor = { ...this.anchor, time: this.anchor.time - early };

    // On a machine that cannot keep up, this loop must still end, so that an order to stop is read.
    const limit = performance.now() + LOOK_AHEAD_MS;
    while (this.state === 'running' && performance.now() < limit) {
      const [next] = this.queue;
      const now = performance.now();
      if (next && next.at < this.horizon && this.timeOf(next.at) <= now)
        this.queue.shift()?.run(this.timeOf(next.at));
      else if (this.timeOf(this.horizon) - now < LOOK_AHEAD_MS) this.pull();
      else break;
    }
    if (this.state === 'running' && this.nextTime() - performance.now() > SPARE_MS) this.onSpareTime();
    this.wait();
  }
}
