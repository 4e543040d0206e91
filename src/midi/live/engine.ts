// Carries out the editor's orders in the sound process, one after another.
import { isDeepStrictEqual } from 'node:util';
import { EMPTY_STYLE, type BandStyle, type StyleOf } from '../../model/band/style/style';
import { EMPTY_SHEET, type Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Sonority, SonorityOf } from '../../model/vocabulary/sonority';
import { EMPTY_VOCABULARY } from '../../model/vocabulary/vocabulary';
import { Sender, SILENCE } from '../output';
import { listPorts } from '../ports';
import type { AuditionRequest, SoundEvent } from '../requests';
import { playAudition } from './audition';
import { Connection, type OpenOutput } from './connection';
import { Improviser } from './improviser';
import { Keyboard } from './keyboard';
import { prepareFirstTurn } from './passes';
import { updatedSheet, type Order, type PlayOrder, type Reply } from './orders';
import { Recording } from './recording';
import { Transport } from './transport';

/** A port that is unplugged gives no sign, so the ports are listed this often. */
const PORT_CHECK_MS = 1000;

export class Engine {
  private readonly sender = new Sender();
  private readonly connection: Connection;
  private readonly keyboard = new Keyboard(
    this.sender,
    (midi, velocity) => this.hearKey(midi, velocity),
    (event) => this.emit(event),
  );
  private readonly sonorities = new Map<string, Sonority | undefined>();
  private readonly sonorityOf: SonorityOf = (symbol) => this.sonorities.get(symbol);
  private readonly styles = new Map<string, BandStyle>();
  private readonly styleOf: StyleOf = (name) => this.styles.get(name) ?? EMPTY_STYLE;
  private vocabulary = EMPTY_VOCABULARY;
  private readonly improviser = new Improviser(() => this.vocabulary, this.styles);
  private sheet: Leadsheet = EMPTY_SHEET;
  private run = 0;
  private transport?: Transport;
  /** What is expected to be played next, with its first bars worked out. */
  private prepared?: { readonly request: PlayOrder['request']; readonly transport: Transport };
  private recording?: Recording;
  private endAudition?: () => void;
  private lastPortCheck = 0;
  private lastAudition = -Infinity;
  private watcher?: NodeJS.Timeout;
  private work = Promise.resolve();

  constructor(
    private readonly reply: (reply: Reply) => void,
    openBuiltIn: OpenOutput,
  ) {
    this.connection = new Connection(this.sender, openBuiltIn, (event) => this.emit(event));
  }

  /** Resolves when the order has been carried out. */
  order(order: Order): Promise<void> {
    return this.enqueue(() => this.carryOut(order));
  }

  /** Ends every note at once, whatever is under way. */
  close(): void {
    this.stop();
    clearTimeout(this.watcher);
    this.keyboard.close();
    this.improviser.close();
    this.sender.moveTo(SILENCE);
  }

  private enqueue(job: () => void | Promise<void>): Promise<void> {
    return (this.work = this.work.then(job));
  }

  private emit(event: SoundEvent): void {
    this.reply({ event, run: this.run, awaitsPort: this.connection.isAwaited || this.keyboard.isAwaited });
    this.watch();
  }

  private carryOut(order: Order): void | Promise<void> {
    if (order.type === 'sheet' || order.type === 'sonorities' || order.type === 'styles')
      this.prepared = undefined;
    switch (order.type) {
      case 'vocabulary':
        this.vocabulary = order.vocabulary;
        return;
      case 'sonorities':
        for (const [symbol, sonority] of order.bySymbol) this.sonorities.set(symbol, sonority);
        return;
      case 'styles':
        for (const [name, style] of order.byName) this.styles.set(name, style);
        return;
      case 'sheet':
        this.sheet = updatedSheet(this.sheet, order.update);
        return this.transport?.update({ sheet: this.sheet });
      case 'play':
        return this.play(order);
      case 'update':
        return this.transport?.update({ ...order.request, sheet: this.sheet });
      case 'prepare':
        return this.prepare(order);
      case 'stop':
        return this.stop();
      case 'audition':
        return this.audition(order.request);
      case 'ports':
        return this.reply({ ports: listPorts() });
      case 'output':
        return this.connection.choose(order.choice);
      case 'retry-sound-card':
        return this.connection.retrySoundCard();
      case 'input':
        return this.keyboard.choose(order.name);
      case 'close':
        return this.close();
    }
  }

