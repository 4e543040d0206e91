// Reads a sound file piece by piece, as mono at the rate for listening.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { clockTime } from '../../model/describe/heard-notes';
import { MOST_TAKE_MINUTES } from '../../model/listening/heard-note';
import { monoMixer, resampler } from '../../model/listening/samples';
import { Refusal } from '../../model/refusal';
import { withFile } from '../../storage/failure';
import { convertedSound } from './convert-sound';
import { foreignFormat, soundHeader, type BytesAt, type SoundHeader } from './sound-headers';

interface Decoded {
  readonly channelData: readonly Float32Array[];
  readonly sampleRate: number;
}

interface Decoder {
  decode(bytes: Uint8Array): Decoded;
  flush?(): Decoded;
  free(): void;
}

export interface FileReports {
  /** The share that has been read. */
  readonly onProgress: (share: number) => void;
  /** Says why the end of the file is left out. */
  readonly onLoss: (message: string) => void;
}

const DECODERS: Record<SoundHeader['kind'], () => Promise<{ decoder(): Decoder | Promise<Decoder> }>> = {
  wav: () => import('@audio/decode-wav'),
  flac: () => import('@audio/decode-flac'),
  mp3: () => import('@audio/decode-mp3'),
  vorbis: () => import('@audio/decode-vorbis'),
  opus: () => import('@audio/decode-opus'),
};
/** Small, since this much compressed silence is already a few minutes. */
const PIECE_BYTES = 8192;
const [LEAST_RATE, MOST_RATE] = [4000, 768_000];
const MOST_SECONDS = 60 * MOST_TAKE_MINUTES;
/** A file that is this many seconds shorter than it says is still whole. */
const SLACK = 0.2;
const LIMIT = `a take may last ${MOST_TAKE_MINUTES} minutes at most`;

function readerOf(path: string, descriptor: number): BytesAt {
  return (place, count) => {
    const bytes = Buffer.alloc(count);
    return bytes.subarray(
      0,
      withFile(path, () => readSync(descriptor, bytes, 0, count, place)),
    );
  };
}

/** The decoders throw plain errors at damage, so that ends the sound, and the return value says whether it did. */
function* decodedPieces(
  decoder: Decoder,
  bytesAt: BytesAt,
  from: number,
  onPlace: (place: number) => void,
): Generator<Decoded, boolean> {
  try {
    for (let place = from, bytes; (bytes = bytesAt(place, PIECE_BYTES)).length > 0; place += bytes.length) {
      onPlace(place);
      yield decoder.decode(bytes);
    }
    if (decoder.flush) yield decoder.flush();
    return false;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return true;
  }
}

async function* soundIn(
  path: string,
  descriptor: number,
  reports: FileReports,
  isDamaged = false,
): AsyncGenerator<Float32Array, void> {
  try {
    const [bytesAt, { size }] = [readerOf(path, descriptor), fstatSync(descriptor)];
    const header = soundHeader(bytesAt, size);
    if (!header) {
      const format = foreignFormat(bytesAt);
      if (!format)
        throw new Refusal(
          `${path}: ${size === 0 ? 'the file is empty' : 'not a recording in WAV, FLAC, MP3, Ogg or M4A'}`,
        );
      const converted = convertedSound(path, format);
      return yield* soundIn(path, converted.descriptor, reports, converted.isDamaged);
    }
    const { kind, from, seconds: stated, isCut } = header;
    if (stated !== undefined && stated > MOST_SECONDS)
      throw new Refusal(`${path}: ${LIMIT}; cut it into shorter files`);

    const decoder = await (await DECODERS[kind]()).decoder();
    const pieces = decodedPieces(decoder, bytesAt, from, (place) => reports.onProgress(place / size));
    const mix = monoMixer();
    let resample: ReturnType<typeof resampler> | undefined;
    let [seconds, piece] = [0, stated === 0 ? undefined : pieces.next()];
    for (; piece && !piece.done && seconds <= MOST_SECONDS + SLACK; piece = pieces.next()) {
      const { channelData, sampleRate } = piece.value;
      if (!channelData[0]?.length) continue;
      if (sampleRate < LEAST_RATE || sampleRate > MOST_RATE)
        throw new Refusal(`${path}: its rate of ${sampleRate} samples a second is not one for music`);
      resample ??= resampler(sampleRate);
      seconds += channelData[0].length / sampleRate;
      yield resample(mix(channelData));
    }
    decoder.free();
    if (seconds === 0)
      throw new Refusal(`${path}: no sound could be read; the file is empty, cut short or damaged`);
    const kept = `so only its first ${clockTime(seconds)} was heard`;
    if (!piece?.done) reports.onLoss(`${path}: ${LIMIT}, ${kept}`);
    else if (isCut || isDamaged || piece.value || seconds < (stated ?? 0) - SLACK)
      reports.onLoss(
        `${path}: the file is cut short or damaged; the ${clockTime(seconds)} that could be read was heard`,
      );
  } finally {
    closeSync(descriptor);
  }
}

/** It goes by what the file holds, not by its name. What comes before any damage is kept. */
export function soundOfFile(path: string, reports: FileReports): AsyncGenerator<Float32Array, void> {
  const stats = withFile(path, () => statSync(path));
  if (!stats.isFile())
    throw new Refusal(
      `${path}: this is a ${stats.isDirectory() ? 'folder' : 'device or a pipe'}, not a file`,
    );
  return soundIn(
    path,
    withFile(path, () => openSync(path, 'r')),
    reports,
  );
}
