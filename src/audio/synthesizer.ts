// Turns MIDI messages into samples, with the sound font.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MIDIController } from 'spessasynth_core';
import type { MidiMessage } from '../midi/messages';
import { bundledFolder } from '../storage/places';

export const SAMPLE_RATE = 44_100;
/** The most that the synthesizer renders at once. */
const BLOCK_FRAMES = 128;
/** Two channels of 16 bits. */
export const FRAME_BYTES = 4;
/** A lower peak is silence. */
export const INAUDIBLE = 0.0005;

const GAIN = 2.8;
/** Loud passages are turned down to this, and back up over about half a second. */
const CEILING = 0.9;
const RECOVERY = 1 + 1 / SAMPLE_RATE;

export interface Synthesizer {
  send(message: MidiMessage): void;
  /** Decodes the samples of an instrument's key, which otherwise holds up its first use. */
  warmUp(program: number | 'drums', key: number): void;
  /** Fills a buffer with 16-bit stereo, and gives its peak from 0 to 1. */
  render(pcm: Buffer): number;
}

function loadSoundFont(): ArrayBuffer {
  // A file this large has a buffer to itself.
  return readFileSync(join(bundledFolder('dist'), 'FluidR3Mono_GM.sf3')).buffer;
}

/** Reverb and chorus take three quarters of its time. */
export async function loadSynthesizer({ hasEffects = true } = {}): Promise<Synthesizer> {
  const { SoundBankLoader, SpessaSynthProcessor } = await import('spessasynth_core');
  const synth = new SpessaSynthProcessor(SAMPLE_RATE, { eventsEnabled: false, effectsEnabled: hasEffects });
  await synth.processorInitialized;
  const bank = SoundBankLoader.fromArrayBuffer(loadSoundFont());
  synth.soundBankManager.addSoundBank(bank, 'main');
  const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  let gain = GAIN;

  return {
    send(message) {
      const { type, channel } = message;
      if (type === 'programChange') synth.programChange(channel, message.programNumber);
      else if (type === 'controller')
        synth.controllerChange(channel, message.controllerType as MIDIController, message.value);
      else if (type === 'noteOn') synth.noteOn(channel, message.noteNumber, message.velocity);
      else synth.noteOff(channel, message.noteNumber);
    },
    warmUp(program, key) {
      const preset = bank.presets.find(({ isDrum, bankMSB, program: own }) =>
        program === 'drums' ? isDrum && own === 0 : !isDrum && bankMSB === 0 && own === program,
      );
      preset?.preload(key, key);
    },
    render(pcm) {
      let peak = 0;
      for (let start = 0; start < pcm.length; start += BLOCK_FRAMES * FRAME_BYTES) {
        const frames = Math.min(BLOCK_FRAMES, (pcm.length - start) / FRAME_BYTES);
        synth.process(left.fill(0), right.fill(0), 0, frames);
        for (let frame = 0; frame < frames; frame++) {
          const [l, r] = [left[frame] ?? 0, right[frame] ?? 0];
          const level = Math.max(Math.abs(l), Math.abs(r));
          gain = Math.min(GAIN, gain * RECOVERY, CEILING / level);
          peak = Math.max(peak, level * gain);
          pcm.writeInt16LE(Math.round(l * gain * 0x7fff), start + frame * FRAME_BYTES);
          pcm.writeInt16LE(Math.round(r * gain * 0x7fff), start + frame * FRAME_BYTES + 2);
        }
      }
      return peak;
    },
  };
}
