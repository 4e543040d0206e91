// What the editor and the command line ask of the sound system, and the events that come back.
import type { PlayingProgress, Routine } from '../model/band/passes';
import type { Stretch } from '../model/leadsheet/chorus';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import type { Take } from '../model/take/take';
import type { MidiMessage } from './messages';

export type OutputChoice =
  | { readonly kind: 'port'; readonly name: string }
  | { readonly kind: 'virtual' }
  | { readonly kind: 'synth' }
  | { readonly kind: 'silent' }
  | { readonly kind: 'auto'; readonly remembered?: string };

/** The names of the outputs that are not ports. */
export const SILENT = 'silent';
export const BUILT_IN = 'built-in synth';

export interface PlayRequest extends Routine {
  /** Where to go on from. */
  readonly pausedAt?: Pick<Playhead, 'progress' | 'slot'>;
  /** Leaves the melody to the player, who is heard in this way. */
  readonly recording?: Take['source'];
  /** Whether no key will be sounded meanwhile, so that the built-in synthesizer may take its time. */
  readonly isUnattended?: boolean;
  /** Which of the band's performances. */
  readonly seed?: number;
}

export interface AuditionRequest extends Stretch {
  readonly sheet: Leadsheet;
  readonly withChords: boolean;
  /** MIDI pitches that the piano holds over the bass note, in place of the melody and its own choice. */
  readonly voicing?: readonly number[];
  readonly exact?: boolean;
}

export interface Ports {
  readonly outputs: readonly string[];
  readonly inputs: readonly string[];
  readonly problem?: string;
}

export interface Playhead {
  readonly type: 'playhead';
  readonly part: number;
  /** As written, without swing. */
  readonly slot: number;
  readonly tempo: number;
  readonly semitones: number;
  /** Those of the next pass, if it is in another key. */
  readonly nextSemitones?: number;
  readonly progress: PlayingProgress;
  /** The beat being counted, from 1. */
  readonly countIn?: number;
  readonly turn?: 'you' | 'improviser';
}

/** Where the sound goes. */
export interface OutputStatus {
  readonly name: string;
  /** Why it is silent, or why the user's choice failed. */
  readonly problem?: string;
  /** Set for a port that was taken for a synth by its name alone. */
  readonly isUnasked?: true;
}

export type SoundEvent =
  | ({ readonly type: 'output' } & OutputStatus)
  | { readonly type: 'input'; readonly name?: string; readonly problem?: string }
  | Playhead
  /** The end was reached or the port is gone. Never follows `stop`, nor a `play` that was replaced. */
  | { readonly type: 'stopped'; readonly problem?: string }
  /** From the MIDI keyboard, while not recording. It has been sounded already. */
  | { readonly type: 'key'; readonly midi: number; readonly velocity: number }
  /** When a recording ends or is stopped. A microphone's notes are not in it yet. */
  | { readonly type: 'recorded'; readonly take: Take };

/** A time of `performance.now()` in seconds on the system's clock, which every process shares. A take's times are on it. */
export function systemSeconds(time = performance.now()): number {
  return Number(process.hrtime.bigint()) / 1e9 + (time - performance.now()) / 1000;
}

export interface SentMessage {
  readonly message: MidiMessage;
  /** When it was due. */
  readonly seconds: number;
}

/** What the band does while a microphone records. Only the built-in synthesizer has its sound to give. */
export type BandNews =
  | { readonly type: 'band-starts'; readonly hasSound: boolean }
  /** In mono, with when its first sample was due. */
  | { readonly type: 'band-sound'; readonly samples: Float32Array; readonly seconds: number }
  /** With the seconds from when a note is due to when it reaches the sound card. */
  | { readonly type: 'band-notes'; readonly messages: readonly SentMessage[]; readonly latency: number };
