// Finds the things to work on in a solo, and says what to do about each.
import { barName, count } from '../describe/describe';
import { chorusBars } from '../leadsheet/chorus';
import { barAt, barsIn, barStart, lengthInBars } from '../leadsheet/form';
import { startingIn, type Span } from '../leadsheet/timeline';
import { capitalised } from '../plain-text';
import { sum } from '../sum';
import { EIGHTH } from '../theory/duration';
import { scientificName } from '../theory/pitch';
import { chroma, signedName } from '../theory/tone';
import { longestBreath, mastersAt, SONG_LIKE, type Measured } from './figures';
import { best, chordInWords, howMany, weaknessOn, type Weakness } from './remark';
import { guideDegree, noteCount, type SoloNote } from './solo';

/** How far a share of a solo's notes may be off by luck. A short solo gets more benefit of the doubt. */
function luckOf({ notes }: Measured): number {
  return 0.35 / Math.sqrt(notes.length);
}

/** The first four bars of a passage, which are enough to work on. */
function opening({ harmony: { sheet } }: Measured, { from, to }: Span): Span {
  return { from, to: Math.min(to, barStart(sheet, barAt(sheet, from).number + 4)) };
}

/** A rest of this many whole bars is space. A longer one is a part of the chorus that has not been written. */
const LONGEST_REST = 2;

export function unfinished(solo: Measured): Weakness | undefined {
  const { sheet } = solo.harmony;
  const chorus = chorusBars(sheet);
  const played = new Set(solo.phrases.flatMap((phrase) => barsIn(sheet, phrase).map(({ number }) => number)));
  const edges = [
    chorus.from - 1,
    ...[...played].filter((bar) => bar >= chorus.from && bar < chorus.to),
    chorus.to,
  ];
  const gaps = edges
    .slice(1)
    .map((to, index) => ({ from: (edges[index] ?? 0) + 1, to }))
    .filter(({ from, to }) => to - from > (to === chorus.to ? 0 : LONGEST_REST));
  const bars = chorus.to - chorus.from;
  const covered = bars - sum(gaps.map(({ from, to }) => to - from));
  const [gap] = gaps;
  const stopsEarly =
    lengthInBars(sheet, { from: barStart(sheet, chorus.from), to: solo.phrases.at(-1)?.to ?? 0 }) < bars / 2;
  if (!gap || (2 * covered >= bars && !stopsEarly)) return undefined;
  return weaknessOn(
    solo.harmony.sheet,
    'unfinished',
    gaps.map(({ from, to }) => ({ from: barStart(sheet, from), to: barStart(sheet, to) })),
    `Only ${covered} of the ${bars} bars of the chorus ${covered === 1 ? 'is' : 'are'} written so far. Go on in bar ${gap.from + 1}. If you are stuck, take a phrase that you already have and fit it to the chords there.`,
  );
}

/** A riff that is played twice is a call and its answer. Past this share of the notes, it is all that there is. */
const MOST_REPETITION = 0.55;

function repetition(solo: Measured): Weakness | undefined {
  const { figures, copies, harmony } = solo;
  const [first] = copies;
  if (!first || figures.repetition < Math.max(MOST_REPETITION, 2 * mastersAt(solo).repetition.high))
    return undefined;
  return weaknessOn(
    solo.harmony.sheet,
    'repetition',
    best(copies, noteCount),
    `From ${barName(harmony.sheet, first.from)} on, the same idea keeps coming back without growing. Play it twice, so that we know it, and then change something: give it a new ending, start it on another beat, or answer it with a different phrase.`,
  );
}

/** 'A or E♭, the third or seventh of F7'. */
function guideTonesAt({ sonority, symbol }: SoloNote): string | undefined {
  const tones = sonority?.tones.filter((tone) => guideDegree(sonority, chroma(tone))) ?? [];
  if (!sonority || tones.length === 0) return undefined;
  const degrees = tones.map((tone) => guideDegree(sonority, chroma(tone)));
  return `${tones.map(signedName).join(' or ')}, the ${degrees.join(' or ')} of ${chordInWords(symbol)}`;
}

