// Tells from its first bytes what kind of sound file a file is, and how long it says that it is.

/** Up to `count` bytes of the file. */
export type BytesAt = (place: number, count: number) => Buffer;

export interface SoundHeader {
  readonly kind: 'wav' | 'flac' | 'mp3' | 'vorbis' | 'opus';
  /** Where the decoder starts, after any tag. */
  readonly from: number;
  /** Missing where the file does not say, or is known to be cut short. */
  readonly seconds?: number;
  /** Whether the end is missing. A file may also turn out shorter than it says. */
  readonly isCut?: boolean;
  /** Samples at the start that were not recorded, and that the decoder does not know to leave out. */
  readonly padding?: number;
}

/** Files that another program must convert, by ffmpeg's name for their format. */
const FOREIGN: Readonly<Record<string, RegExp>> = {
  mov: /^[^]{4}ftyp/,
  aac: /^\xff[\xf0\xf1\xf8\xf9]/,
  aiff: /^FORM[^]{4}AIF/,
  caf: /^caff/,
  matroska: /^.E\xdf\xa3/,
};
const HEAD_BYTES = 128;
const MOST_WAV_CHUNKS = 100;
const LONGEST_OGG_PAGE = 65_307;
const OPUS_RATE = 48_000;
/** In samples: the usual encoder's and the decoder's, for a file that does not state its own. */
const MP3_DELAY = 576 + 529;

/** Always of the same length, so that a field past the end of a file reads as zero. */
function headAt(bytesAt: BytesAt, place: number): Buffer {
  return Buffer.concat([bytesAt(place, HEAD_BYTES)], HEAD_BYTES);
}

/** An ID3 tag gives its size in four bytes of seven bits. */
function pastTag(bytesAt: BytesAt): number {
  const head = headAt(bytesAt, 0);
  if (head.toString('latin1', 0, 3) !== 'ID3') return 0;
  return 10 + head.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0);
}

/** A recorder that was stopped badly, or wrote to a pipe, leaves the size at nothing or at some 2 or 4 GB. */
function wavLength(bytesAt: BytesAt, from: number, size: number): Pick<SoundHeader, 'seconds' | 'isCut'> {
  let [place, bytesPerSecond] = [from + 12, 0];
  for (let chunks = 0; chunks < MOST_WAV_CHUNKS && place < size; chunks++) {
    const head = headAt(bytesAt, place);
    const [name, stated, left] = [head.toString('latin1', 0, 4), head.readUInt32LE(4), size - place - 8];
    if (name === 'fmt ') bytesPerSecond = head.readUInt32LE(16);
    if (name === 'data' && bytesPerSecond > 0) {
      const isStated = stated > 0 && stated < 0x7fff0000;
      return {
        seconds: (isStated ? Math.min(stated, left) : left) / bytesPerSecond,
        isCut: isStated && stated > left,
      };
    }
    place += 8 + stated + (stated % 2);
  }
  return { seconds: 0, isCut: true };
}

function flacSeconds(head: Buffer): number | undefined {
  const rate = head.readUIntBE(18, 3) >> 4;
  return (head.readUIntBE(21, 5) % 2 ** 36) / rate || undefined;
}

/** Most encoders put the number of frames in the first one. */
function mp3Seconds(head: Buffer): number | undefined {
  const tag = head.toString('latin1', 0, 40).search(/Xing|Info/);
  if (tag < 0 || head.readUInt32BE(tag + 4) % 2 === 0) return undefined;
  const slowness = [4, 0, 2, 1][(head.readUInt8(1) >> 3) & 3] ?? 0;
  const rate = ([44_100, 48_000, 32_000][(head.readUInt8(2) >> 2) & 3] ?? 0) / slowness;
  // Two frames or so are the encoder's own padding.
  return (Math.max(0, head.readUInt32BE(tag + 8) - 3) * (slowness === 1 ? 1152 : 576)) / rate || undefined;
}

/** The last page says that it is the last, and how many samples there are. */
function oggLength(bytesAt: BytesAt, size: number, rate: number): Pick<SoundHeader, 'seconds' | 'isCut'> {
  const tail = bytesAt(Math.max(0, size - LONGEST_OGG_PAGE), LONGEST_OGG_PAGE);
  const page = tail.subarray(Math.max(0, tail.lastIndexOf('OggS\0')));
  if (page.length < 27 || (page.readUInt8(5) & 4) === 0) return { isCut: true };
  return { seconds: Number(page.readBigInt64LE(6)) / rate };
}

/** Nothing for a file that we cannot decode ourselves. */
export function soundHeader(bytesAt: BytesAt, size: number): SoundHeader | undefined {
  const from = pastTag(bytesAt);
  const head = headAt(bytesAt, from);
  const text = head.toString('latin1');
  if (/^RIFF[^]{4}WAVE/.test(text)) return { kind: 'wav', from, ...wavLength(bytesAt, from, size) };
  if (text.startsWith('fLaC')) return { kind: 'flac', from, seconds: flacSeconds(head) };
  if (/^OggS[^]{25}vorbis/.test(text))
    return { kind: 'vorbis', from, ...oggLength(bytesAt, size, head.readUInt32LE(40)) };
  if (/^OggS[^]{24}OpusHead/.test(text))
    return { kind: 'opus', from, ...oggLength(bytesAt, size, OPUS_RATE) };
  // Some taggers leave zeros between the tag and the first frame.
  const isMp3 = /^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/.test(text) || (from > 0 && text.startsWith('\0'));
  if (!isMp3) return undefined;
  return {
    kind: 'mp3',
    from,
    seconds: mp3Seconds(head),
    padding: /Xing|Info|^\0/.test(text) ? 0 : MP3_DELAY,
  };
}

export function foreignFormat(bytesAt: BytesAt): string | undefined {
  const text = headAt(bytesAt, pastTag(bytesAt)).toString('latin1');
  return Object.keys(FOREIGN).find((name) => FOREIGN[name]?.test(text));
}
