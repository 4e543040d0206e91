// Decides what each phrase of a solo sets out to do, so that the solo builds.
import type { Styles } from '../band/style/find-style';
import { genreOf } from '../band/style/genre';
import { GENRES } from '../band/style/style';
import { bluesAt, centreAt } from '../harmony/analysis';
import { barAt, pulseOf } from '../leadsheet/form';
import type { Note } from '../leadsheet/leadsheet';
import { styleAt } from '../leadsheet/sections';
import type { Span } from '../leadsheet/timeline';
import type { Setting } from '../lines/setting';
import { draw, pick, type Random } from '../random';
import { isCompound } from '../theory/meter';
import { middleOf } from '../theory/range';
import type { Tone } from '../theory/tone';
import { toneSet, type ToneSet } from '../vocabulary/tone-set';
import type { Item } from '../vocabulary/vocabulary';
import type { BeatRhythm, Pulse } from './habits/rhythm-habits';
import type { SoloLevel } from '../solo-level';

/** A part of a whole solo, from 0 to 1: the second of two choruses is from 0.5 to 1. */
interface ShareOfSolo {
  readonly from: number;
  readonly to: number;
}

/** The opening of a phrase. */
export interface Idea {
  readonly notes: readonly Note[];
  readonly rhythms: readonly BeatRhythm[];
  /** The beat on which it started. */
  readonly pulse: Pulse;
  /** How tense each note was over its chord. */
  readonly tensions: readonly number[];
  /** When it was last played, in slots since the start of the whole solo. */
  heard: number;
}

export interface Soloist extends Setting {
  readonly span: Span;
  readonly share: ShareOfSolo;
  readonly random: Random;
  readonly styles: Styles;
  readonly level: SoloLevel;
  /** Whether it may go outside the changes at its height. */
  readonly sideSlips: boolean;
  /** What it may come back to, from earlier choruses too. */
  readonly ideas: Idea[];
  /** The slot at which each item was last heard. */
  readonly lastPlayed: Map<Item, number>;
}

/** What a phrase sets out to do. */
export interface Intent {
  readonly device: 'line' | 'double time' | 'motif' | 'riff' | 'song' | 'return';
  /** From about -1, sparse and low, to 1. */
  readonly energy: number;
  /** The pitch that it moves around. */
  readonly centre: number;
  /** The slots after which a run repeats its own shape, if it is to be a sequence. */
  readonly period?: number;
  /** The tones of the key's blues scale, or none if it is not to be blue. */
  readonly blues: ToneSet;
  /** Whether it goes outside for a moment, a half step off the chord. */
  readonly slips: boolean;
  readonly isCompound: boolean;
  readonly isBallad: boolean;
  /** Whether the beat is so slow that lines run in sixteenths, as if the tempo were doubled. */
  readonly isSlow: boolean;
  /** Whether the band plays even eighths, as in a bossa or funk. */
  readonly isEven: boolean;
}

/** How far through a solo it is most intense. */
const CLIMAX = 0.8;
/** The share of the runs that open as a sequence. */
const SEQUENCES: Partial<Record<Intent['device'], number>> = { line: 0.45, 'double time': 0.5 };
/** An instrument whose middle note is lower than this solos in the upper part of its range, clear of the band. */
const LOW_INSTRUMENT = 66;
/** In fewer semitones than these, as a beginner has, a solo stays nearer the middle so as to leave room to move. */
const USUAL_RANGE = 24;
const BLUES_SCALE: readonly Tone[] = [0, -3, -1, -6, 1, -2];
const BALLAD_TEMPO = 90;
/** Sixteenths any faster are beyond most players. */
const FASTEST_DOUBLE_TIME = 200;

/** The slots since the start of the whole solo. */
export function slotsPlayed({ span, share }: Soloist, slot: number): number {
  return slot - span.from + (share.from / (share.to - share.from)) * (span.to - span.from);
}

function energyAt({ span, share }: Soloist, slot: number): number {
  const progress = share.from + ((share.to - share.from) * (slot - span.from)) / (span.to - span.from);
  return progress < CLIMAX ? (2 * progress) / CLIMAX - 1 : 1 - (progress - CLIMAX) / (1 - CLIMAX);
}

/** A solo opens with space and motifs, and climbs to runs and riffs, though no phrase keeps to that exactly. */
export function intentAt(soloist: Soloist, slot: number): Intent {
  const { sheet, range, random, styles, level, sideSlips } = soloist;
  const { number, tempo, meter, from, to } = barAt(sheet, slot);
  const perBar = Math.ceil((to - from) / pulseOf(meter));
  const genre = genreOf(styles, styleAt(sheet, number));
  // The long beats of 6/8 and 12/8 leave space enough.
  const isBallad = !isCompound(meter) && tempo < BALLAD_TEMPO * (genre === 'ballad' ? 1.5 : 1);
  const isFull = level === 'everything';
  const isSlow = isFull && isBallad && tempo < BALLAD_TEMPO;
  const arc = energyAt(soloist, slot);
  const energy = 0.7 * arc + (random() - 0.5);
  const bluesy = GENRES[genre].isBluesy || bluesAt(sheet, slot) !== undefined;
  const devices: [Intent['device'], number][] = [
    ['line', isBallad && !isSlow ? 2 : 6],
    [
      'double time',
      !isFull || tempo > FASTEST_DOUBLE_TIME
        ? 0
        : (isSlow ? 4 : isBallad ? 1.5 : 0.6) * Math.exp(1.5 * energy),
    ],
    ['motif', 2 * Math.exp(-0.5 * energy)],
    ['riff', (isBallad ? 0.2 : bluesy ? 1.4 : 0.75) * Math.exp(0.5 * energy)],
    ['song', (isSlow ? 5 : isBallad ? 3.5 : 0.3) * Math.exp(-energy)],
  ];
  const chances = devices.map(([, chance]) => chance);
  const [device = 'line'] = devices[draw(random, chances)] ?? [];
  const isBlue = isFull && random() < (bluesy ? 0.25 : 0.04) * (device === 'riff' ? 4 : 1);
  const mayGoOutside = sideSlips && (device === 'line' || device === 'double time') && !isBallad && !isBlue;
  const room = Math.min(1, (range.high - range.low) / USUAL_RANGE) ** 2;
  return {
    device,
    energy,
    centre:
      middleOf(range) +
      room * ((middleOf(range) < LOW_INSTRUMENT ? 5 : 3) + 6.5 * energy + 6 * (random() - 0.5)),
    period:
      random() < (SEQUENCES[device] ?? 0)
        ? pulseOf(meter) * pick(random, device === 'line' ? [2, perBar] : [1, 2, 2])
        : undefined,
    blues: isBlue ? toneSet(BLUES_SCALE.map((tone) => tone + centreAt(sheet, slot).tonic)) : 0,
    // The arc is below zero until two fifths of the way through.
    slips: random() < 3 * arc && mayGoOutside,
    isCompound: isCompound(meter),
    isBallad,
    isSlow,
    isEven: GENRES[genre].isEven === true,
  };
}
