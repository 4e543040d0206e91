// The built-in synthesizer as a MIDI output.
import { Worker } from 'node:worker_threads';
import type { MidiMessage, Programs } from '../midi/messages';
import type { Output, SoundTap } from '../midi/output';
import { BUILT_IN } from '../midi/requests';
import { Refusal } from '../model/refusal';

export interface SpeakerWorkerData {
  /** Becomes 1 when the card has been given back. */
  readonly closed: Int32Array;
  /** What the times of messages count from. */
  readonly timeOrigin: number;
}

export type SpeakerOrder =
  | { readonly type: 'send'; readonly message: MidiMessage; readonly time?: number }
  | { readonly type: 'expect'; readonly programs: Programs }
  | { readonly type: 'get-ready'; readonly programs: Programs; readonly isUnattended: boolean }
  | { readonly type: 'tap'; readonly isOn: boolean }
  | { readonly type: 'close' };

export type SpeakerReply =
  | { readonly type: 'ready' }
  | { readonly type: 'latency'; readonly latency: number }
  | { readonly type: 'sound'; readonly samples: Float32Array; readonly time: number }
  | { readonly type: 'failed'; readonly problem?: string };

const CLOSING_MS = 500;

/** The built-in synthesizer. It has a thread of its own, since the card cannot wait while the band works out a strain. */
class Speaker implements Output {
  readonly name = BUILT_IN;
  latency = 0;

  private problem?: string;
  private readonly data: SpeakerWorkerData = {
    closed: new Int32Array(new SharedArrayBuffer(4)),
    timeOrigin: performance.timeOrigin,
  };
  private readonly worker = new Worker(new URL('speaker-worker.js', import.meta.url), {
    workerData: this.data,
  });
  private onReady?: () => void;
  private onSound?: SoundTap;

  constructor() {
    this.worker.on('message', (reply: SpeakerReply) => this.hear(reply));
    this.worker.on('error', () => this.hear({ type: 'failed' }));
  }

  /** Also resolves if it has failed. */
  whenReady(): Promise<void> {
    return new Promise((resolve) => (this.problem ? resolve() : (this.onReady = resolve)));
  }

  send(message: MidiMessage, time?: number): void {
    this.post({ type: 'send', message, time });
  }

  expect(programs: Programs): void {
    this.post({ type: 'expect', programs });
  }

  getReady(programs: Programs, isUnattended: boolean): Promise<void> {
    this.post({ type: 'get-ready', programs, isUnattended });
    return this.whenReady();
  }

  tap(onSound: SoundTap | undefined): void {
    this.onSound = onSound;
    this.post({ type: 'tap', isOn: onSound !== undefined });
  }

  failure(): string | undefined {
    return this.problem;
  }

  /** Waits, since a process cannot end while a write to its card is unfinished. */
  close(): void {
    this.post({ type: 'close' });
    Atomics.wait(this.data.closed, 0, 0, CLOSING_MS);
  }

  private post(order: SpeakerOrder): void {
    this.worker.postMessage(order);
  }

  private hear(reply: SpeakerReply): void {
    if (reply.type === 'sound') return this.onSound?.(reply.samples, reply.time);
    if (reply.type === 'latency') return void (this.latency = reply.latency);
    if (reply.type === 'failed') this.problem = reply.problem ?? 'the built-in synthesizer has failed';
    this.onReady?.();
  }
}

export async function openSpeaker(): Promise<Output> {
  const speaker = new Speaker();
  await speaker.whenReady();
  const failure = speaker.failure();
  if (failure) throw new Refusal(failure);
  return speaker;
}
