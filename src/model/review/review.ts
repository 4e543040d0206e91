// Reviews a part as a teacher would: what is good, what to work on, and what it uses.
import { count } from '../describe/describe';
import { chorusSlots } from '../leadsheet/chorus';
import { barsAfter, pastBeat } from '../leadsheet/form';
import { endOf } from '../leadsheet/timeline';
import { harmonyOf } from '../harmony/harmony';
import { partName, partOf, type Leadsheet, type Part } from '../leadsheet/leadsheet';
import { asWritten } from '../leadsheet/transpose';
import { CONCERT, instrumentNamed, type Instrument } from '../theory/instruments';
import type { Vocabulary } from '../vocabulary/vocabulary';
import { devicesIn } from './devices';
import { measure, share, type Figures, type Measured } from './figures';
import { accuracyOf, differencesOf, keyRemarks, lineName, missedBars, playedKeyNotice } from './line-remarks';
import { playingRemarks } from './playing';
import { altissimoNotice, inOwnOctave, outOfReach } from './reach';
import type { DeviceKind, PlayingKind, Remark, StrengthKind, Weakness } from './remark';
import { soloOf } from './solo';
import { strengthsOf } from './strengths';
import { usesOf } from './uses';
import { changes, leaps, unfinished, weaknessesOfLine } from './weaknesses';
import { againstLine } from './written-line';

export interface Review {
  /** The part's name. */
  readonly name: string;
  /** Sentences on what could not be judged and why. Show them first. */
  readonly notices: readonly string[];
  /** Up to three, the best first. */
  readonly strengths: readonly Remark<StrengthKind>[];
  /** Up to three, the most important first. */
  readonly workOn: readonly Weakness[];
  readonly uses: readonly Remark<DeviceKind>[];
  /** These two are only for a take: its beat, swing and tuning, and each bar that differs from its written line. */
  readonly playing: readonly Remark<PlayingKind>[];
  readonly differences: readonly Remark[];
  readonly figures: Figures;
}

const MOST_REMARKS = 3;
/** Fewer notes than this show no habits. */
const FEWEST_NOTES = 12;

export const NO_NOTES = 'There are no notes to review yet.';

/** What a part is, if it is not meant to be a solo: 'a written melody'. Its title, words or instrument say so. */
function otherPurpose(sheet: Leadsheet, { title, notes, instrument }: Part): string | undefined {
  if (/\bsolo\b/i.test(title)) return undefined;
  if (/\b(head|melody|theme)\b/i.test(title) || share(notes, ({ lyric }) => lyric !== undefined) > 0.5)
    return 'a written melody';
  if (/\bguide.?tone/i.test(title)) return 'a guide-tone line';
  const isBass = /\bbass\b/i.test(title) || instrumentNamed('bass')?.programs.includes(instrument);
  return isBass && share(notes, ({ slot }) => pastBeat(sheet, slot) === 0) > 0.7 ? 'a bass line' : undefined;
}

/** A solo often starts in the last two bars of the chorus before, and ends in the first two of the next. */
function edgeOfSolo(sheet: Leadsheet, index: number, solo: Measured): string | undefined {
  const { from, to } = chorusSlots(sheet);
  const [before, after] = [partOf(sheet, index - 1), partOf(sheet, index + 1)];
  const last = before.notes.at(-1);
  const goesOn = last && endOf(last) > barsAfter(sheet, to, -1) && !otherPurpose(sheet, before);
  if (goesOn && solo.to <= barsAfter(sheet, from, 2)) return 'These notes end the solo of the chorus before.';
  const leadsIn = after.notes.length > 0 && solo.from >= barsAfter(sheet, to, -2);
  return leadsIn ? 'These notes lead into the next chorus.' : undefined;
}

function chordsNotice({ notes }: Measured): string | undefined {
  const sure = notes.filter(({ isUnsure }) => !isUnsure);
  const chordless = share(sure, ({ role }) => role === undefined);
  if (chordless === 1)
    return 'There are no chords under these notes, or none that the vocabulary knows. Add the changes, and the review will say how the line fits them.';
  return chordless > 0.5
    ? 'Most of these notes have no known chord under them, so only the others are judged against the changes.'
    : undefined;
}

type Verdict = Pick<Review, 'strengths' | 'workOn' | 'uses'> & {
  readonly notices: readonly (string | undefined)[];
};

