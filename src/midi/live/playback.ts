import type { SonorityOf } from '../../model/band/band-chord';
import { MUSICIANS, type PlayedNote } from '../../model/band/cue';
import { melodyTime } from '../../model/band/feel';
import { formBand, type PlayedGroup } from '../../model/band/perform';
import { startingIn, type Span } from '../../model/leadsheet/timeline';
import { EIGHTH } from '../../model/theory/duration';
import { CHANNELS, noteOff, noteOn, setUp } from '../messages';
import type { Playhead, PlayRequest } from '../requests';
import { countIn } from './count-in';
import type { Improviser } from './improviser';
import { passes, type Pass } from './passes';
import { Sequencer, type Action, type Batch } from './sequencer';
import type { Stage } from './stage';

export interface Listener {
  readonly onPlayhead: (playhead: Playhead) => void;
  readonly onEnd: () => void;
  readonly onSpareTime: () => void;
}

/** Repeats go no faster or slower than these, unless the sheet itself does. */
const [SLOWEST, FASTEST] = [30, 400];

/** Each note's end, then each note's start, so that one that ends gives way to one that starts. */
export function noteActions(
  notes: readonly PlayedNote[],
  offset: number,
  play: (note: PlayedNote, starts: boolean, time: number) => void,
): Action[] {
  return [false, true].flatMap((starts) =>
    notes.map((note) => ({
      at: (starts ? note.from : note.to) + offset,
      run: (time: number) => play(note, starts, time),
    })),
  );
}

/** The written slots that the playhead stops at: each eighth, and each note. */
function marks({ melody }: Pass, { from, to }: Span): number[] {
  const slots = new Set([from, ...startingIn(melody, { from, to }).map(({ slot }) => slot)]);
  for (let slot = Math.ceil(from / EIGHTH) * EIGHTH; slot < to; slot += EIGHTH) slots.add(slot);
  return [...slots];
}

/** One run of the transport, from `play` until it stops. */
export class Playback {
  private readonly sequencer: Sequencer;
  private now: Pick<Pass, 'part' | 'speedUp'>;
  /** What to add to a played slot of the first pass to get its place in the sequence. */
  private firstOffset = 0;

  constructor(
    private request: PlayRequest,
    private readonly sonorityOf: SonorityOf,
    private readonly improviser: Improviser,
    private readonly stage: Stage,
    private readonly listener: Listener,
  ) {
    this.now = { part: request.stretches[0]?.part ?? 0, speedUp: 0 };
    this.sequencer = new Sequencer(this.batches(), request.sheet.tempo, listener.onEnd, listener.onSpareTime);
  }

  start(): void {
    this.stage.forgetSettings();
    this.setUp(performance.now());
    this.sequencer.start();
  }

  update(changes: Partial<PlayRequest>): void {
    const { muted } = this.request.practice;
    this.request = { ...this.request, ...changes };
    this.stage.hush(
      this.request.practice.muted
        .filter((musician) => !muted.includes(musician))
        .map((musician) => CHANNELS[musician]),
    );
    this.setUp(performance.now());
  }

  stop(): void {
    this.sequencer.stop();
    this.improviser.dismiss();
    this.stage.hush(Object.values(CHANNELS));
  }

  /** The played slot of the first pass that is being heard. */
  heardSlot(): number {
    return this.sequencer.positionAt(performance.now() - this.stage.output.latency) - this.firstOffset;
  }

  private begin(pass: Pass, time: number): void {
    this.now = pass;
    this.setUp(time);
  }

  private setUp(time: number): void {
    const { sheet } = this.request;
    const tempo = Math.max(
      Math.min(SLOWEST, sheet.tempo),
      Math.min(sheet.tempo + this.now.speedUp, Math.max(FASTEST, sheet.tempo)),
    );
    this.sequencer.setTempo(tempo, time);
    for (const musician of MUSICIANS)
      for (const message of setUp(sheet, this.now.part, musician)) this.stage.send(message, time);
  }

  private readonly sound = (
    { musician, midi, velocity }: PlayedNote,
    starts: boolean,
    time: number,
  ): void => {
    const channel = CHANNELS[musician];
    this.stage.send(starts ? noteOn(channel, midi, velocity) : noteOff(channel, midi), time);
  };

  private playheadAction(pass: Pass, at: number, slot: number, countIn?: number): Action {
    const { part, shift: semitones } = pass;
    const turn = pass.turnAt(slot);
    return {
      at,
      run: () =>
        this.listener.onPlayhead({
          type: 'playhead',
          part,
          slot,
          tempo: this.sequencer.tempo,
          semitones,
          countIn,
          turn,
        }),
    };
  }

  private measureActions(pass: Pass, { notes, written }: PlayedGroup, offset: number): Action[] {
    return [
      ...noteActions(notes, offset, (note, starts, time) => {
        if (!this.request.practice.muted.includes(note.musician)) this.sound(note, starts, time);
      }),
      ...marks(pass, written).map((slot) =>
        this.playheadAction(pass, melodyTime(pass.sheet, pass.melody, slot) + offset, slot),
      ),
    ];
  }

  private *batches(): Generator<Batch, void> {
    const band = formBand(this.sonorityOf);
    let end: number | undefined;
    for (const pass of passes(() => this.request, this.improviser)) {
      const start = melodyTime(pass.sheet, pass.melody, pass.from);
      if (end === undefined) {
        const counts = this.request.practice.countIn || this.request.recording;
        const { slots, clicks } = counts ? countIn(pass.sheet.meter, start) : { slots: 0, clicks: [] };
        this.firstOffset = slots - start;
        end = slots;
        const beats = clicks.map(({ from, beat }) => this.playheadAction(pass, from, pass.from, beat));
        if (counts) yield { to: end, actions: [...noteActions(clicks, 0, this.sound), ...beats] };
      }
      const offset: number = end - start;
      let opening: Action[] = [{ at: end, run: (time) => this.begin(pass, time) }];
      for (const measure of band(pass)) {
        end = measure.to + offset;
        yield { to: end, actions: [...opening, ...this.measureActions(pass, measure, offset)] };
        opening = [];
        pass.reach(measure.written.to);
      }
    }
  }
}
