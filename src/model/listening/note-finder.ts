// Turns frames into notes as they arrive, keeping only the last few seconds of them.
import { firstIndex } from '../leadsheet/timeline';
import { median } from '../median';
import { sum } from '../sum';
import type { PitchRange } from '../theory/range';
import { FRAME_SAMPLES, pitchesNear, type SoundFrame } from './frames';
import type { HeardNote } from './heard-note';
import { oneLine, type FramedNote } from './one-line';
import { LISTENING_RATE } from './samples';

/** Notes are settled when this many frames have gathered, but for those in the last of them. */
const [GATHERED_FRAMES, OPEN_FRAMES] = [1200, 200];
/** A note this much quieter than the loud ones is something else in the room. */
const FAINT = 0.04;
/** The confidence of a sure note, and how much the pitch tracker adds to it by agreeing. */
const [SURE, AGREEMENT] = [0.45, 0.15];
/** An unsure note with no sure one within this many seconds is a noise. */
const NEARBY = 0.5;
/** Fewer frames of clear pitch than this do not tell a note's tuning. */
const TUNING_FRAMES = 5;
/** A pitch that is held for half a second was played, however softly it began. */
const HELD_FRAMES = 43;

export class NoteFinder {
  private readonly notes: { note: HeardNote; level: number }[] = [];
  private frames: SoundFrame[] = [];
  private firstFrame = 0;
  /** Whether the last note was too long to wait for, so that the frames start in the middle of it. */
  private isHeld = false;

  constructor(private readonly range: PitchRange) {}

  add(frames: readonly SoundFrame[]): void {
    this.frames = this.frames.concat(frames);
    if (this.frames.length < GATHERED_FRAMES) return;
    const line = oneLine(this.frames, this.range.low);
    const open = this.frames.length - OPEN_FRAMES;
    const unfinished = line.find(({ to }) => to > open)?.from ?? open;
    const isHeld = unfinished < OPEN_FRAMES;
    const cut = isHeld ? open : Math.min(open, unfinished);
    this.settle(line.filter(({ from }) => from < cut));
    this.isHeld = isHeld;
    this.frames = this.frames.slice(cut);
    this.firstFrame += cut;
  }

  finish(): HeardNote[] {
    this.settle(oneLine(this.frames, this.range.low));
    const levels = this.notes.map(({ level }) => level).sort((a, b) => b - a);
    const loud = levels[Math.floor(levels.length / 5)] ?? 0;
    const notes = this.notes.filter(({ level }) => level > FAINT * loud).map(({ note }) => note);
    const sure = notes.filter(({ isUnsure }) => !isUnsure);
    return notes.filter(({ start, end }) => {
      const near = sure[firstIndex(sure, (other) => other.end > start - NEARBY)];
      return near !== undefined && near.start < end + NEARBY;
    });
  }

  private settle(line: readonly FramedNote[]): void {
    const secondsAt = (frame: number): number => ((this.firstFrame + frame) * FRAME_SAMPLES) / LISTENING_RATE;
    for (const { from, to, key, attack } of line) {
      const [frames, midi] = [this.frames.slice(from, to), this.range.low + key];
      const last = this.notes.at(-1);
      if (this.isHeld && from === line[0]?.from && last?.note.midi === midi) {
        last.note = { ...last.note, end: secondsAt(to) };
        continue;
      }
      const pitches = pitchesNear(frames, midi);
      const pitch = pitches.length >= TUNING_FRAMES ? median(pitches) : undefined;
      const sound = Math.max(...frames.map(({ sounding }) => sounding[key] ?? 0));
      const confidence = attack * sound + (AGREEMENT * pitches.length) / frames.length;
      const note = {
        start: secondsAt(from),
        end: secondsAt(to),
        midi,
        ...(pitch !== undefined && { cents: Math.round(100 * (pitch - midi)) }),
        ...(confidence < SURE && pitches.length < HELD_FRAMES && { isUnsure: true }),
      };
      this.notes.push({ note, level: sum(frames.map(({ level }) => level)) / frames.length });
    }
  }
}
