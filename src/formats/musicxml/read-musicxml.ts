// Reads a MusicXML or MuseScore file as a leadsheet: the melody of one part, with the score's chords and form.
import { groupedBy } from '../../model/grouped';
import { meterSlots } from '../../model/leadsheet/form';
import {
  EMPTY_PART,
  EMPTY_SHEET,
  MOST_BARS,
  MOST_PARTS,
  TOO_MANY_BARS,
  type Leadsheet,
} from '../../model/leadsheet/leadsheet';
import { quote } from '../../model/notation/diagnostic';
import { isInRange, MIDI_VALUE } from '../../model/notation/directive-values';
import { Refusal } from '../../model/refusal';
import { sum } from '../../model/sum';
import { COMMON_TIME } from '../../model/theory/meter';
import { buildSheet } from '../reading/build-sheet';
import { quartersPerBeat, styleOfSong } from '../reading/ireal-styles';
import { inPlayingOrder, type PageBar } from '../reading/page-bar';
import {
  chosenTrack,
  leftOut,
  trackLabel,
  type Reader,
  type ReadOptions,
  type TuneReading,
} from '../reading/reader';
import { signsLeftOut } from './left-out';
import { convertedByMuseScore } from './musescore';
import { scoreInZip } from './mxl';
import { HarmonyReader } from './read-harmony';
import { creatorOf, headingOf } from './read-heading';
import { ScorePart, type ListedPart, type ScoreContext } from './read-part';
import { childOf, childrenOf, numberOf, parseXml, textOf, type XmlElement } from './xml-tree';

/** Of all parts together. */
const MOST_MEASURES = 100_000;
const MOST_DIRECTIONS = 50_000;
/** Our own files name any other style. */
/** Ten to a bar of the longest leadsheet. */
const MOST_CHORD_SYMBOLS = 100_000;
const NO_STYLE = { name: 'no-style', extras: [] };
const BASS_OR_RHYTHM = /(bass|basse|basso|bajo|baixo)\b(?! ?(cl|fl|sax|t))|\b(rhythm|drums?|tuba)\b/i;
const COMPING = /guitar|piano|key|organ|banjo|ukulele/i;
/** General MIDI's basses, from 0. */
const BASSES = { from: 32, to: 39 };
/** A part with so many slashes to each note is a rhythm part with a few riffs. */
const SLASHES_TO_A_NOTE = 4;

/** A timewise score has parts in its measures, where a partwise one has measures in its parts. */
function partsOf(score: XmlElement): ListedPart[] {
  const entries = childrenOf(childOf(score, 'part-list'), 'score-part');
  const listed = new Map(entries.map((entry) => [entry.attributes.id, entry]));
  const inMeasures = childrenOf(score, 'measure').flatMap((measure) => childrenOf(measure, 'part'));
  const timewise = groupedBy(inMeasures, ({ attributes }) => [attributes.id]);
  const partwise = childrenOf(score, 'part').map(
    (part) => [part.attributes.id, childrenOf(part, 'measure')] as const,
  );
  return [...partwise, ...timewise].map(([id, measures]) => {
    const program = (numberOf(listed.get(id), 'midi-instrument', 'midi-program') ?? 0) - 1;
    const name = textOf(listed.get(id), 'part-name');
    return { name, measures, ...(isInRange(program, MIDI_VALUE) && { program }) };
  });
}

function checkSize(parts: readonly ListedPart[]): void {
  if (parts.length > MOST_PARTS) throw new Refusal('a score may have 1,000 parts at most');
  const all = parts.flatMap(({ measures }) => measures);
  if (all.length > MOST_MEASURES || parts.some(({ measures }) => measures.length > MOST_BARS))
    throw new Refusal(TOO_MANY_BARS);
  const countOf = (name: string): number => sum(all.map((measure) => childrenOf(measure, name).length));
  if (countOf('harmony') > MOST_CHORD_SYMBOLS)
    throw new Refusal('a score may have 100,000 chord symbols at most');
  if (countOf('direction') > MOST_DIRECTIONS)
    throw new Refusal('a score may have 50,000 words and signs over its staves at most');
}

function has({ measures }: ListedPart, name: string, inner?: string): boolean {
  return measures.some((measure) => childrenOf(measure, name).some((each) => !inner || childOf(each, inner)));
}

function hasChords({ bars }: ScorePart): boolean {
  return bars.some(({ chords }) => chords.length > 0);
}

/** The part with the chords, unless that plays bass or rhythm; then the first that does not. */
function melodyPart(parts: readonly ScorePart[]): ScorePart | undefined {
  const singer = parts.find((part) => has(part.listed, 'note', 'lyric'));
  const accompanies = (part: ScorePart): boolean => {
    const { counts, stave } = part;
    const { name, program = 0 } = part.listed;
    const isBass =
      (program >= BASSES.from && program <= BASSES.to) || (stave === 'bass' && part !== parts[0]);
    const isRhythm = counts.unprinted > SLASHES_TO_A_NOTE * counts.notes || counts.stacked > counts.notes;
    const backsSinger = singer !== undefined && singer !== part && COMPING.test(name);
    return part !== singer && (isBass || isRhythm || backsSinger || BASS_OR_RHYTHM.test(name));
  };
  const ranked = [...parts.filter(hasChords), ...parts];
  const withNotes = ranked.filter(({ counts }) => counts.notes > 0);
  // Without chords, the top part is the melody however it is written.
  return (
    (parts.some(hasChords) ? withNotes.find((part) => !accompanies(part)) : undefined) ??
    withNotes[0] ??
    ranked[0]
  );
}