  private async audition(request: AuditionRequest): Promise<void> {
    this.endAudition?.();
    // On other systems opening a port can take long enough to be heard.
    const hasPaused = performance.now() - this.lastAudition > PORT_CHECK_MS && process.platform === 'linux';
    if (hasPaused && !this.transport && !this.keyboard.isOpen) await this.connection.renew();
    this.lastAudition = performance.now();
    this.keyboard.playLike(request.sheet, request.part);
    this.endAudition = playAudition(
      request,
      this.sonorityOf,
      this.styleOf,
      this.sender,
      this.transport !== undefined,
      () => {
        if (!this.transport) this.checkPorts();
      },
    );
  }

  private transportFor(request: PlayOrder['request']): Transport {
    const { sheet, sender } = this;
    const whenHeard = (act: () => void): unknown =>
      sender.output.latency > 0 ? setTimeout(act, sender.output.latency) : act();
    const transport: Transport = new Transport(
      { ...request, sheet },
      this.sonorityOf,
      this.styleOf,
      this.improviser,
      sender,
      {
        onPlayhead: (event) => {
          const { run } = this;
          whenHeard(() => this.reply({ event, run }));
        },
        onReach: (...place) => this.recording?.reach(...place),
        onEnd: () => whenHeard(() => this.transport === transport && this.finish()),
        onSpareTime: () => this.checkPorts(),
      },
    );
    return transport;
  }

  /** Waiting for the improviser would hold up a key, so traded fours are prepared without it, which warms the band up. */
  private prepare({ request, programs }: PlayOrder): void {
    this.sender.output.expect?.(programs);
    prepareFirstTurn({ ...request, sheet: this.sheet }, this.improviser);
    const untraded = { ...request, practice: { ...request.practice, tradeFours: false } };
    this.prepared = { request: untraded, transport: this.transportFor(untraded) };
  }

  private async play({ run, request, programs }: Extract<Order, { type: 'play' }>): Promise<void> {
    this.stop();
    this.run = run;
    const { sheet, sender, prepared } = this;
    this.prepared = undefined;
    await this.connection.renew();
    this.keyboard.reconnect();
    // The card opens while the band works out its first bars.
    const ready = sender.output.getReady?.(programs, request.isUnattended ?? false);
    const transport =
      prepared && isDeepStrictEqual(prepared.request, request)
        ? prepared.transport
        : this.transportFor(request);
    await ready;

    const [first] = request.stretches;
    if (request.recording)
      this.recording = new Recording(request.recording, sheet, sender, (band) => this.reply({ band }));
    this.transport = transport;
    transport.start();
    this.keyboard.playLike(sheet, first?.part ?? 0);
  }

  private stop(): void {
    this.endAudition?.();
    this.transport?.stop();
    if (this.recording) this.emit({ type: 'recorded', take: this.recording.finish() });
    this.endAudition = this.transport = this.recording = undefined;
  }

  private finish(problem?: string): void {
    const wasPlaying = this.transport !== undefined;
    this.stop();
    if (wasPlaying) this.emit({ type: 'stopped', problem });
  }

  private checkPorts(): void {
    if (performance.now() - this.lastPortCheck < PORT_CHECK_MS) return;
    this.lastPortCheck = performance.now();
    this.keyboard.checkPresent();
    const failure = this.sender.output.failure();
    if (failure) this.finish(failure);
    if (failure || this.connection.isAwaited)
      void this.enqueue(() => (this.transport ? undefined : this.connection.check()));
  }

  /** Ports are also checked in silence while a keyboard is in use or a lost port is awaited, since no order comes then. */
  private watch(): void {
    const isWatched = this.keyboard.isOpen || this.keyboard.isAwaited || this.connection.isAwaited;
    if (!isWatched || this.watcher) return;
    this.watcher = setTimeout(() => {
      this.watcher = undefined;
      if (!this.transport) this.checkPorts();
      this.watch();
    }, PORT_CHECK_MS / 2).unref();
  }

  private hearKey(midi: number, velocity: number): void {
    if (this.recording) this.recording.key(midi, velocity);
    else if (velocity > 0) this.emit({ type: 'key', midi, velocity });
  }
}
