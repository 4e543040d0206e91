// The header of a WAV file of the synthesizer's sound.
import { FRAME_BYTES, SAMPLE_RATE } from '../synthesizer';

export const WAV_HEADER_BYTES = 44;

/** A silent file of 16-bit stereo, whose samples come after the header. */
export function newWav(frames: number): Buffer {
  const wav = Buffer.alloc(WAV_HEADER_BYTES + frames * FRAME_BYTES);
  wav.write('RIFF', 0);
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.write('WAVEfmt ', 8);
  wav.writeUInt32LE(16, 16);
  wav.writeUInt16LE(1, 20); // PCM
  wav.writeUInt16LE(2, 22); // channels
  wav.writeUInt32LE(SAMPLE_RATE, 24);
  wav.writeUInt32LE(SAMPLE_RATE * FRAME_BYTES, 28);
  wav.writeUInt16LE(FRAME_BYTES, 32);
  wav.writeUInt16LE(16, 34); // bits
  wav.write('data', 36);
  wav.writeUInt32LE(wav.length - WAV_HEADER_BYTES, 40);
  return wav;
}
