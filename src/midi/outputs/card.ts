/** What a card asks of whoever plays on it. It calls neither after it has been closed. */
export interface CardSource {
  /** The next so many frames. */
  readonly render: (frames: number) => Buffer;
  readonly onFailure: () => void;
}

/** Starts to play on the default card, with about so many milliseconds of sound waiting. Gives a function that closes it. */
export type OpenCard = (bufferMs: number, source: CardSource) => () => void;