/** Marks and jumps are often over one part alone, and a big band's chords are over whoever solos. */
function barsOf(melody: ScorePart, parts: readonly ScorePart[], missing: Set<string>): PageBar[] {
  const withChords = [...new Set([melody, ...parts])].filter(hasChords);
  return melody.bars.map((bar, index): PageBar => {
    const written = withChords.flatMap(({ bars }) => bars[index] ?? []);
    const { chords, alternates } = written.find((each) => each.chords.length > 0) ?? written[0] ?? bar;
    const symbols = new Set(chords.map(({ symbol }) => symbol));
    if (written.some((other) => other.chords.some(({ symbol }) => !symbols.has(symbol))))
      missing.add("other parts' chords");
    const slots = parts.reduce((most, part) => Math.max(most, part.bars[index]?.slots ?? 0), 0);
    const top = parts[0]?.bars[index];
    return {
      ...written[0],
      ...top,
      ...bar,
      tempo: bar.tempo ?? top?.tempo ?? written[0]?.tempo,
      chords,
      alternates,
      slots: slots || meterSlots(bar.meter),
    };
  });
}

function contextOf(score: XmlElement, parts: readonly ListedPart[]): ScoreContext {
  const software = textOf(childOf(score, 'identification'), 'encoding', 'software');
  const isOurs = software === 'improvisor';
  const hasChordSymbols = parts.some((part) => has(part, 'harmony', 'root'));
  return {
    isOurs,
    isFromIreal: /^iReal/i.test(software),
    hasChordSymbols,
    harmonies: new HarmonyReader(isOurs, !hasChordSymbols),
  };
}

/** iReal Pro gives its style as the lyricist, and no tempo; these are what its link would give. */
function irealFeel(score: XmlElement, meter = COMMON_TIME): Pick<Leadsheet, 'style' | 'tempo'> {
  const { name, tempo } = styleOfSong(creatorOf(score, 'lyricist'), '', meter);
  return { style: { name, extras: [] }, tempo: tempo * quartersPerBeat(meter) };
}

function readScore(score: XmlElement, { track }: ReadOptions): TuneReading {
  const listed = partsOf(score);
  checkSize(listed);
  const context = contextOf(score, listed);
  const { isOurs, isFromIreal, harmonies } = context;
  const parts = listed.map((part) => new ScorePart(part, context));
  const chosen = track === undefined ? melodyPart(parts) : parts[listed.indexOf(chosenTrack(listed, track))];
  if (!chosen) throw new Refusal('the score has no part');
  // Slashes stand for playing on the chords. With no chords to play, pitches that move under them are the only music.
  const readsUnprinted = !isOurs && !parts.some(hasChords) && chosen.unprintedSteps.size > 1;
  const melody = readsUnprinted ? new ScorePart(chosen.listed, { ...context, readsUnprinted }) : chosen;
  const missing = new Set([...melody.leftOut, ...signsLeftOut(melody.listed.measures), ...harmonies.leftOut]);
  const played = inPlayingOrder(barsOf(melody, parts, missing));
  const part = {
    ...EMPTY_PART,
    stave: melody.stave,
    instrument: (isOurs ? melody.listed.program : undefined) ?? EMPTY_PART.instrument,
  };
  const feel = isFromIreal ? irealFeel(score, played.bars[0]?.meter) : isOurs && { style: NO_STYLE };
  const { sheet, remarks } = buildSheet(
    { ...EMPTY_SHEET, ...headingOf(score), ...feel, parts: [part] },
    played.bars,
  );
  const guesses = [
    parts.length > 1 && `the melody is part ${trackLabel(listed, chosen.listed)} of ${parts.length}`,
    melody.isTransposed && 'moved to concert pitch',
    parts.some(({ hasChordWords }) => hasChordWords) && 'read words over the stave as chords',
    readsUnprinted && 'read slashes and hidden notes as melody, since there are no chords',
  ];
  return {
    sheet,
    remarks: [
      ...guesses.filter((guess) => guess !== false),
      ...leftOut(missing),
      ...played.remarks,
      ...remarks,
    ],
  };
}

/** Plain or compressed, partwise or timewise. */
export const readMusicXml: Reader = (bytes, options) => {
  const xml = bytes.toString('latin1', 0, 2) === 'PK' ? scoreInZip(bytes) : bytes;
  const root = parseXml(xml);
  const score = root.name === 'museScore' ? parseXml(convertedByMuseScore(xml)) : root;
  if (!/^score-(part|time)wise$/.test(score.name))
    throw new Refusal(`not a MusicXML score, but XML that starts with ${quote(`<${score.name}>`)}`);
  return [{ ...headingOf(score), read: () => readScore(score, options) }];
};
