// A microphone as any system gives it, and which one a name means.
import { Refusal } from '../../model/refusal';

/** The rate that the network listens at. Each sample has 16 bits, and there is one channel. */
export const MICROPHONE_RATE = 22_050;
export const NO_MICROPHONE = 'no microphone was found; plug one in and try again';
export const UNPLUGGED = 'has been unplugged or has stopped';
export const REFUSED = "cannot be opened; see whether the system's privacy settings let this terminal use it";

/** Neither is called after the microphone has been closed. */
export interface DeviceListener {
  readonly onSound: (pcm: Buffer) => void;
  /** With what follows the microphone's name in a sentence. */
  readonly onFailure: (problem: string) => void;
}

export interface Device {
  /** What the user knows it by. */
  readonly name: string;
  /** What the system knows it by, which a user may give too. */
  readonly id: string;
  readonly isDefault: boolean;
  /** Gives a function that closes it. */
  open(listener: DeviceListener): () => void;
  /** The seconds that the sound card and the microphone add while both are open, if the system says. */
  delay?(): Promise<number | undefined>;
}

/** A whole name wins over a part of one. Without a name, it is the system's default. */
export function deviceNamed(devices: readonly Device[], name: string): Device {
  const sought = name.toLowerCase();
  const names = (device: Device): string[] => [device.name.toLowerCase(), device.id.toLowerCase()];
  const found =
    devices.find((device) => (sought === '' ? device.isDefault : names(device).includes(sought))) ??
    devices.find((device) => names(device).some((each) => each.includes(sought)));
  if (found) return found;
  if (devices.length === 0) throw new Refusal(NO_MICROPHONE);
  throw new Refusal(
    `no microphone has "${name}" in its name; there is ${devices.map((each) => each.name).join(', ')}`,
  );
}
