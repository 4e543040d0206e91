// An open microphone: its samples, the tuner's readings, and noticing that it has stopped.
import { Tuner } from '../../model/listening/tuner';
import { Refusal } from '../../model/refusal';
import { deviceNamed, MICROPHONE_RATE, REFUSED, UNPLUGGED, type Device } from './device';
import { nativeDevices } from './native-devices';
import type { MicrophoneEvent } from './orders';
import { pulseDevices } from './pulse-devices';

const READING_MS = 80;
/** Not every system says that a microphone has gone. A Bluetooth one may take seconds to wake. */
const [STOPPED_MS, WAKING_MS] = [3000, 10_000];

export async function allDevices(): Promise<Device[]> {
  return (await pulseDevices()) ?? nativeDevices();
}

export class Microphone {
  /** Is given each piece of sound as it arrives. */
  onSound?: (samples: Float32Array) => void;

  private readonly tuner = new Tuner(MICROPHONE_RATE);
  private readonly closeDevice: () => void;
  private readonly timer: NodeJS.Timeout;
  private hasSounded = false;
  /** Counted in readings, so that a hold-up of this process is not taken for the microphone's. */
  private silentMs = 0;
  /** A piece may end in the middle of a sample. */
  private halfSample: Buffer = Buffer.alloc(0);

  constructor(
    readonly device: Device,
    private readonly emit: (event: MicrophoneEvent) => void,
  ) {
    try {
      this.closeDevice = device.open({
        onSound: (pcm) => this.hear(pcm),
        onFailure: (problem) => this.fail(problem),
      });
    } catch {
      throw new Refusal(`the microphone ${device.name} ${REFUSED}`);
    }
    this.timer = setInterval(() => this.read(), READING_MS);
  }

  static async open(name: string, emit: (event: MicrophoneEvent) => void): Promise<Microphone> {
    return new Microphone(deviceNamed(await allDevices(), name), emit);
  }

  close(): void {
    clearInterval(this.timer);
    this.closeDevice();
  }

  private fail(problem: string): void {
    this.close();
    this.emit({ type: 'failed', problem: `the microphone ${this.device.name} ${problem}` });
  }

  private hear(piece: Buffer): void {
    if (!this.hasSounded) this.emit({ type: 'opened', name: this.device.name });
    [this.hasSounded, this.silentMs] = [true, 0];
    const pcm = Buffer.concat([this.halfSample, piece]);
    const samples = new Float32Array(pcm.length >> 1).map((_, index) => pcm.readInt16LE(2 * index) / 0x8000);
    this.halfSample = pcm.subarray(2 * samples.length);
    this.tuner.hear(samples);
    this.onSound?.(samples);
  }

  private read(): void {
    if (this.hasSounded && this.silentMs === 0) this.emit({ type: 'reading', reading: this.tuner.read() });
    this.silentMs += READING_MS;
    if (this.silentMs > (this.hasSounded ? STOPPED_MS : WAKING_MS))
      this.fail(this.hasSounded ? UNPLUGGED : REFUSED);
  }
}
