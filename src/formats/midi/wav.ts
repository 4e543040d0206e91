// Records a performance on the built-in synthesizer, piece by piece or as a WAV file.
import { setImmediate } from 'node:timers/promises';
import { FRAME_BYTES, loadSynthesizer, SAMPLE_RATE } from '../../audio/synthesizer';
import { newWav, WAV_HEADER_BYTES } from '../../audio/listening/wav-file';
import { performanceClock, performanceMessages } from '../../midi/performance';
import { performanceSlots, type PerformanceOptions } from '../../model/band/perform';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { performanceOptions, type BandOptions } from './midi-file';

/** Lets the last chord ring. */
const TAIL_SECONDS = 2;
/** Most programs read no WAV file over 2 GB. */
const MOST_MINUTES = 200;
const STEP_FRAMES = SAMPLE_RATE / 4;

type WavOptions = BandOptions & { readonly exact?: boolean };

/** A recording has a player's timing and touch, unless it is to be exact. */
export function recordedOptions(given: WavOptions): PerformanceOptions {
  return performanceOptions({ ...given, asPlayed: !given.exact });
}

function framesOf(sheet: Leadsheet, options: PerformanceOptions): number {
  const clock = performanceClock(sheet, options, SAMPLE_RATE);
  return Math.round(clock(performanceSlots(sheet, options))) + TAIL_SECONDS * SAMPLE_RATE;
}

/** All the parts in turn, as 16-bit stereo, a quarter of a second at a time. */
export async function* performanceSound(
  sheet: Leadsheet,
  options: PerformanceOptions,
  hasEffects = true,
): AsyncGenerator<Buffer, void> {
  const clock = performanceClock(sheet, options, SAMPLE_RATE);
  const total = framesOf(sheet, options);
  const synth = await loadSynthesizer({ hasEffects });
  const messages = performanceMessages(sheet, options);
  let next = messages.next().value;
  for (let from = 0; from < total; from += STEP_FRAMES) {
    const frames = Math.min(STEP_FRAMES, total - from);
    const piece = Buffer.alloc(frames * FRAME_BYTES);
    let done = 0;
    for (; next; next = messages.next().value) {
      const due = Math.max(done, Math.round(clock(next.slot)) - from);
      if (due >= frames) break;
      synth.render(piece.subarray(done * FRAME_BYTES, due * FRAME_BYTES));
      synth.send(next.message);
      done = due;
    }
    synth.render(piece.subarray(done * FRAME_BYTES));
    yield piece;
  }
}

/** Progress runs from 0 to 1, and the event loop keeps turning. */
export async function renderWav(
  sheet: Leadsheet,
  given: WavOptions,
  onProgress: (share: number) => void,
): Promise<Uint8Array> {
  const options = recordedOptions(given);
  const total = framesOf(sheet, options);
  const minutes = Math.ceil(total / SAMPLE_RATE / 60);
  const remedy = options.practice?.choruses ? '; ask for fewer choruses' : '';
  if (minutes > MOST_MINUTES)
    throw new Refusal(`plays for ${minutes} minutes, and a WAV file holds ${MOST_MINUTES} at most${remedy}`);

  const wav = newWav(total);
  let done = 0;
  for await (const piece of performanceSound(sheet, options)) {
    done += piece.copy(wav, WAV_HEADER_BYTES + done);
    onProgress(done / (total * FRAME_BYTES));
    await setImmediate();
  }
  return wav;
}
