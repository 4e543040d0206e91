import type { MidiMessage } from '../messages';
import { SILENT, type Programs } from '../requests';

export interface Output {
  readonly name: string;
  readonly canBeUnplugged?: boolean;
  /** Milliseconds from sending a note to hearing it. */
  readonly latency: number;
  /** The time is when the message was due, on `performance.now()`, and is never in the future. */
  send(message: MidiMessage, time: number): void;
  /** Resolves when notes can be played without a stumble. */
  getReady?(programs: Programs, withKeyboard: boolean): Promise<void>;
  isPresent(): boolean;
  close(): void;
}

export const SILENCE: Output = {
  name: SILENT,
  latency: 0,
  send: () => undefined,
  isPresent: () => true,
  close: () => undefined,
};
