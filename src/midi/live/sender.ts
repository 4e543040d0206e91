import { noteOff, pedal, PEDALS, type MidiMessage } from '../messages';
import { SILENCE, type Output } from '../outputs/output';

/** Stands between the musicians and the output, and knows which notes sound, so that none is left hanging. */
export class Sender {
  private current = SILENCE;
  private readonly sounding = new Map<string, { readonly channel: number; readonly noteNumber: number }>();
  private readonly pedalled = new Map<
    string,
    { readonly channel: number; readonly controllerType: number }
  >();
  private readonly settings = new Map<string, MidiMessage>();

  get output(): Output {
    return this.current;
  }

  /** The new output takes over the instruments and volumes. */
  moveTo(output: Output): void {
    this.silence();
    this.current.close();
    this.current = output;
    for (const message of this.settings.values()) output.send(message, performance.now());
  }

  send(message: MidiMessage, time = performance.now()): void {
    const { channel } = message;
    if (message.type === 'controller' && PEDALS.includes(message.controllerType)) {
      const name = `${channel} ${message.controllerType}`;
      if (message.value > 0) this.pedalled.set(name, message);
      else this.pedalled.delete(name);
    } else if (message.type === 'controller' || message.type === 'programChange') {
      const name = `${channel} ${message.type === 'controller' ? message.controllerType : 'program'}`;
      if (JSON.stringify(this.settings.get(name)) === JSON.stringify(message)) return;
      this.settings.set(name, message);
    } else {
      const name = `${channel} ${message.noteNumber}`;
      if (this.sounding.delete(name)) this.current.send(noteOff(channel, message.noteNumber), time);
      if (message.type === 'noteOff') return;
      this.sounding.set(name, message);
    }
    this.current.send(message, time);
  }

  isSounding(channel: number, midi: number): boolean {
    return this.sounding.has(`${channel} ${midi}`);
  }

  /** A synth may have been switched on, connected or changed since it was told its instruments. */
  forgetSettings(): void {
    this.settings.clear();
  }

  /** Ends the notes of some channels, or of all, and lifts any pedal that would hold them. */
  silence(channels?: readonly number[]): void {
    for (const { channel, noteNumber } of [...this.sounding.values()])
      if (channels?.includes(channel) ?? true) this.send(noteOff(channel, noteNumber));
    for (const { channel, controllerType } of [...this.pedalled.values()])
      if (channels?.includes(channel) ?? true) this.send(pedal(channel, controllerType, 0));
  }
}
