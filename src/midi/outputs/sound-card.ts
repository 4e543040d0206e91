import { existsSync, readdirSync } from 'node:fs';
import type { WriteFn } from '@audio/speaker';
import { Refusal } from '../../model/refusal';
import { SAMPLE_RATE } from '../synthesizer';

/** Takes the size of its buffer in milliseconds. */
export type OpenCard = (bufferSize: number) => WriteFn;

const DESCRIPTORS = '/proc/self/fd';

/** Only Linux tells, and only there is a machine without a sound card common. */
function openFiles(): number {
  return existsSync(DESCRIPTORS) ? readdirSync(DESCRIPTORS).length : NaN;
}

/**
 * Gives a function that opens the default card. Without one the library plays to nobody, and its released
 * binaries cannot list cards. What gives it away is that it has opened no device and no connection.
 */
export async function findSoundCard(): Promise<OpenCard> {
  const library = await import('@audio/speaker').catch(() => undefined);
  function open(bufferSize: number): WriteFn {
    const before = openFiles();
    const write = library?.default({ sampleRate: SAMPLE_RATE, bufferSize, backend: 'miniaudio' });
    if (write && openFiles() !== before) return write;
    write?.close();
    throw new Refusal('no sound card');
  }
  try {
    open(100).close();
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('no usable sound card');
  }
  return open;
}
