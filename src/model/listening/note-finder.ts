// Turns frames into notes as they arrive, keeping only the last few seconds of them.
import { median } from '../median';
import { sum } from '../sum';
import type { PitchRange } from '../theory/range';
import { CLEAR_PITCH, FRAME_SAMPLES, type Frame } from './frames';
import type { HeardNote } from './heard-note';
import { oneLine, P, type FramedNote } from './one-line';
import { LISTENING_RATE } from './samples';

/** Notes are settled when this many frames have gathered, but for those in the last of them. */
const [GATHERED_FRAMES, OPEN_FRAMES] = [1200, 200];
/** A note this much quieter than the loud ones is something else in the room. */
const FAINT = 0.04;
/** Fewer frames of clear pitch than this do not tell a note's tuning. */
const TUNING_FRAMES = 5;

export class NoteFinder {
  private readonly notes: { note: HeardNote; level: number }[] = [];
  private frames: Frame[] = [];
  private firstFrame = 0;

  constructor(private readonly range: PitchRange) {}

  add(frames: readonly Frame[]): void {
    this.frames = this.frames.concat(frames);
    if (this.frames.length < GATHERED_FRAMES) return;
    const line = oneLine(this.frames, this.range.low);
    const open = this.frames.length - OPEN_FRAMES;
    const cut = Math.min(open, line.find(({ to }) => to > open)?.from ?? open) || open;
    this.settle(line.filter(({ from }) => from < cut));
    this.frames = this.frames.slice(cut);
    this.firstFrame += cut;
  }

  finish(): HeardNote[] {
    this.settle(oneLine(this.frames, this.range.low));
    const levels = this.notes.map(({ level }) => level).sort((a, b) => b - a);
    const loud = levels[Math.floor(levels.length / 5)] ?? 0;
    return this.notes.filter(({ level }) => level > FAINT * loud).map(({ note }) => note);
  }

  private settle(line: readonly FramedNote[]): void {
    for (const { from, to, key } of line) {
      const [frames, midi] = [this.frames.slice(from, to), this.range.low + key];
      const mean = (of: (frame: Frame) => number): number => sum(frames.map(of)) / frames.length;
      const onPitch = frames.filter(
        ({ pitch, clarity }) => clarity > CLEAR_PITCH && Math.abs(pitch - midi) < 1,
      );
      const pitch = onPitch.length >= TUNING_FRAMES ? median(onPitch.map((frame) => frame.pitch)) : undefined;
      const sounding = mean((frame) => frame.sounding[key] ?? 0);
      if (mean(({ clarity }) => clarity) < P.noise) continue;
      const secondsAt = (frame: number): number =>
        ((this.firstFrame + frame) * FRAME_SAMPLES) / LISTENING_RATE;
      const note = {
        start: secondsAt(from),
        end: secondsAt(to),
        midi,
        ...(pitch !== undefined && { cents: Math.round(100 * (pitch - midi)) }),
        ...(sounding < 0.4 && { isUnsure: true }),
      };
      this.notes.push({ note, level: mean(({ level }) => level) });
    }
  }
}
