// A chord as the band reads it: its bass note, its scale and the piano's tones.
import { heardKeyAt, readingAt } from '../harmony/analysis';
import { MODAL_BARS } from '../harmony/basic-chord';
import { colorsAt } from '../harmony/colors';
import { sonorityAt, type Harmony } from '../harmony/harmony';
import type { KeyCentre } from '../harmony/key-centre';
import type { Reading } from '../harmony/reading';
import { scaleAt } from '../harmony/scale';
import { symbolAt } from '../leadsheet/changes';
import type { Note } from '../leadsheet/leadsheet';
import { firstFrom, soundingIn } from '../leadsheet/timeline';
import { writtenDegrees } from '../theory/chord-suffix';
import { chordTones, type ChordSymbol } from '../theory/chord-symbol';
import { QUARTER } from '../theory/duration';
import { isInKey, type Key } from '../theory/key';
import { chroma, degreeAccidental, degreeNumber, parseDegree, type Tone } from '../theory/tone';
import type { Sonority } from '../vocabulary/sonority';
import { sounds, toneSet, type ToneSet } from '../vocabulary/tone-set';

/** A chord as the band reads it, in semitones above C. */
export interface BandChord {
  readonly bass: number;
  readonly root: number;
  readonly chordSet: ToneSet;
  readonly scaleSet: ToneSet;
  /** The piano's tones as written, and with colours in place of the root and the fifth. */
  readonly plain: readonly number[];
  readonly colored: readonly number[];
  /** For a modal chord, the tones that the piano may stack in fourths. Otherwise none. */
  readonly modeSet: ToneSet;
  /** Those that belong on top, in a polychord. */
  readonly upperSet: ToneSet;
}

/** As intervals on the line of fifths. */
const [FIFTH, NINTH, THIRTEENTH, MAJOR_THIRD, SEVENTH, SEMITONE] = [1, 2, 3, 4, -2, 7];
/** What each degree may be, in semitones above the root, the likeliest first. */
const DEGREES = [[0], [2, 1], [4, 3, 5], [5, 6], [7, 6, 8], [9, 8], [10, 11]];
const DORIAN = toneSet(['1', '2', 'b3', '4', '5', '6', 'b7'].map(parseDegree));
const VOICES = 4;
const MOST_VOICES = 5;

function isDominant({ family, tones, root }: Sonority): boolean {
  return (family === 'dominant' || family === 'sus4') && tones.includes(root + SEVENTH);
}

function holds(melody: readonly Note[], tone: Tone, slots = QUARTER): boolean {
  return melody.some((note) => note.slots >= slots && sounds(toneSet([tone]), note.pitch.midi));
}

/**
 * A ninth that the symbol does not ask for has to suit the chord, its scale, the key and the melody. Only a dominant
 * takes a flat one, as G7 does before Cm6.
 */
function ninthOf(sonority: Sonority, colorSet: ToneSet, key: Key, melody: readonly Note[]): Tone | undefined {
  const { root, bass, tones, family } = sonority;
  if (tones.length !== VOICES || family === 'diminished' || bass !== root) return undefined;
  const [flat, ninth, sharp] = [root + NINTH - SEMITONE, root + NINTH, root + NINTH + SEMITONE];
  if (!sounds(colorSet, chroma(ninth)))
    return family === 'dominant' && sounds(colorSet, chroma(flat)) && !holds(melody, ninth)
      ? flat
      : undefined;
  const rubs = holds(melody, flat) || (family === 'dominant' && holds(melody, sharp, 0));
  return !rubs && (isInKey(ninth, key) || !isInKey(root, key)) ? ninth : undefined;
}

/** A dominant takes its scale's thirteenth, E or E♭ on G7, unless the melody holds the other, or a fifth next to it. */
function thirteenthOf(sonority: Sonority, colorSet: ToneSet, melody: readonly Note[]): Tone | undefined {
  const { root, bass, chordSet } = sonority;
  const [natural, flat] = [root + THIRTEENTH, root + THIRTEENTH - SEMITONE];
  if (!isDominant(sonority) || bass !== root || (chordSet & toneSet([natural, flat])) !== 0) return undefined;
  if (sounds(colorSet, chroma(natural))) return holds(melody, flat) ? undefined : natural;
  const rubs = holds(melody, natural) || holds(melody, root + FIFTH);
  return sounds(colorSet, chroma(flat)) && !rubs ? flat : undefined;
}

/** A minor seventh or sus chord that lasts, such as Dm7, Dm11 or G9sus4. One with an altered tone is played as written. */
function isHeardAsMode({ family, tones, root, bass }: Sonority, reading: Reading | undefined): boolean {
  const isPlain = tones.every((tone) => sounds(DORIAN, chroma(tone - root)));
  if (!reading || tones.length < VOICES || !isPlain || bass !== root) return false;
  return (family === 'minor7' || family === 'sus4') && reading.bars >= MODAL_BARS;
}

/**
 * The most telling tones, less any that the bass has. A plain fifth or a root is the first to go, but not a
 * root that the bass lacks.
 */
