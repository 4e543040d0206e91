// Chooses the shortest sound buffer that the machine keeps up with, so that a slow one gets delay and not crackle.

/** Milliseconds of sound that wait to be played. The first lets a key be heard within 40. */
const SIZES = [28, 40, 60, 120, 240] as const;
/** The step for when no key waits to be heard. Listening to a microphone keeps a processor busy meanwhile. */
const UNATTENDED = 3;

/** Longer than any card leaves between two requests. */
const WINDOW_MS = 250;
/** More than two clocks drift apart in that time, or a request is late. */
const LEAST_LOSS_MS = 3;
/** One drop-out may be chance. A second within this time shows that the buffer is too short. */
const RECENT_MS = 20_000;
const FORGOTTEN_MS = 300_000;

export class BufferSize {
  private readonly leastStep: number;
  private step: number;
  private lastDropOut = -Infinity;
  private lastChange = -Infinity;
  private window = { end: 0, lag: Infinity };
  private lagBefore = Infinity;

  constructor(isUnattended = false, platform = process.platform) {
    // Windows' timer ticks every 15.6 ms, and the shortest buffer would not last for two ticks.
    this.step = this.leastStep = isUnattended ? UNATTENDED : Number(platform === 'win32');
  }

  get milliseconds(): number {
    return SIZES[this.step] ?? SIZES[0];
  }

  /** For a card that is being opened. After a long time without trouble, a shorter one is tried again. */
  begin(now: number): void {
    if (this.step > this.leastStep && now - Math.max(this.lastChange, this.lastDropOut) > FORGOTTEN_MS)
      this.moveTo(this.step - 1, now);
    [this.window, this.lagBefore] = [{ end: now + WINDOW_MS, lag: Infinity }, Infinity];
  }

  /**
   * Is told how many milliseconds the card has taken by now, and says whether it should be opened again with more. Not
   * every system reports a drop-out, but a card that has played silence stays behind the clock by that much.
   */
  hasGrown(now: number, taken: number, isSounding: boolean): boolean {
    const { end, lag } = this.window;
    this.window =
      now < end ? { end, lag: Math.min(lag, now - taken) } : { end: now + WINDOW_MS, lag: now - taken };
    if (now < end) return false;
    const hasDropped = isSounding && lag - this.lagBefore >= LEAST_LOSS_MS;
    this.lagBefore = lag;
    if (!hasDropped) return false;
    const grows = now - this.lastDropOut < RECENT_MS && this.step + 1 < SIZES.length;
    this.lastDropOut = now;
    if (grows) this.moveTo(this.step + 1, now);
    return grows;
  }

  private moveTo(step: number, now: number): void {
    [this.step, this.lastChange, this.lastDropOut] = [step, now, -Infinity];
  }
}