function scales(solo: Measured): Weakness | undefined {
  const { figures, scaleRuns, harmony } = solo;
  const masters = mastersAt(solo);
  // Short runs, and those that rests break up, still show in having nothing but steps. A slow song may have that too.
  const isSteps = figures.steps > masters.steps.high + 0.15 && figures.notesPerBar >= SONG_LIKE;
  const runs = best(scaleRuns.length > 0 ? scaleRuns : solo.phrases, noteCount);
  const note = runs[0]?.notes[0];
  if (!note || !(isSteps || figures.scaleRuns > masters.scaleRuns.high + 0.15)) return undefined;
  const example = note.sonority
    ? `In ${barName(harmony.sheet, note.slot)}, try going up the notes of ${chordInWords(note.symbol)} (${note.sonority.tones.slice(0, 4).map(signedName).join(' ')}) and only coming down by step.`
    : 'Try going up in thirds and only coming down by step.';
  return weaknessOn(
    solo.harmony.sheet,
    'scales',
    runs,
    `The line mostly runs up and down the scale, so it sounds like an exercise. Break the runs up with skips, and aim each one at a chord tone. ${example}`,
  );
}

const INTERVALS = ['half step', 'whole step', 'minor third', 'major third', 'fourth', 'tritone'];

/** How a line misses its chords, if it does. Where the notes are right but misplaced, `remedy` says what to do. */
function causeOfMissing(solo: Measured): { readonly fault: string; readonly remedy?: string } | undefined {
  const { fit, otherKeys, otherBars, movement } = solo.chordFit;
  const masters = mastersAt(solo).chordFit;
  const [[key], [bar]] = [best(otherKeys, (other) => other.fit), best(otherBars, (other) => other.fit)];
  if (!key || !bar) return undefined;
  const luck = luckOf(solo);
  if (key.fit > Math.max(fit + 0.08 + luck, bar.fit, masters.low)) {
    const interval = INTERVALS[Math.min(key.semitones, 12 - key.semitones) - 1];
    return {
      fault: `The line seems to be in the wrong key: it would fit these chords a ${interval} ${key.semitones <= 6 ? 'higher' : 'lower'}.`,
      remedy:
        'Check that the notes and the chords are written for the same instrument, and transpose the notes.',
    };
  }
  if (bar.fit > Math.max(fit + 0.05 + luck, masters.usual))
    return {
      fault: `The line seems to have lost its place: it would fit the chords if it came ${count(Math.abs(bar.bars), 'bar')} ${bar.bars > 0 ? 'later' : 'earlier'}.`,
      remedy: 'Play only the third of each chord until you can hear where you are in the form.',
    };
  const lead = fit - sum(otherBars.map((other) => other.fit)) / otherBars.length;
  // A master who plays outside has a low fit too, but still suits these chords better than any others.
  const isAimless = fit < masters.low && lead < 0.04 && key.fit > fit - 0.02;
  if (isAimless || key.fit > fit + luck)
    return {
      fault: 'Many of the notes that stand out clash with their chords, so the changes are hard to hear.',
    };
  const doubt = lead < 0.06 ? luck / 2 : luck;
  // Over a vamp there are no changes to follow, and a line of chord tones follows them well enough.
  const isAdrift = movement > 0.3 && fit < masters.high && (lead < 0.015 || bar.fit > fit + doubt);
  return isAdrift
    ? { fault: 'The line goes its own way while the chords move, so the changes are hard to hear in it.' }
    : undefined;
}

/** A microphone may have any one note wrong, so the review of a heard line points at none. */
export function changes(solo: Measured, isHeard: boolean): Weakness | undefined {
  const { notes, chordFit, harmony } = solo;
  const cause = notes.some(({ role }) => role) && causeOfMissing(solo);
  if (!cause) return undefined;
  const losses = new Map(notes.map((note, index) => [note, chordFit.losses[index] ?? 0]));
  const lossOf = (note: SoloNote): number => (losses.get(note) ?? 0) * (note.role === 'outside' ? 2 : 1);
  const lossIn = (bar: Span): number => sum(startingIn(notes, bar).map(lossOf));
  const bars = best(barsIn(harmony.sheet, solo), lossIn).filter(
    (bar, index) => index === 0 || lossIn(bar) > 0,
  );
  const [worst] = best(
    bars.flatMap((bar) => startingIn(notes, bar)),
    lossOf,
  );
  const aim = worst && guideTonesAt(worst);
  const instead = worst && !isHeard ? ` in place of ${signedName(worst.pitch.tone)},` : '';
  const example = aim ? ` In ${barName(harmony.sheet, worst.slot)},${instead} try ${aim}.` : '';
  return weaknessOn(
    solo.harmony.sheet,
    'changes',
    bars,
    `${cause.fault} ${cause.remedy ?? `Aim for the third or seventh as each chord arrives.${example}`}`,
  );
}

