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
}

export interface FileReports {
  /** How many seconds the file seems to last, from what has been read. */
  readonly onLength: (seconds: number) => void;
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

/** At damage a decoder throws a plain error, which ends the sound, or prints one and goes on. */
function* decodedPieces(
  decoder: Decoder,
  bytesAt: BytesAt,
  from: number,
  onDamage: () => void,
): Generator<Decoded & { place: number }> {
  const { error: printError } = console;
  for (let place = from, isLast = false; !isLast; place += PIECE_BYTES) {
    const bytes = bytesAt(place, PIECE_BYTES);
    isLast = bytes.length === 0;
    let decoded;
    console.error = onDamage;
    try {
      decoded = isLast ? decoder.flush?.() : decoder.decode(bytes);
    } catch {
      return onDamage();
    } finally {
      console.error = printError;
    }
    if (decoded?.channelData[0]?.length) yield { ...decoded, place };
  }
}

async function* decodedSound(
  path: string,
  bytesAt: BytesAt,
  size: number,
  header: SoundHeader,
  reports: FileReports,
): AsyncGenerator<Float32Array, void> {
  const { kind, from, seconds: stated } = header;
  const unreadable = new Refusal(`${path}: no sound could be read; the file is empty, cut short or damaged`);
  if (stated === 0) throw unreadable;
  if (stated !== undefined && stated > MOST_SECONDS)
    throw new Refusal(`${path}: ${LIMIT}; cut it into shorter files`);

  const decoder = await (await DECODERS[kind]()).decoder();
  const mix = monoMixer();
  let resample: ReturnType<typeof resampler> | undefined;
  let { isCut, padding = 0 } = header;
  let seconds = 0;
  for (const { channelData, sampleRate, place } of decodedPieces(
    decoder,
    bytesAt,
    from,
    () => (isCut = true),
  )) {
    if (sampleRate < LEAST_RATE || sampleRate > MOST_RATE)
      throw new Refusal(`${path}: its rate of ${sampleRate} samples a second is not one for music`);
    if (seconds > MOST_SECONDS + SLACK) return reports.onLoss(`${path}: ${LIMIT}, so the rest was left out`);
    const mono = mix(channelData);
    seconds += mono.length / sampleRate;
    reports.onLength(stated ?? seconds / Math.min(1, (place + PIECE_BYTES) / size));
    resample ??= resampler(sampleRate);
    yield resample(mono.subarray(padding));
    padding = Math.max(0, padding - mono.length);
  }
  if (seconds === 0) throw unreadable;
  if (isCut || seconds < (stated ?? 0) - SLACK)
    reports.onLoss(
      `${path}: the file is cut short or damaged; the ${clockTime(seconds)} that could be read was heard`,
    );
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
    if (header)
      return yield* decodedSound(
        path,
        bytesAt,
        size,
        { ...header, isCut: header.isCut || isDamaged },
        reports,
      );
    const format = foreignFormat(bytesAt);
    if (!format)
      throw new Refusal(
        `${path}: ${size === 0 ? 'the file is empty' : 'not a recording in WAV, FLAC, MP3, Ogg or M4A'}`,
      );
    const converted = convertedSound(path, format);
    yield* soundIn(path, converted.descriptor, reports, converted.isDamaged);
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
