/** Each drum's General MIDI key, and the velocity that balances it in the kit. */
export const DRUMS = {
  kick: { midi: 36, velocity: 76 },
  rim: { midi: 37, velocity: 72 },
  snare: { midi: 38, velocity: 72 },
  closedHat: { midi: 42, velocity: 80 },
  pedalHat: { midi: 44, velocity: 86 },
  lowTom: { midi: 45, velocity: 74 },
  openHat: { midi: 46, velocity: 74 },
  highTom: { midi: 48, velocity: 74 },
  crash: { midi: 49, velocity: 72 },
  ride: { midi: 51, velocity: 88 },
  shaker: { midi: 70, velocity: 60 },
} as const;
export type Drum = keyof typeof DRUMS;

/** A drum rings by itself, so its note only has to be ended. */
export const STROKE_SLOTS = 10;
