// Records one take from a microphone: keeps its sound in memory, and has it listened to as it arrives.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { systemSeconds, type BandNews, type SentMessage } from '../../midi/requests';
import { timeOnClock } from '../../model/listening/clocks';
import { isClipped } from '../../model/listening/tuner';
import type { Instrument } from '../../model/theory/instruments';
import type { Hearing } from '../listening/listener';
import { SAMPLE_RATE } from '../synthesizer';
import { MICROPHONE_RATE } from './device';
import type { ListenerOrder, ListenerWorkerData } from './listener-worker';
import type { HeardTake } from './orders';
import { TakeClock } from './take-clock';
import type { TakeSound } from './take-sound';

/** Its sound then takes 160 MB. */
export const LONGEST_TAKE_MINUTES = 60;
/** A few clipped samples do no harm. */
const MOST_CLIPPED_SHARE = 0.001;
const PROGRESS_MS = 1000;

export class Recorder {
  readonly clock = new TakeClock();
  /** The system gives memory only for the part that has been written. */
  private readonly samples = new Int16Array(LONGEST_TAKE_MINUTES * 60 * MICROPHONE_RATE);
  private length = 0;
  private peak = 0;
  private clipped = 0;
  private bandSeconds = 0;
  private readonly messages: SentMessage[] = [];
  private readonly done = new Int32Array(new SharedArrayBuffer(4));
  private readonly listener: Worker;
  /** Missing if the thread has failed. */
  private readonly hearing: Promise<Hearing | undefined>;

  constructor(instrument: Instrument, hasBandSound: boolean) {
    const workerData: ListenerWorkerData = {
      done: this.done,
      instrument,
      rate: MICROPHONE_RATE,
      ...(hasBandSound && { bandRate: SAMPLE_RATE }),
    };
    this.listener = new Worker(new URL('listener-worker.js', import.meta.url), { workerData });
    this.hearing = once(this.listener, 'message').then(
      ([hearing]) => hearing as Hearing,
      () => undefined,
    );
  }

  get isFull(): boolean {
    return this.length === this.samples.length;
  }

  hear(piece: Float32Array): void {
    const samples = piece.slice(0, this.samples.length - this.length);
    for (const sample of samples) {
      this.samples[this.length++] = sample * 0x8000;
      this.peak = Math.max(this.peak, Math.abs(sample));
      if (isClipped(sample)) this.clipped++;
    }
    this.clock.noteArrival(this.length / MICROPHONE_RATE, systemSeconds());
    this.tell({ type: 'player', samples });
  }

  hearBand(news: BandNews): void {
    if (news.type === 'band-sound') {
      this.clock.noteBand(this.bandSeconds, news.seconds);
      this.bandSeconds += news.samples.length / SAMPLE_RATE;
      this.tell({ type: 'band', samples: news.samples });
    } else if (news.type === 'band-notes') {
      this.clock.latency = news.latency;
      this.messages.push(...news.messages);
    }
  }

  async finish(onProgress: (share: number) => void): Promise<{ heard: HeardTake; sound: TakeSound }> {
    this.tell({ type: 'finish' });
    const timer = setInterval(
      () => onProgress(Atomics.load(this.done, 0) / Math.max(1, this.length)),
      PROGRESS_MS,
    );
    const hearing = await this.hearing;
    clearInterval(timer);
    void this.listener.terminate();
    const { moments, isDelayKnown } = this.clock.moments(hearing?.bandTimes);
    const due = (seconds: number): number => timeOnClock(moments, 'recorded', 'due', seconds);
    const notes =
      hearing?.notes.map((note) => ({ ...note, start: due(note.start), end: due(note.end) })) ?? [];
    const warning = hearing
      ? this.soundWarning()
      : 'the take could not be listened to, but it can be heard and saved';
    return {
      heard: { notes, isDelayKnown, warning },
      sound: {
        samples: this.samples.subarray(0, this.length),
        peak: this.peak,
        messages: this.messages,
        moments,
      },
    };
  }

  private soundWarning(): string | undefined {
    if (this.peak === 0 && this.length > 0)
      return "the microphone gave only silence; see whether it is muted, or the system's privacy settings forbid it";
    const isTooLoud = this.clipped > MOST_CLIPPED_SHARE * this.length;
    return isTooLoud ? 'the take was too loud for the microphone; turn it down or stand back' : undefined;
  }

  private tell(order: ListenerOrder): void {
    this.listener.postMessage(order);
  }
}
