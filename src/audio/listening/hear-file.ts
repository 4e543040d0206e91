// Listens to a whole recording, alone or with the backing track that it was played to.
import { bandStartIn } from '../../model/listening/band-times';
import { timeOnClock } from '../../model/listening/clocks';
import type { HeardNote } from '../../model/listening/heard-note';
import { levelOfSound, LISTENING_RATE, SampleQueue } from '../../model/listening/samples';
import type { Instrument } from '../../model/theory/instruments';
import { openListener } from './listener';

/** Mono, at the rate for listening. */
type Sound = AsyncIterator<Float32Array, void>;

export interface BackingTrack {
  readonly sound: Sound;
  /** The second of the recording at which the track is thought to start. */
  readonly start: number;
}

export interface HeardFile {
  /** In seconds of the track, if there is one. */
  readonly notes: readonly HeardNote[];
  readonly isSilent: boolean;
  /** The second of the recording at which the track started, if the band could be heard. */
  readonly bandStart?: number;
}

const SECOND = LISTENING_RATE;
/** This much of the recording is searched for the band, from a little before it is expected. */
const [SEARCHED, LEEWAY] = [80 * SECOND, 15 * SECOND];
/** 70 dB below the loudest that a file can hold. */
const SILENCE = 0.0003;

/** Reads no further than it must, and never back before the last place. Past the end it gives fewer samples. */
function readerOf(sound: Sound): (from: number, count: number) => Promise<Float32Array> {
  const queue = new SampleQueue();
  return async (from, count) => {
    queue.forgetBefore(from);
    while (queue.end < from + count) {
      const piece = await sound.next();
      if (piece.done) break;
      queue.push(piece.value);
    }
    return queue.read(from, Math.max(0, Math.min(count, queue.end - from)));
  };
}

export async function hearFile(
  sound: Sound,
  instrument: Instrument,
  onHeard: (seconds: number) => void,
  track?: BackingTrack,
): Promise<HeardFile> {
  const [recording, band] = [readerOf(sound), track && readerOf(track.sound)];
  const expected = Math.round((track?.start ?? 0) * SECOND);
  const [from, bandFrom] = [Math.max(0, expected - LEEWAY), Math.max(0, -expected - LEEWAY)];
  const opening = await recording(from, band ? SEARCHED : SECOND);
  const found =
    band && bandStartIn(opening, await band(bandFrom, Math.min(SEARCHED, opening.length + 2 * LEEWAY)));
  const start = found === undefined ? expected : found + from - bandFrom;

  const listener = await openListener({ rate: LISTENING_RATE, instrument });
  // What comes before the track starts is not music.
  const first = Math.max(from, start + bandFrom);
  let isSilent = true;
  for (let place = first, piece; (piece = await recording(place, SECOND)).length > 0; place += SECOND) {
    isSilent &&= levelOfSound(piece) < SILENCE;
    if (band && found !== undefined) listener.hearBand(await band(place - start, SECOND));
    listener.hear(piece);
    onHeard(place / SECOND);
  }
  const { notes, bandTimes = [] } = listener.finish();
  const onTrack = (seconds: number): number =>
    timeOnClock(bandTimes, 'seconds', 'bandSeconds', seconds) + (first - start) / SECOND;
  return {
    notes: notes.map((note) => ({ ...note, start: onTrack(note.start), end: onTrack(note.end) })),
    isSilent,
    bandStart: found === undefined ? undefined : start / SECOND,
  };
}
