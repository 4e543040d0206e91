import type { Drum } from './kit';
import type { RhythmPattern } from './pattern';
import type { StyleName } from './styles';

export type Kit = Readonly<Partial<Record<Drum, RhythmPattern>>>;
type Choices<T> = readonly [T, ...T[]];

export interface Groove {
  /** A hit on the eighth before a change plays the coming chord. */
  readonly piano: Choices<RhythmPattern>;
  /** `R` root, `5` fifth, `8` octave, `w` walks, `a` approaches the next note. */
  readonly bass: Choices<RhythmPattern>;
  /** What the drummer plays in every group. One variation goes over it, or a fill at the end of a phrase. */
  readonly time: Kit;
  readonly variations: Choices<Kit>;
  readonly fills: Choices<Kit>;
}

export interface Arrangement {
  readonly inFour: Groove;
  readonly inThree: Groove;
  /** Whether the piano leaves the root to the bass and plays a ninth in its place. */
  readonly rootless: boolean;
  /** How hard the drummer plays, from 0 to 1. */
  readonly drive: number;
}

const SWING: Groove = {
  piano: [
    'x .X . .',
    'x -x - .',
    '.x . x .',
    '. .x . .x',
    'x - .x -',
    '.X . . .x',
    'x - -. .X',
    '. x. .x -',
    '.x -. x. .',
  ],
  bass: ['w w w w'],
  time: { ride: 'x Xo x Xo', pedalHat: '. x . x', kick: 'o . o .' },
  variations: [
    {},
    {},
    { ride: 'x X x Xo' },
    { snare: '. .o . .' },
    { snare: '. . .o .' },
    { snare: '.o . . .o' },
    { rim: '. . . x' },
  ],
  fills: [
    { snare: '. .o .x ox', kick: 'o . . .x' },
    { snare: '. . xo .', highTom: '. . . x', lowTom: '. . . .x' },
  ],
};

const BALLAD: Groove = {
  piano: ['x - - -', 'x - x -', 'x - - -o', 'x -o - -', 'x - - o'],
  bass: ['R - w -', 'R - 5 -a', 'R - 5 a', 'R -R w -'],
  time: { ride: 'x x x xo', pedalHat: '. x . x', kick: 'o . . .' },
  variations: [{}, { ride: 'x xo x xo' }, { ride: 'x x x x' }],
  fills: [{ snare: '. . .o oo' }],
};

const WALTZ: Groove = {
  piano: ['x .X -', '.x . x', 'x - -', '. x. x.', 'x -x .', '.x - .', 'x - .x'],
  bass: ['R - a', 'R - 5', 'R -5 a', 'w w w'],
  time: { ride: 'X xo x', pedalHat: '. x x', kick: 'x . .' },
  variations: [{}, { pedalHat: '. x .' }, { snare: '.o . o' }, { snare: '. .o .' }],
  fills: [{ snare: '. xo .', highTom: '. . x', lowTom: '. . .x' }, { snare: '.o .x ox' }],
};

const BOSSA: Groove = {
  piano: ['x -x -. x | . x -x -', 'x x. .x -x | - x -x -', 'x -x - .x | -. x. .x .'],
  bass: ['R -5 5 -a', 'R -R 5 -5', 'R -5 5 -R'],
  time: { closedHat: 'xo xo xo xo', rim: 'X .X . X | . X .X .', kick: 'x .o x .o' },
  variations: [{}, {}, { shaker: 'ox ox ox ox' }],
  fills: [{ rim: 'X .X .X XX' }],
};

const FUNK: Groove = {
  piano: ['X..x . .x.. .', '..x. ...X . x...', 'X- -..x . ..x.', 'x... .X.. ..x. ...x'],
  bass: ['R--R ..8. ..R. 5.a-', 'R-.R ...5 8-.. R.a-', 'R-.. ..R. R..8 ..a-'],
  time: { closedHat: 'xoxo xoxo xoxo xoxo', snare: '. X..o .o.. X', kick: 'X..x . ..x. .' },
  variations: [{}, { kick: 'X ..x. x.x. .x..' }, { closedHat: 'xoxo xoxo xoxo xo..', openHat: '. . . .x' }],
  fills: [{ snare: '. X..o .oxo Xx..', highTom: '. . . ..x.', lowTom: '. . . ...x' }],
};

const ROCK: Groove = {
  piano: ['X x x x', 'X -x - x', 'X - x -x', 'X x -x -'],
  bass: ['R -R R -a', 'RR RR RR Ra', 'R -R 5 a'],
  time: { closedHat: 'Xx xx Xx xx', snare: '. X . X', kick: 'X .x X .' },
  variations: [{}, { kick: 'X . Xx .' }, { closedHat: 'Xx xx Xx x.', openHat: '. . . .x' }],
  fills: [{ closedHat: 'Xx xx . .', snare: '. X xx .', highTom: '. . . xx..', lowTom: '. . . ..xx' }],
};

const HELD: Groove = { piano: ['x - - -'], bass: ['R - - -'], time: {}, variations: [{}], fills: [{}] };

export const ARRANGEMENTS: Readonly<Record<StyleName, Arrangement>> = {
  swing: { inFour: SWING, inThree: { ...WALTZ, bass: ['w w w'] }, rootless: true, drive: 0.9 },
  ballad: {
    inFour: BALLAD,
    inThree: {
      piano: ['x - -', 'x o -', 'x - o', 'x -o -'],
      bass: ['R - -', 'R - a', 'R - 5'],
      time: { ride: 'x xo x', pedalHat: '. x .', kick: 'o . .' },
      variations: [{}, { ride: 'x x x' }],
      fills: [{ snare: '. .o oo' }],
    },
    rootless: true,
    drive: 0.7,
  },
  latin: {
    inFour: BOSSA,
    inThree: {
      piano: ['x -x - | . x x', 'x x. .x | - x -'],
      bass: ['R -5 -a', 'R -R 5'],
      time: { closedHat: 'xo xo xo', rim: 'X .X . | . X X', kick: 'x . .o' },
      variations: [{}],
      fills: [{ rim: 'X .X XX' }],
    },
    rootless: true,
    drive: 0.85,
  },
  waltz: { inFour: { ...SWING, bass: BALLAD.bass }, inThree: WALTZ, rootless: true, drive: 0.85 },
  funk: {
    inFour: FUNK,
    inThree: {
      piano: ['X..x . .x..', '..x. ...X .'],
      bass: ['R--R ..8. 5.a-', 'R-.R ...5 8-a-'],
      time: { closedHat: 'xoxo xoxo xoxo', snare: '. ...o X', kick: 'X..x ..x. .' },
      variations: [{}],
      fills: [{ snare: '. .oxo Xxxx' }],
    },
    rootless: true,
    drive: 1,
  },
  rock: {
    inFour: ROCK,
    inThree: {
      piano: ['X x x', 'X -x -'],
      bass: ['R -R a', 'RR RR Ra'],
      time: { closedHat: 'Xx xx xx', snare: '. . X', kick: 'X .x .' },
      variations: [{}],
      fills: [{ snare: '. xx .', highTom: '. . xx..', lowTom: '. . ..xx' }],
    },
    rootless: false,
    drive: 1,
  },
  'no-style': { inFour: HELD, inThree: HELD, rootless: false, drive: 0 },
};
