// Which passes are played, in what key and at what tempo, whether live or into a file.
import { chorusSlots, partAsPlayed, stretchesOf, type Stretch } from '../leadsheet/chorus';
import { barAt, barStart, barsTo, sheetSlots, withFormChanges, type Form } from '../leadsheet/form';
import type { Leadsheet, Note } from '../leadsheet/leadsheet';
import { indexFrom, notesBefore, type Span } from '../leadsheet/timeline';
import type { SoloLevel } from '../solo-level';
import { remembered } from '../remembered';
import { modulo } from '../theory/tone';
import type { Metronome } from './clicks';
import type { Musician } from './played-note';

/** How a player wants to hear a tune. None of it changes the leadsheet. */
export interface Practice {
  readonly loop: boolean;
  /** How many choruses are played, unless they loop. The parts take turns; when missing, each is played once. */
  readonly choruses?: number;
  /** Bars of clicks before the music. */
  readonly countIn: 0 | 1 | 2;
  readonly metronome?: Metronome;
  /** The player's tempo for the first bar. Every tempo of the sheet is scaled to match. */
  readonly tempo?: number;
  readonly muted: readonly Musician[];
  /** Beats a minute added on each repeat. */
  readonly speedUp: number;
  /** Semitones added on each repeat. */
  readonly keyStep: number;
  /** Semitones from the written key for each time round in turn, in place of that step. */
  readonly keys?: readonly number[];
  readonly tradeFours: boolean;
  /** How hard the improviser's fours are. */
  readonly level?: SoloLevel;
  /** Whether live playing is on the grid, without a player's timing and touch. */
  readonly exact?: boolean;
}

export const PLAYED_THROUGH: Practice = {
  loop: false,
  countIn: 0,
  muted: [],
  speedUp: 0,
  keyStep: 0,
  tradeFours: false,
};

/** What is to be played, and how. */
export interface Routine {
  readonly sheet: Leadsheet;
  /** Played in order. */
  readonly stretches: readonly Stretch[];
  /** Whether they are whole parts, so that a repeat leaves out the intro and the coda. */
  readonly isWhole?: boolean;
  readonly practice: Practice;
}

export function wholeTune(sheet: Leadsheet, practice = PLAYED_THROUGH): Routine {
  return { sheet, stretches: stretchesOf(sheet), isWhole: true, practice };
}

/** How far the playing has come. */
export interface PlayingProgress {
  /** Which of the stretches is played, and how often they have all been played before. */
  readonly index: number;
  readonly repeats: number;
  /** Where a stretch goes on that the loop had cut short. */
  readonly codaFrom?: number;
  readonly barsPlayed: number;
  /** Semitones from the written key. */
  readonly shift: number;
  /** Beats a minute that the repeats so far have added. */
  readonly speedUp: number;
}

/** One stretch, played once. */
export interface Pass extends Stretch {
  readonly progress: PlayingProgress;
}

const START: PlayingProgress = { index: 0, repeats: 0, barsPlayed: 0, shift: 0, speedUp: 0 };

/** Counted from 1. */
export function chorusNumber({ stretches }: Routine, { index, repeats }: PlayingProgress): number {
  return repeats * stretches.length + index + 1;
}

/** Whether the loop or the number of choruses asks for another after this one. */
function goesOn(routine: Routine, progress: PlayingProgress): boolean {
  const { loop, choruses = 0 } = routine.practice;
  return loop || chorusNumber(routine, progress) < choruses;
}

/** What is played at some point, within what the sheet still has. Without one, the first pass. */
export function passAt(
  routine: Routine,
  progress: PlayingProgress = { ...START, shift: routine.practice.keys?.[0] ?? 0 },
): Pass | undefined {
  const { sheet, stretches, isWhole, practice } = routine;
  const { index, repeats, codaFrom } = progress;
  const stretch = stretches[index];
  if (!stretch) return undefined;
  const chorus = chorusSlots(sheet);
  const from = codaFrom ?? Math.max(stretch.from, isWhole && repeats > 0 ? chorus.from : 0);
  // The coda follows the last chorus, whichever part that is.
  const end = (isWhole && practice.choruses ? stretches.at(-1) : undefined)?.to ?? stretch.to;
  const skipsCoda = isWhole && codaFrom === undefined && goesOn(routine, progress);
  const to = Math.min(end, skipsCoda ? chorus.to : sheetSlots(sheet));
  return to > from ? { part: stretch.part, from, to, progress } : undefined;
}

/** Within a tritone of the written key, so that the melody stays in its range. */
function nearestKey(semitones: number): number {
  return modulo(semitones + 6, 12) - 6;
}

