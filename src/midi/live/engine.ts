import type { SonorityOf } from '../../model/band/band-chord';
import { EMPTY_PART, EMPTY_SHEET, type Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Sonority } from '../../model/vocabulary/sonority';
import { EMPTY_VOCABULARY } from '../../model/vocabulary/vocabulary';
import { SILENCE } from '../outputs/output';
import { listPorts } from '../outputs/ports';
import type { AuditionRequest, Order, Reply, SoundEvent } from '../requests';
import { audition } from './audition';
import { Connection } from './connection';
import { Improviser } from './improviser';
import { Keyboard } from './keyboard';
import { Playback } from './playback';
import { Recording } from './recording';
import { Stage } from './stage';

/** No port says that it has gone, so they are looked for this often. */
const ROLL_CALL_MS = 1000;

/** Carries out the editor's orders, one after another. */
export class Engine {
  private readonly stage = new Stage();
  private readonly connection = new Connection(this.stage, (event) => this.emit(event));
  private readonly keyboard = new Keyboard(
    this.stage,
    (midi, velocity) => this.hearKey(midi, velocity),
    (event) => this.emit(event),
  );
  private readonly sonorities = new Map<string, Sonority | undefined>();
  private readonly sonorityOf: SonorityOf = (symbol) => this.sonorities.get(symbol);
  private vocabulary = EMPTY_VOCABULARY;
  private sheet: Leadsheet = EMPTY_SHEET;
  private take = 0;
  private playback?: Playback;
  private recording?: Recording;
  private endAudition?: () => void;
  private lastRollCall = 0;
  private lastAudition = -Infinity;
  private readonly watcher = setInterval(() => this.watch(), ROLL_CALL_MS / 2).unref();
  private work = Promise.resolve();

  constructor(private readonly reply: (reply: Reply) => void) {}

  /** Resolves when the order has been carried out. */
  order(order: Order): Promise<void> {
    return this.enqueue(() => this.obey(order));
  }

  /** Ends every note at once, whatever is under way. */
  close(): void {
    clearInterval(this.watcher);
    this.stop();
    this.keyboard.close();
    this.stage.moveTo(SILENCE);
  }

  private enqueue(job: () => void | Promise<void>): Promise<void> {
    return (this.work = this.work.then(job));
  }

  private emit(event: SoundEvent): void {
    this.reply({ event, take: this.take, awaitsPort: this.connection.isAwaited || this.keyboard.isAwaited });
  }

  private obey(order: Order): void | Promise<void> {
    switch (order.type) {
      case 'vocabulary':
        this.vocabulary = order.vocabulary;
        return;
      case 'sonority':
        this.sonorities.set(order.symbol, order.sonority);
        return;
      case 'sheet':
        this.sheet = { ...this.sheet, ...order.changes };
        return;
      case 'part': {
        const length = Math.max(this.sheet.parts.length, order.index + 1);
        const parts = Array.from({ length }, (_, index) => this.sheet.parts[index] ?? EMPTY_PART);
        this.sheet = { ...this.sheet, parts: parts.with(order.index, order.part) };
        return this.playback?.update({ sheet: this.sheet });
      }
      case 'play':
        return this.play(order);
      case 'update':
        return this.playback?.update({ ...order.request, sheet: this.sheet });
      case 'stop':
        return this.stop();
      case 'audition':
        return this.audition(order.request);
      case 'ports':
        return this.reply({ ports: listPorts() });
      case 'output':
        return this.connection.choose(order.choice);
      case 'input':
        return this.keyboard.choose(order.name);
      case 'close':
        return this.close();
    }
  }

  private async audition(request: AuditionRequest): Promise<void> {
    this.endAudition?.();
    // On other systems opening a port can take long enough to be heard.
    const hasPaused = performance.now() - this.lastAudition > ROLL_CALL_MS && process.platform === 'linux';
    if (hasPaused && !this.playback && !this.keyboard.isOpen) await this.connection.renew();
    this.lastAudition = performance.now();
    this.keyboard.playLike(request.sheet, request.part);
    this.endAudition = audition(request, this.sonorityOf, this.stage, this.playback !== undefined, () => {
      if (!this.playback) this.callRoll();
    });
  }

  private async play({ take, request, instruments }: Extract<Order, { type: 'play' }>): Promise<void> {
    this.stop();
    this.take = take;
    const { sheet, stage } = this;
    await this.connection.renew();
    this.keyboard.reconnect();
    await stage.output.getReady?.(
      {
        leads: instruments,
        piano: sheet.comping.instrument,
        bass: sheet.bassInstrument,
      },
      this.keyboard.isOpen,
    );

    const whenHeard = (act: () => void): unknown =>
      stage.output.latency > 0 ? setTimeout(act, stage.output.latency) : act();
    const playback: Playback = new Playback(
      { ...request, sheet },
      this.sonorityOf,
      new Improviser(() => this.vocabulary),
      stage,
      {
        onPlayhead: (event) => whenHeard(() => this.reply({ event, take })),
        onEnd: () => whenHeard(() => this.playback === playback && this.finish()),
        onSpareTime: () => this.callRoll(),
      },
    );
    const [first] = request.stretches;
    if (first && request.recording) this.recording = new Recording(sheet, first, () => playback.heardSlot());
    this.playback = playback;
    playback.start();
    this.keyboard.playLike(sheet, first?.part ?? 0);
  }

  private stop(): void {
    this.endAudition?.();
    this.playback?.stop();
    if (this.recording) this.emit(this.recording.finish());
    this.endAudition = this.playback = this.recording = undefined;
  }

  private finish(problem?: string): void {
    const wasPlaying = this.playback !== undefined;
    this.stop();
    if (wasPlaying) this.emit({ type: 'stopped', problem });
  }

  private callRoll(): void {
    if (performance.now() - this.lastRollCall < ROLL_CALL_MS) return;
    this.lastRollCall = performance.now();
    this.keyboard.checkPresent();
    const { output } = this.stage;
    const isGone = !output.isPresent();
    if (isGone) this.finish(`${output.name} has disappeared`);
    if (isGone || this.connection.isAwaited)
      void this.enqueue(() => (this.playback ? undefined : this.connection.check()));
  }

  /** A keyboard gives no order to notice by, so while there is one the ports are watched even in silence. */
  private watch(): void {
    const isWatched = this.keyboard.isOpen || this.keyboard.isAwaited || this.connection.isAwaited;
    if (isWatched && !this.playback) this.callRoll();
  }

  private hearKey(midi: number, velocity: number): void {
    if (this.recording) this.recording.key(midi, velocity > 0);
    else if (velocity > 0) this.emit({ type: 'key', midi, velocity });
  }
}
