// Collects a take in the sound process: when the band played each bar, and the keys or the band's own sound.
import type { Pass } from '../../model/band/passes';
import { barAt } from '../../model/leadsheet/form';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import type { HeardNote } from '../../model/listening/heard-note';
import type { Take, TimedPass, TimedSlot } from '../../model/take/take';
import { secondsAt, slotAtSeconds } from '../../model/take/timed-beats';
import { QUARTER } from '../../model/theory/duration';
import type { Sender } from '../output';
import { systemSeconds, type BandNews, type SentMessage } from '../requests';

export class Recording {
  private readonly notes: HeardNote[] = [];
  private readonly passes: { readonly pass: Pass; readonly times: TimedSlot[] }[] = [];
  private readonly unreported: SentMessage[] = [];

  /** Only a microphone needs news of the band, to take its sound out and to play the take again. */
  constructor(
    private readonly source: Take['source'],
    private readonly sheet: Leadsheet,
    private readonly sender: Sender,
    private readonly report: (news: BandNews) => void,
  ) {
    if (source === 'keyboard') return;
    const { output } = sender;
    report({ type: 'band-starts', hasSound: output.tap !== undefined });
    output.tap?.((samples, time) => report({ type: 'band-sound', samples, seconds: systemSeconds(time) }));
    sender.onSent = (message, time) => this.unreported.push({ message, seconds: systemSeconds(time) });
  }

  /** A key is played along with what is heard, which was due a little earlier. */
  private get heardSeconds(): number {
    return systemSeconds(performance.now() - this.sender.output.latency);
  }

  key(midi: number, velocity: number): void {
    const now = this.heardSeconds;
    const index = this.notes.findLastIndex((note) => note.midi === midi);
    const held = this.notes[index];
    if (held?.end === Infinity) this.notes[index] = { ...held, end: now };
    if (velocity > 0) this.notes.push({ midi, velocity, start: now, end: Infinity });
  }

  /** The band is at this slot of a pass, and goes on at a steady tempo until this is called again. */
  reach(pass: Pass, slot: number, time: number): void {
    if (this.passes.at(-1)?.pass.progress !== pass.progress) this.passes.push({ pass, times: [] });
    const times = this.passes.at(-1)?.times ?? [];
    if (slot > (times.at(-1)?.slot ?? -Infinity) + 1) times.push({ slot, seconds: systemSeconds(time) });
    this.reportMessages();
  }

  /** What was played, up to the end of the beat that has been reached. */
  finish(): Take {
    const { source, sender, heardSeconds: now } = this;
    this.reportMessages();
    sender.output.tap?.(undefined);
    sender.onSent = undefined;
    const passes = this.passes
      .map(({ pass: { part, from, to, progress }, times }) => ({
        part,
        from,
        to,
        shift: progress.shift,
        times,
      }))
      .filter(({ times }) => times.length > 1)
      .map((pass) => this.upTo(pass, now))
      .filter(({ from, to }) => to > from);
    const notes = this.notes.map((note) => ({ ...note, end: Math.min(note.end, now) }));
    return { source, notes, passes, isDelayKnown: true };
  }

  private upTo(pass: TimedPass, seconds: number): TimedPass {
    const heard = Math.max(0, Math.min(pass.to, slotAtSeconds(pass, seconds) + QUARTER / 4));
    const bar = barAt(this.sheet, heard);
    const to = Math.min(pass.to, bar.to, bar.from + Math.ceil((heard - bar.from) / QUARTER) * QUARTER);
    const times = [
      ...pass.times.filter(({ slot }) => slot < to - 1),
      { slot: to, seconds: secondsAt(pass, to) },
    ];
    return { ...pass, to, times };
  }

  private reportMessages(): void {
    if (this.unreported.length === 0) return;
    const [messages, latency] = [this.unreported.splice(0), this.sender.output.latency / 1000];
    this.report({ type: 'band-notes', messages, latency });
  }
}