/** A repeat starts when every stretch has been played, and only then do the key and the tempo change. */
export function passAfter(routine: Routine, pass: Pass): Pass | undefined {
  const { sheet, practice, isWhole } = routine;
  const { index, repeats, shift, speedUp } = pass.progress;
  const { from, to } = tradedSpan(routine, pass);
  const barsPlayed = pass.progress.barsPlayed + barsTo(sheet, to) - barAt(sheet, from).number;
  const same = { index, repeats, barsPlayed, shift, speedUp };
  const isMore = goesOn(routine, same);
  const next = (isMore || !practice.choruses) && passAt(routine, { ...same, index: index + 1 });
  if (next) return next;
  if (isMore)
    return passAt(routine, {
      index: 0,
      repeats: repeats + 1,
      barsPlayed,
      shift: practice.keys?.[(repeats + 1) % practice.keys.length] ?? nearestKey(shift + practice.keyStep),
      speedUp: speedUp + practice.speedUp,
    });
  // A loop that is let run out goes on to the coda.
  return isWhole ? passAt(routine, { ...same, codaFrom: pass.to }) : undefined;
}

/** A file cannot go on for ever. Without a number of choruses it goes once round the keys: 12 by fourths, 6 by whole steps. */
export function withAnEnd(practice: Practice, parts: number): Practice {
  let keys = 1;
  while (modulo(keys * practice.keyStep, 12) !== 0) keys++;
  return { ...practice, loop: false, choruses: practice.choruses ?? (keys > 1 ? keys * parts : undefined) };
}

/** Repeats go no faster or slower than these, unless the sheet itself does. */
const [SLOWEST, FASTEST] = [30, 400];

const inTempo = remembered((sheet: Leadsheet, first: number, speedUp: number): Form => {
  const played = (written: number): number => {
    const tempo = (written * first) / sheet.tempo;
    return Math.max(Math.min(SLOWEST, tempo), Math.min(tempo + speedUp, Math.max(FASTEST, tempo)));
  };
  const changes = sheet.formChanges.map((change) => ({ ...change, tempo: played(change.tempo) }));
  return withFormChanges({ ...sheet, tempo: played(sheet.tempo) }, changes);
});

/** The sheet's form with the tempos at which a pass is played. */
export function playedForm({ sheet, practice }: Routine, { speedUp }: PlayingProgress): Form {
  const { tempo = sheet.tempo } = practice;
  return tempo === sheet.tempo && speedUp === 0 ? sheet : inTempo(sheet, tempo, speedUp);
}

/** Some bars for the improviser. Turns are numbered from the start of playing. */
export interface Turn extends Stretch {
  readonly number: number;
  readonly level?: SoloLevel;
}

const TURN_BARS = 4;

/** Fours are traded over the chorus, and a whole part keeps its intro and coda. */
export function tradedSpan({ sheet, isWhole }: Routine, stretch: Stretch): Span {
  if (!isWhole) return stretch;
  const { from, to } = chorusSlots(sheet);
  return { from: Math.max(from, stretch.from), to: Math.min(to, stretch.to) };
}

/** The improviser plays first. Turns are counted on through the repeats, so a blues changes hands each chorus. */
export function turnsIn(routine: Routine, pass: Pass | undefined): Turn[] {
  if (!pass || !routine.practice.tradeFours) return [];
  const { sheet } = routine;
  const { barsPlayed } = pass.progress;
  const traded = tradedSpan(routine, pass);
  const firstBar = barAt(sheet, traded.from).number - barsPlayed;
  const startOf = (turn: number): number =>
    Math.max(traded.from, barStart(sheet, Math.max(0, firstBar + turn * TURN_BARS)));
  const turns: Turn[] = [];
  for (let number = Math.floor(barsPlayed / TURN_BARS); startOf(number) < traded.to; number++) {
    const to = Math.min(startOf(number + 1), traded.to);
    if (number % 2 === 0)
      turns.push({ number, part: pass.part, from: startOf(number), to, level: routine.practice.level });
  }
  return turns;
}

/** Those who are not heard. A drummer at volume 0 is left out, since the clicks need the drums' channel. */
export function mutedIn({ sheet, practice }: Routine): readonly Musician[] {
  return sheet.mixer.drums > 0 ? practice.muted : [...practice.muted, 'drums'];
}

/** The written notes of a pass. Where fours are traded, these solos stand in their place. */
export function notesOfPass(routine: Routine, pass: Pass, solos: readonly Note[]): readonly Note[] {
  const { sheet, isWhole, practice } = routine;
  const endsTune = isWhole && pass.to > chorusSlots(sheet).to;
  const { notes } = endsTune ? partAsPlayed(sheet, pass.part, true) : partAsPlayed(sheet, pass.part);
  if (!practice.tradeFours) return notes;
  const { from, to } = tradedSpan(routine, pass);
  return [...notesBefore(notes, from), ...solos, ...notes.slice(indexFrom(notes, to))];
}