function pianoTones({ priority, root, bass }: Sonority): Tone[] {
  const own = priority.length > VOICES ? priority.filter((tone) => chroma(tone) !== chroma(bass)) : priority;
  const telling = own.filter((tone) => ![chroma(root), chroma(root + FIFTH)].includes(chroma(tone)));
  const filling = own.filter((tone) => !telling.includes(tone));
  if (chroma(bass) !== chroma(root)) filling.sort((a, b) => Number(b === root) - Number(a === root));
  return [...telling, ...filling].slice(0, Math.min(MOST_VOICES, Math.max(VOICES, telling.length)));
}

/** The vocabulary gives C7b5b9 the tones of C7b9#11, but nobody would play its G. */
function withWrittenFifth(sonority: Sonority, { suffix, type, over }: ChordSymbol): Sonority {
  if (over || !type?.degrees.includes('5') || writtenDegrees(suffix, type).includes('5')) return sonority;
  const isKept = (tone: Tone): boolean =>
    tone === sonority.bass || chroma(tone) !== chroma(sonority.root + FIFTH);
  const tones = sonority.tones.filter(isKept);
  return { ...sonority, tones, priority: sonority.priority.filter(isKept), chordSet: toneSet(tones) };
}

/** Gives nothing for NC or an unknown chord. The melody is the one over it, and the shift a change of key. */
export function bandChord(
  harmony: Harmony,
  slot: number,
  melody: readonly Note[],
  shift: number,
): BandChord | undefined {
  const { sheet } = harmony;
  const [defined, symbol] = [sonorityAt(harmony, slot), symbolAt(sheet, slot)];
  if (!defined || !symbol) return undefined;
  const sonority = withWrittenFifth(defined, symbol);
  const { root, bass } = sonority;
  const moved = (tones: readonly Tone[]): Tone[] => tones.map((tone) => tone + SEMITONE * shift);
  const semitones = (tones: readonly Tone[]): number[] => [...new Set(moved(tones).map(chroma))];

  const upper = symbol.over
    ? chordTones({ ...symbol, over: undefined, bass: undefined }).slice(0, VOICES)
    : [];
  const plain = upper.length > 0 ? [...sonority.priority.slice(0, 2), ...upper] : pianoTones(sonority);
  const to = firstFrom(sheet.chords, slot + 1)?.slot ?? Infinity;
  const over = soundingIn(melody, { from: slot, to });
  const scale = scaleAt(harmony, slot).tones;
  const colorSet = upper.length > 0 ? 0 : (colorsAt(harmony, slot)?.set ?? 0) & toneSet(scale);
  const ninth = ninthOf(sonority, colorSet, heardKeyAt(sheet, slot), over);
  const thirteenth = thirteenthOf(sonority, colorSet, over);
  const colored = plain.map(
    (tone) => (tone === root ? ninth : tone === root + FIFTH ? thirteenth : tone) ?? tone,
  );
  const isModal = upper.length === 0 && isHeardAsMode(sonority, readingAt(sheet, slot));
  // B would turn G7sus4 into G7.
  const mode = scale.filter(
    (tone) => sounds(sonority.chordSet | colorSet, chroma(tone)) && tone !== root + MAJOR_THIRD,
  );
  return {
    bass: chroma(bass + SEMITONE * shift),
    root: chroma(root + SEMITONE * shift),
    chordSet: toneSet(moved(sonority.tones)),
    scaleSet: toneSet(moved(scale)),
    plain: semitones(plain),
    colored: semitones(colored),
    modeSet: isModal ? toneSet(moved(mode)) : 0,
    upperSet: toneSet(moved(upper)),
  };
}

/** A key's plain triad, for a tune that never states it. */
export function tonicChord({ tonic, isMinor }: KeyCentre, shift: number): BandChord {
  const root = tonic + SEMITONE * shift;
  const tones = [root, root + parseDegree(isMinor ? 'b3' : '3'), root + FIFTH];
  const [plain, chordSet] = [tones.map(chroma), toneSet(tones)];
  return {
    root: chroma(root),
    bass: chroma(root),
    chordSet,
    scaleSet: chordSet,
    plain,
    colored: plain,
    modeSet: 0,
    upperSet: 0,
  };
}

/** A degree as the chord or else its scale has it: 3 is minor on Cm7. A flat or sharp counts from the major scale. */
export function chromaOfDegree({ root, chordSet, scaleSet }: BandChord, degree: string): number {
  if (degreeAccidental(degree) !== 0) return (root + chroma(parseDegree(degree))) % 12;
  const index = (degreeNumber(degree) - 1) % DEGREES.length;
  const choices = (DEGREES[index] ?? []).map((semitones) => (root + semitones) % 12);
  const inChord = index % 2 === 0 ? choices.find((tone) => sounds(chordSet, tone)) : undefined;
  return inChord ?? choices.find((tone) => sounds(scaleSet, tone)) ?? choices[0] ?? root;
}
