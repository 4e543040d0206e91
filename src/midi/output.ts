// What MIDI messages are sent to, and the sender that leaves no note hanging there.
import { noteOff, PEDALS, type MidiMessage, type Programs } from './messages';
import { SILENT } from './requests';

/** Takes samples in mono, and when the first was due. */
export type SoundTap = (samples: Float32Array, time: number) => void;

export interface Output {
  readonly name: string;
  readonly canBeUnplugged?: boolean;
  /** Milliseconds from when a note is due to when it is heard. */
  readonly latency: number;
  /**
   * The time is when the message was due, on `performance.now()`, and is never in the future. Without one it is heard
   * as soon as can be.
   */
  send(message: MidiMessage, time?: number): void;
  /** Loads instruments while nothing sounds. */
  expect?(programs: Programs): void;
  /** Resolves when the instruments are loaded and the card is playing. */
  getReady?(programs: Programs, isUnattended: boolean): Promise<void>;
  /** Hands over all that it plays from now on, or stops doing so. */
  tap?(onSound: SoundTap | undefined): void;
  /** Why it can no longer be played, once that is so. */
  failure(): string | undefined;
  close(): void;
}

export const SILENCE: Output = {
  name: SILENT,
  latency: 0,
  send: () => undefined,
  failure: () => undefined,
  close: () => undefined,
};

/** Sends messages to the current output, and knows which notes sound, so that none is left hanging. */
export class Sender {
  /** Is told of each message that goes out. */
  onSent?: Output['send'];
  private current = SILENCE;
  /** For each note that sounds and each pedal that is down, the message that ends it. */
  private readonly held = new Map<string, MidiMessage>();
  private readonly settings = new Map<string, MidiMessage>();

  get output(): Output {
    return this.current;
  }

  /** The new output takes over the instruments and volumes. */
  moveTo(output: Output): void {
    this.silence();
    this.current.close();
    this.current = output;
    for (const message of this.settings.values()) output.send(message);
  }

  readonly send = (message: MidiMessage, time?: number): void => {
    const { channel } = message;
    if (message.type === 'controller' && PEDALS.includes(message.controllerType)) {
      const name = `${channel} pedal ${message.controllerType}`;
      if (message.value > 0) this.held.set(name, { ...message, value: 0 });
      else this.held.delete(name);
    } else if (message.type === 'controller' || message.type === 'programChange') {
      const name = `${channel} ${message.type === 'controller' ? message.controllerType : 'program'}`;
      if (JSON.stringify(this.settings.get(name)) === JSON.stringify(message)) return;
      this.settings.set(name, message);
    } else {
      const [name, end] = [`${channel} ${message.noteNumber}`, noteOff(channel, message.noteNumber)];
      if (this.held.delete(name)) this.deliver(end, time);
      if (message.type === 'noteOff') return;
      this.held.set(name, end);
    }
    this.deliver(message, time);
  };

  private deliver(message: MidiMessage, time?: number): void {
    this.current.send(message, time);
    this.onSent?.(message, time);
  }

  isSounding(channel: number, midi: number): boolean {
    return this.held.has(`${channel} ${midi}`);
  }

  /** A synth may have been switched on, connected or changed since it was told its instruments. */
  forgetSettings(): void {
    this.settings.clear();
  }

  /** Ends the notes of some channels, or of all, and lifts any pedal that would hold them. */
  silence(channels?: readonly number[]): void {
    for (const end of [...this.held.values()]) if (channels?.includes(end.channel) ?? true) this.send(end);
  }
}
