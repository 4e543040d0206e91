// The sound of a take together with the band's, for the sound card or a WAV file.
import { setImmediate } from 'node:timers/promises';
import type { SentMessage } from '../../midi/requests';
import { timeOnClock } from '../../model/listening/clocks';
import { resampler } from '../../model/listening/samples';
import { findCard } from '../card';
import { newWav, WAV_HEADER_BYTES } from '../listening/wav-file';
import { FRAME_BYTES, loadSynthesizer, SAMPLE_RATE } from '../synthesizer';
import { MICROPHONE_RATE } from './device';
import type { MicrophoneEvent } from './orders';
import type { TakeMoment } from './take-clock';

/** The band is kept as its notes, and played again. That takes little memory, and serves a synth at a port too. */
export interface TakeSound {
  readonly samples: Int16Array;
  /** From 0 to 1. */
  readonly peak: number;
  readonly messages: readonly SentMessage[];
  readonly moments: readonly TakeMoment[];
}

/** The player is a little louder than the band, and the two together never clip. */
const [PLAYER_PEAK, BAND_GAIN] = [0.55, 0.5];
/** Turning a quiet take up by more would only bring up its noise. */
const MOST_GAIN = 16;
/** No key waits to be heard, and the first use of an instrument takes a while. */
const BUFFER_MS = 250;
const PLAYHEAD_MS = 50;
const STEP_FRAMES = SAMPLE_RATE / 4;

function framesOf({ samples }: TakeSound): number {
  return Math.floor((samples.length * SAMPLE_RATE) / MICROPHONE_RATE);
}

/** Gives a function that gives the player's next so many frames, at the synthesizer's rate. */
function playerReader({ samples, peak }: TakeSound): (frames: number) => Float32Array {
  const gain = Math.min(MOST_GAIN, PLAYER_PEAK / peak);
  const resample = resampler(MICROPHONE_RATE, SAMPLE_RATE);
  let [read, ready] = [0, new Float32Array(0)];
  return (frames) => {
    while (ready.length < frames) {
      const more = resample(new Float32Array(frames).map((_, index) => gain * (samples[read + index] ?? 0)));
      const joined = new Float32Array(ready.length + more.length);
      joined.set(ready);
      joined.set(more, ready.length);
      [read, ready] = [read + frames, joined];
    }
    const next = ready.subarray(0, frames);
    ready = ready.subarray(frames);
    return next;
  };
}

/** Gives a function that fills a buffer with the next of the take and the band. */
async function loadMixer(sound: TakeSound): Promise<(pcm: Buffer) => void> {
  const synth = await loadSynthesizer();
  const readPlayer = playerReader(sound);
  const frameOf = ({ seconds }: SentMessage): number =>
    Math.round(SAMPLE_RATE * timeOnClock(sound.moments, 'due', 'recorded', seconds));
  let [done, sent] = [0, 0];
  return (pcm) => {
    const frames = pcm.length / FRAME_BYTES;
    for (let at = 0; at < frames;) {
      const next = sound.messages[sent];
      const until = Math.min(frames, next ? frameOf(next) - done : frames);
      if (next && until <= at) {
        synth.send(next.message);
        sent++;
      } else synth.render(pcm.subarray(at * FRAME_BYTES, (at = until) * FRAME_BYTES));
    }
    readPlayer(frames).forEach((sample, frame) => {
      for (const at of [frame * FRAME_BYTES, frame * FRAME_BYTES + 2])
        pcm.writeInt16LE(
          Math.max(-0x8000, Math.min(0x7fff, Math.round(sample + BAND_GAIN * pcm.readInt16LE(at)))),
          at,
        );
    });
    done += frames;
  };
}

/** Gives a function that stops it. */
export async function replay(sound: TakeSound, emit: (event: MicrophoneEvent) => void): Promise<() => void> {
  const [openCard, mix] = await Promise.all([findCard(), loadMixer(sound)]);
  let frames = 0;
  const close = openCard(BUFFER_MS, {
    render(count) {
      const pcm = Buffer.alloc(count * FRAME_BYTES);
      mix(pcm);
      frames += count;
      return pcm;
    },
    onFailure: () => end('the sound card has stopped answering'),
  });
  const timer = setInterval(() => {
    const heard = frames / SAMPLE_RATE - BUFFER_MS / 1000;
    if (heard * SAMPLE_RATE >= framesOf(sound)) return end();
    emit({ type: 'replaying', seconds: timeOnClock(sound.moments, 'recorded', 'due', heard) });
  }, PLAYHEAD_MS);
  function stop(): void {
    clearInterval(timer);
    close();
  }
  function end(problem?: string): void {
    stop();
    emit({ type: 'replayed', problem });
  }
  return stop;
}

/** Progress runs from 0 to 1, and the event loop keeps turning. */
export async function takeAsWav(sound: TakeSound, onProgress: (share: number) => void): Promise<Buffer> {
  const mix = await loadMixer(sound);
  const wav = newWav(framesOf(sound));
  const pcm = wav.subarray(WAV_HEADER_BYTES);
  for (let at = 0; at < pcm.length; at += STEP_FRAMES * FRAME_BYTES) {
    onProgress(at / pcm.length);
    mix(pcm.subarray(at, at + STEP_FRAMES * FRAME_BYTES));
    await setImmediate();
  }
  return wav;
}
