// A note as it was heard from a microphone or a keyboard, before it is written down.

export interface HeardNote {
  /** In seconds. */
  readonly start: number;
  readonly end: number;
  /** The pitch that sounded. */
  readonly midi: number;
  /** How far sharp of that pitch it was, with A at 440 Hz. Missing where it was too short to tell. */
  readonly cents?: number;
  readonly isUnsure?: boolean;
  /** From a keyboard, 1 to 127. */
  readonly velocity?: number;
}

/** The longest take that is listened to. */
export const MOST_TAKE_MINUTES = 120;
