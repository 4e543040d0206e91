// The microphones of a system without PulseAudio or PipeWire, through an optional native library.
import { Refusal } from '../../model/refusal';
import { MICROPHONE_RATE, REFUSED, UNPLUGGED, type Device } from './device';

const CHUNK_FRAMES = 512;
/** ALSA lists this, and plug-ins without channels, even where there is no sound card. */
const NO_DEVICE = 'alsa:null';

export async function nativeDevices(): Promise<Device[]> {
  const { Microphone } = await import('decibri').catch(() => {
    throw new Refusal(
      'microphones need the package decibri, which is not installed or has no build for this system',
    );
  });
  const device = (id: string, name: string, isDefault: boolean, index: number): Device => ({
    id,
    name,
    isDefault,
    open({ onSound, onFailure }) {
      let hasSounded = false;
      const microphone = new Microphone({
        sampleRate: MICROPHONE_RATE,
        channels: 1,
        framesPerBuffer: CHUNK_FRAMES,
        device: index,
      });
      microphone.on('error', () => onFailure(hasSounded ? UNPLUGGED : REFUSED));
      microphone.on('data', (pcm) => {
        hasSounded = true;
        onSound(pcm);
      });
      return () => {
        microphone
          .removeAllListeners('data')
          .removeAllListeners('error')
          .on('error', () => undefined);
        microphone.stop();
      };
    },
  });
  try {
    return Microphone.devices()
      .filter(({ id, maxInputChannels }) => maxInputChannels > 0 && id !== NO_DEVICE)
      .map(({ id, name, isDefault, index }) => device(id, name, isDefault, index));
  } catch {
    // It fails where the system has no sound at all.
    return [];
  }
}