/** A take stops where the player did, and has no note that they cannot reach. */
function asSolo(vocabulary: Vocabulary, solo: Measured, index: number, instrument: Instrument): Verdict {
  const {
    notes,
    harmony: { sheet },
  } = solo;
  const part = partOf(sheet, index);
  const [isShort, isHeard] = [notes.length < FEWEST_NOTES, part.playing?.source === 'microphone'];
  const [purpose, edge] = [otherPurpose(sheet, part), edgeOfSolo(sheet, index, solo)];
  const ofLine = isShort
    ? [leaps(solo, isHeard)]
    : purpose
      ? [changes(solo, isHeard)]
      : weaknessesOfLine(solo, isHeard);
  const reach = isHeard ? undefined : outOfReach(solo, part, instrument);
  const weaknesses = (
    edge ? [reach] : [part.playing ? undefined : unfinished(solo), reach, ...ofLine]
  ).filter((each) => each !== undefined);
  const devices = devicesIn(vocabulary, solo);
  const scope = isShort
    ? `With only ${count(notes.length, 'note')}, there is too little to judge. ${part.playing ? 'Play' : 'Write'} a few more bars for a full review.`
    : purpose && `This is ${purpose}, so it is not asked to phrase and develop as a solo would.`;
  const kinds = weaknesses.map(({ kind }) => kind);
  return {
    notices: [
      edge ?? scope,
      chordsNotice(solo),
      reach || isHeard ? undefined : altissimoNotice(solo, instrument),
    ],
    strengths: isShort ? [] : strengthsOf(solo, devices, kinds),
    workOn: weaknesses,
    uses: usesOf(solo, devices),
  };
}

/** The notes are the composer's, so only how they were played is judged. */
function asWrittenLine(sheet: Leadsheet, index: number): Verdict {
  const missed = missedBars(sheet, index);
  return {
    notices: [`This take follows ${lineName(sheet, index)}, and is compared with it.`],
    strengths: accuracyOf(sheet, index),
    workOn: missed ? [missed] : [],
    uses: [],
  };
}

/** The sheet is as the player reads it, as the editor's `draft.sheet` is. A file goes through `reviewSheet`. */
export function review(
  vocabulary: Vocabulary,
  sheet: Leadsheet,
  index: number,
  instrument: Instrument = CONCERT,
): Review {
  const part = partOf(sheet, index);
  const solo = measure(soloOf(harmonyOf(vocabulary, sheet), part.notes));
  const named = { name: partName(sheet, index), figures: solo.figures };
  if (part.notes.length === 0)
    return {
      ...named,
      notices: [NO_NOTES],
      strengths: [],
      workOn: [],
      uses: [],
      playing: [],
      differences: [],
    };

  const isLine = againstLine(sheet, index).length > 0;
  const verdict = isLine ? asWrittenLine(sheet, index) : asSolo(vocabulary, solo, index, instrument);
  const { good, weak } = part.playing ? keyRemarks(solo.harmony, index) : {};
  return {
    ...named,
    notices: [...verdict.notices, playedKeyNotice(sheet, index)].filter((notice) => notice !== undefined),
    strengths: [...(good ? [good] : []), ...verdict.strengths].slice(0, MOST_REMARKS),
    workOn: [...(weak ? [weak] : []), ...verdict.workOn].slice(0, MOST_REMARKS),
    uses: verdict.uses,
    playing: playingRemarks(sheet, index),
    differences: differencesOf(sheet, index),
  };
}

export interface ReviewedSheet {
  /** As the player reads it. */
  readonly sheet: Leadsheet;
  readonly reviews: readonly (Review & { readonly part: number })[];
}

/** Reviews each part of a file that has notes, for the instrument that plays it. */
export function reviewSheet(
  vocabulary: Vocabulary,
  concert: Leadsheet,
  instrument: Instrument = CONCERT,
): ReviewedSheet {
  // A written melody is for any instrument, in whichever octave suits it. A take has the octave that was played.
  const kept = concert.parts.map((part) =>
    part.playing || otherPurpose(concert, part) ? part : inOwnOctave(concert, part, instrument),
  );
  const sheet = asWritten({ ...concert, parts: kept }, instrument);
  const parts = [...sheet.parts.keys()].filter((part) => partOf(sheet, part).notes.length > 0);
  return {
    sheet,
    reviews: parts.map((part) => ({ ...review(vocabulary, sheet, part, instrument), part })),
  };
}