export function leaps(solo: Measured, isHeard: boolean): Weakness | undefined {
  const widest = best(solo.leaps, ({ notes }) => Math.abs(notes[1]?.move ?? 0));
  const [from, to] = widest[0]?.notes ?? [];
  const most = 2.5 * mastersAt(solo).leaps.high + luckOf(solo);
  if (!from || !to || solo.leaps.length < 3 || solo.figures.leaps < most) return undefined;
  const example = isHeard ? '' : ` from ${scientificName(from.pitch)} to ${scientificName(to.pitch)}`;
  return weaknessOn(
    solo.harmony.sheet,
    'leaps',
    widest,
    `The line jumps about, as${example} in ${barName(solo.harmony.sheet, from.slot)}, which makes it hard to hear as one melody. Move to the nearest note of each new chord, and save a wide leap for a high point. After one, step back the other way.`,
  );
}

function space(solo: Measured): Weakness | undefined {
  const { figures, breaths, harmony } = solo;
  const masters = mastersAt(solo);
  const barsOf = (breath: Span): number => lengthInBars(harmony.sheet, breath);
  const long = breaths.filter((breath) => barsOf(breath) > longestBreath(solo));
  const isBreathless = sum(long.map(barsOf)) > barsOf(solo) / 2;
  const isCrowded =
    figures.rests < masters.rests.low / 3 &&
    figures.longestPhrase > masters.longestPhrase.usual &&
    figures.notesPerBar >= SONG_LIKE &&
    barsOf(solo) >= 8;
  const [longest] = best(breaths, barsOf);
  if (!longest || !(isBreathless || isCrowded)) return undefined;
  const bars = Math.round(barsOf(longest));
  const fault = isBreathless
    ? `it goes on for ${bars} bars without a rest, and even the masters seldom play more than ${Math.round(longestBreath(solo))}`
    : 'its rests are too few and too short for one phrase to sink in before the next';
  const end = barAt(harmony.sheet, longest.from).number + (bars > 5 ? 4 : 2);
  return weaknessOn(
    solo.harmony.sheet,
    'space',
    [longest],
    `The line hardly breathes: ${fault}. End a phrase every two to four bars and let the band answer. Start by leaving the second half of bar ${end} empty.`,
  );
}

function rhythm(solo: Measured): Weakness | undefined {
  const { figures, commonestLength, notes, harmony, phrases } = solo;
  const masters = mastersAt(solo);
  const [longest = solo] = best(phrases, noteCount);
  const remark = (text: string): Weakness =>
    weaknessOn(solo.harmony.sheet, 'rhythm', [opening(solo, longest)], text);
  const isEven = figures.commonestLength > Math.max(0.9, masters.commonestLength.high);
  const lengths = `${capitalised(howMany(figures.commonestLength))} of the notes are ${commonestLength === EIGHTH ? 'eighths' : 'equally long'}`;
  if (figures.offBeats < masters.offBeats.low / 4) {
    const note = notes.find(({ slot }) => slot > longest.from && slot === barAt(harmony.sheet, slot).from);
    return remark(
      `${capitalised(howMany(1 - figures.offBeats))} of the notes fall on the beat, so the line is steady but has no lift. Start a phrase on the "and" of a beat, and add a few pairs of eighths.${note ? ` Try playing the first note of ${barName(harmony.sheet, note.slot)} an eighth early.` : ''}`,
    );
  }
  if (isEven)
    return remark(
      `${lengths}, so no note stands out. Hold the note that a phrase is heading for, put in a triplet, and start some phrases off the beat.`,
    );
  if (figures.commonestRhythm > 2.5 * masters.commonestRhythm.high && lengthInBars(harmony.sheet, solo) >= 6)
    return remark(
      `${capitalised(howMany(figures.commonestRhythm))} of the bars have the same rhythm. Keep it for two bars, and then answer it with another: start on a different beat, or hold one note longer.`,
    );
  return undefined;
}

/** How the line is made and phrased, the most important first. */
export function weaknessesOfLine(solo: Measured, isHeard: boolean): (Weakness | undefined)[] {
  const { scaleRuns, commonestLength, rests } = solo.figures;
  // A scale that goes round and round repeats itself, but that is one fault and not two.
  const isExercise = scaleRuns > 0.9 && commonestLength > 0.9 && rests < 0.1;
  return [
    isExercise ? undefined : repetition(solo),
    scales(solo),
    leaps(solo, isHeard),
    changes(solo, isHeard),
    space(solo),
    rhythm(solo),
  ];
}
