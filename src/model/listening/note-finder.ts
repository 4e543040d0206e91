// Turns the sound of one player into notes as it arrives, keeping only the last few seconds.
import { PitchDetector } from 'pitchy';
import { sum } from '../sum';
import type { PitchRange } from '../theory/range';
import type { HeardNote } from './heard-note';
import { FRAME_SAMPLES, oneLine, type FramedNote, type KeyFrame } from './one-line';
import { levelOfSound, LISTENING_RATE, SampleQueue } from './samples';

/** The network takes this many samples at a time. */
export const NETWORK_SAMPLES = 43_844;
export const NETWORK_FRAMES = 172;
/** At each end it hears too little of what is around a frame. */
const EDGE_FRAMES = 15;

export type Network = (samples: Float32Array) => KeyFrame[];

/** Notes are settled when this many frames have gathered, but for those in the last of them. */
const [GATHERED_FRAMES, OPEN_FRAMES] = [1200, 200];
const PITCH_SAMPLES = 1024;
/** A note this much quieter than the loud ones is something else in the room. */
const FAINT = 0.04;

export class NoteFinder {
  private readonly sound = new SampleQueue();
  private readonly tracker = PitchDetector.forFloat32Array(PITCH_SAMPLES);
  private readonly notes: { note: HeardNote; level: number }[] = [];
  private frames: KeyFrame[] = [];
  private firstFrame = 0;

  constructor(
    private readonly network: Network,
    private readonly range: PitchRange,
  ) {}

  hear(samples: Float32Array): void {
    this.sound.push(samples);
    while (this.nextPlace() + NETWORK_SAMPLES <= this.sound.end) this.listen();
  }

  finish(): HeardNote[] {
    const total = Math.ceil(this.sound.end / FRAME_SAMPLES);
    while (this.firstFrame + this.frames.length < total) this.listen();
    this.frames = this.frames.slice(0, total - this.firstFrame);
    this.settle(oneLine(this.frames), this.frames.length);
    const levels = this.notes.map(({ level }) => level).sort((a, b) => b - a);
    const loud = levels[Math.floor(levels.length / 5)] ?? 0;
    return this.notes.filter(({ level }) => level > FAINT * loud).map(({ note }) => note);
  }

  private nextPlace(): number {
    return (this.firstFrame + this.frames.length - EDGE_FRAMES) * FRAME_SAMPLES;
  }

  private listen(): void {
    const frames = this.network(this.sound.read(this.nextPlace(), NETWORK_SAMPLES));
    this.frames.push(...frames.slice(EDGE_FRAMES, -EDGE_FRAMES));
    if (this.frames.length < GATHERED_FRAMES) return;
    const line = oneLine(this.frames);
    const open = this.frames.length - OPEN_FRAMES;
    const cut = Math.min(open, line.find(({ to }) => to > open)?.from ?? open) || open;
    this.settle(
      line.filter(({ from }) => from < cut),
      cut,
    );
  }

  private settle(line: readonly FramedNote[], cut: number): void {
    this.notes.push(...line.map((note) => this.measured(note)));
    this.frames = this.frames.slice(cut);
    this.firstFrame += cut;
    this.sound.forgetBefore(this.firstFrame * FRAME_SAMPLES - PITCH_SAMPLES);
  }

  private measured({ from, to, key }: FramedNote): { note: HeardNote; level: number } {
    const midi = this.range.low + key;
    const [first, last] = [(this.firstFrame + from) * FRAME_SAMPLES, (this.firstFrame + to) * FRAME_SAMPLES];
    const offsets: number[] = [];
    for (let place = first + FRAME_SAMPLES; place + PITCH_SAMPLES <= last; place += PITCH_SAMPLES / 2) {
      const [hertz, clarity] = this.tracker.findPitch(this.sound.read(place, PITCH_SAMPLES), LISTENING_RATE);
      const cents = 1200 * Math.log2(hertz / 440) - 100 * (midi - 69);
      if (clarity > 0.8 && Math.abs(cents) < 80) offsets.push(cents);
    }
    const cents = offsets.sort((a, b) => a - b)[offsets.length >> 1];
    const sounding = sum(this.frames.slice(from, to).map((frame) => frame.sounding[key] ?? 0)) / (to - from);
    const note = {
      start: first / LISTENING_RATE,
      end: last / LISTENING_RATE,
      midi,
      ...(cents === undefined ? {} : { cents: Math.round(cents) }),
      ...(sounding < 0.4 ? { isUnsure: true } : {}),
    };
    return { note, level: levelOfSound(this.sound.read(first, last - first)) };
  }
}
