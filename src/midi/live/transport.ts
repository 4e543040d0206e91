// Plays a request from its count-in to its end, and reports the playhead.
import { asPlayed } from '../../model/band/as-played';
import { countInBefore, metronomeClicks } from '../../model/band/clicks';
import { mutedIn, playedForm, type Pass } from '../../model/band/passes';
import { MUSICIANS } from '../../model/band/played-note';
import { melodyTime } from '../../model/band/feel';
import { withFittingBass } from '../../model/band/instruments';
import { performChart, type PlayedGroup } from '../../model/band/perform';
import type { StyleOf } from '../../model/band/style/style';
import { barAt } from '../../model/leadsheet/form';
import { startingIn, type Span } from '../../model/leadsheet/timeline';
import { EIGHTH } from '../../model/theory/duration';
import type { SonorityOf } from '../../model/vocabulary/sonority';
import { CHANNELS, noteMessages, setUp } from '../messages';
import type { Output, Sender } from '../output';
import type { Playhead, PlayRequest } from '../requests';
import type { Improviser } from './improviser';
import { passes, type LivePass } from './passes';
import { sending, Sequencer, type Batch, type TimedAction } from './sequencer';

interface Listener {
  readonly onPlayhead: (playhead: Playhead) => void;
  /** At each group of beats, each change of tempo, and each end of a pass. */
  readonly onReach: (pass: Pass, slot: number, time: number) => void;
  readonly onEnd: () => void;
  readonly onSpareTime: () => void;
}

/** The written slots that the playhead stops at: each eighth, and each note. */
function marks({ sheet, melody }: LivePass, { from, to }: Span): number[] {
  if (from === to) return [];
  const slots = new Set([from, ...startingIn(melody, { from, to }).map(({ slot }) => slot)]);
  for (let slot = barAt(sheet, from).from; slot < to; slot += EIGHTH) if (slot > from) slots.add(slot);
  return [...slots];
}

/** One run of the transport, from `play` until it stops. Its first bars are worked out when it is made. */
export class Transport {
  private readonly sequencer: Sequencer;
  /** The pass that is being played, from the written slot where its current group of beats starts. */
  private now?: Pass;
  /** Beats a minute, and how many times more slowly they pass under a fermata. */
  private tempo = 0;
  private slowing = 1;
  /** What to add to a played slot of that pass to get its place in the sequence. */
  private offset = 0;
  /** Whether the count-in is over. */
  private hasStarted = false;

  constructor(
    private request: PlayRequest,
    private readonly sonorityOf: SonorityOf,
    private readonly styleOf: StyleOf,
    private readonly improviser: Improviser,
    private readonly sender: Sender,
    private readonly listener: Listener,
  ) {
    this.sequencer = new Sequencer(this.batches(), request.sheet.tempo, listener.onEnd, listener.onSpareTime);
    this.sequencer.prepare();
  }

  start(): void {
    this.sender.forgetSettings();
    this.setUp(performance.now());
    this.sequencer.start();
  }

  update(changes: Partial<PlayRequest>): void {
    const muted = mutedIn(this.request);
    this.request = { ...this.request, ...changes };
    this.sender.silence(
      mutedIn(this.request)
        .filter((musician) => !muted.includes(musician))
        .map((musician) => CHANNELS[musician]),
    );
    this.setUp(performance.now());
  }

  stop(): void {
    this.reportPlace(performance.now());
    this.sequencer.stop();
    this.improviser.forget();
    this.sender.silence(Object.values(CHANNELS));
  }

  private reportPlace(time: number): void {
    if (this.now && this.hasStarted)
      this.listener.onReach(this.now, this.sequencer.positionAt(time) - this.offset, time);
  }

  /** The sender drops any setting that has not changed. */
  private setUp(time: number): void {
    if (!this.now) return;
    this.reportPlace(time);
    const sheet = withFittingBass(this.request.sheet, this.styleOf);
    this.tempo = barAt(playedForm(this.request, this.now.progress), this.now.from).tempo;
    this.sequencer.setTempo(this.tempo / this.slowing, time);
    for (const musician of MUSICIANS)
      for (const message of setUp(sheet, this.now.part, musician)) this.sender.send(message, time);
  }

  private playheadAction(pass: LivePass, at: number, slot: number, countIn?: number): TimedAction {
    const { part, progress, shift: semitones } = pass;
    const head = { part, slot, semitones, progress, countIn, turn: pass.turnAt(slot) };
    const run = (): void => {
      const next = pass.onward()?.shift;
      const nextSemitones = next === semitones ? undefined : next;
      this.listener.onPlayhead({ type: 'playhead', ...head, tempo: this.tempo, nextSemitones });
    };
    return { at, run };
  }

  private slowingAction(at: number, slowing: number): TimedAction {
    const run = (time: number): void => {
      this.slowing = slowing;
      this.setUp(time);
    };
    return { at, run };
  }

  private groupActions(pass: LivePass, group: PlayedGroup, offset: number): TimedAction[] {
    const { written, waits } = group;
    const notes = this.request.practice.exact
      ? group.notes
      : asPlayed(pass, group, playedForm(this.request, pass.progress));
    const sendUnlessMuted: Output['send'] = (message, time) => {
      const muted = mutedIn(this.request);
      if (!muted.some((musician) => CHANNELS[musician] === message.channel)) this.sender.send(message, time);
    };
    const clicks = metronomeClicks(pass.sheet, written, this.request.practice.metronome);
    return [
      ...waits.flatMap(({ from, to, slowing }) => [
        this.slowingAction(from + offset, slowing),
        this.slowingAction(to + offset, 1),
      ]),
      ...sending(noteMessages(notes), offset, sendUnlessMuted),
      ...sending(noteMessages(clicks), offset, this.sender.send),
      ...marks(pass, written).map((slot) => this.playheadAction(pass, melodyTime(pass, slot) + offset, slot)),
    ];
  }

  private *batches(): Generator<Batch, void> {
    let end: number | undefined;
    for (const pass of passes(() => this.request, this.styleOf, this.improviser)) {
      const start = melodyTime(pass, pass.from);
      if (end === undefined) {
        const counts = this.request.practice.countIn;
        const { slots, clicks } = countInBefore(pass.sheet, start, counts);
        [this.now, this.offset] = [pass, slots - start];
        end = slots;
        const beats = clicks.map(({ from, beat }) => this.playheadAction(pass, from, pass.from, beat));
        if (counts)
          yield { to: end, actions: [...sending(noteMessages(clicks), 0, this.sender.send), ...beats] };
      }
      const offset: number = end - start;
      for (const group of performChart(pass, { sheet: pass.sheet, sonorityOf: this.sonorityOf })) {
        const run = (time: number): void => {
          this.reportPlace(time);
          this.hasStarted = true;
          [this.now, this.offset] = [{ ...pass, from: group.written.from }, offset];
          this.setUp(time);
        };
        const actions: TimedAction[] = [{ at: end, run }, ...this.groupActions(pass, group, offset)];
        end = group.to + offset;
        yield { to: end, actions };
        pass.reach(group.written.to);
      }
    }
  }
}
