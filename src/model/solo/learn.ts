// Learns licks and habits from transcribed solos.
import { splitWhere } from '../grouped';
import { harmonyOf, sonorityAt } from '../harmony/harmony';
import { barAt, barsIn, pastBeat, pulseOf, sheetSlots } from '../leadsheet/form';
import { partOf, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { chordAt, endOf, startingIn, type Span } from '../leadsheet/timeline';
import { settingOf, type Setting } from '../lines/setting';
import { sum } from '../sum';
import { EIGHTH, QUARTER, WHOLE } from '../theory/duration';
import { isSameMeter } from '../theory/meter';
import { writeHabits } from '../vocabulary/habits';
import { identitiesOf } from '../vocabulary/identity';
import { itemFrom } from '../vocabulary/make-item';
import type { Habits, Item, Vocabulary } from '../vocabulary/vocabulary';
import { savedVocabulary, writeItem } from '../vocabulary/write-vocabulary';
import { habitsBehind, type Decision } from './habits/choice';
import { MOVES, pitchLeanings, REMEMBERED, situationOf } from './habits/pitch-habits';
import {
  beatsSinceBreath,
  pulsesIn,
  REST,
  rhythmIn,
  rhythmLeanings,
  RHYTHMS,
  type BeatRhythm,
} from './habits/rhythm-habits';

const FEWEST_NOTES = { lick: 6, idiom: 4 };
/** A longer lick would fit few other tunes. */
const LONGEST_LICK = 2 * WHOLE + QUARTER;
/** How often the player must have played one for it to be kept, and to be marked. */
const TIMES = { lick: { kept: 1, marked: 2 }, idiom: { kept: 2, marked: 3 } };
const MOST_ITEMS = 3_000;

function phrasesOf(notes: readonly Note[]): Note[][] {
  return splitWhere(
    notes,
    (note, before) => note.slot - endOf(before) >= QUARTER || before.slots > 2 * QUARTER,
  );
}

/** A long phrase is cut at bar lines, and each piece keeps the note on which it lands. */
function lickSpans(sheet: Leadsheet, phrase: readonly Note[]): Span[] {
  const spans: Span[] = [];
  const last = phrase.at(-1);
  for (let first = phrase[0]; first && last;) {
    const { slot: from } = first;
    const cut = barAt(sheet, from + WHOLE - 1).to;
    const landing = last.slot - from < LONGEST_LICK ? last : (phrase.find(({ slot }) => slot >= cut) ?? last);
    spans.push({ from, to: landing.slot + Math.min(landing.slots, EIGHTH) });
    first = landing === last ? undefined : landing;
  }
  return spans;
}

/** Two beats over one chord, from a note on a beat. */
function idiomSpans(sheet: Leadsheet, phrase: readonly Note[]): Span[] {
  return phrase
    .filter(({ slot }) => pastBeat(sheet, slot) === 0)
    .map(({ slot }) => ({ from: slot, to: slot + 2 * pulseOf(barAt(sheet, slot).meter) }))
    .filter(({ from, to }) => chordAt(sheet.chords, from)?.symbol === chordAt(sheet.chords, to - 1)?.symbol);
}

function itemsOf(
  vocabulary: Vocabulary,
  sheet: Leadsheet,
  part: number,
): (Item & { kind: keyof typeof TIMES })[] {
  const harmony = harmonyOf(vocabulary, sheet);
  const { notes } = partOf(sheet, part);
  const isUsable = (span: Span, fewest: number): boolean =>
    startingIn(notes, span).length >= fewest &&
    [{ slot: span.from }, ...startingIn(sheet.chords, span)].every(({ slot }) => sonorityAt(harmony, slot)) &&
    barsIn(sheet, span).every(({ meter }) => isSameMeter(meter, barAt(sheet, span.from).meter));
  return phrasesOf(notes).flatMap((phrase) =>
    (['lick', 'idiom'] as const).flatMap((kind) =>
      (kind === 'lick' ? lickSpans : idiomSpans)(sheet, phrase)
        .filter((span) => isUsable(span, FEWEST_NOTES[kind]))
        .map((span) => {
          const chorus = sheet.parts.length > 1 ? ` chorus ${part + 1}` : '';
          const name = `${sheet.title}${chorus} bar ${barAt(sheet, span.from).number + 1}`;
          return { ...itemFrom(sheet, part, span, kind, name), kind, own: false };
        }),
    ),
  );
}

/** A player's phrases as licks, and the short figures that recur as idioms, each once in any key. Favourites come first. */
function learnFigures(vocabulary: Vocabulary, sheets: readonly Leadsheet[]): Item[] {
  const found = new Map<string, { item: Item; times: number; kept: number; marked: number }>();
  for (const item of sheets.flatMap((sheet) =>
    sheet.parts.flatMap((_, part) => itemsOf(vocabulary, sheet, part)),
  )) {
    const identity = identitiesOf(item).join();
    const { times, ...rest } = found.get(identity) ?? { item, times: 0, ...TIMES[item.kind] };
    found.set(identity, { ...rest, times: times + 1 });
  }
  return [...found.values()]
    .filter(({ times, kept }) => times >= kept)
    .sort((a, b) => b.times - a.times)
    .slice(0, MOST_ITEMS)
    .map(({ item, times, marked }) => ({ ...item, marked: times >= marked, markedInFile: times >= marked }));
}

/** Beats of silence after which the player is laying out, and no longer taking a breath. */
const LAYING_OUT = 12;
/** Of each kind. More would take long and tell little more. */
const MOST_DECISIONS = 30_000;
/** So that one long solo does not drown the others. */
const MOST_OF_A_SOLO = 1_200;

const EIGHTHS = RHYTHMS.find(({ name }) => name === 'eighths') ?? REST;

function* rhythmDecisions(setting: Setting, notes: readonly Note[]): Generator<Decision> {
  const pulses = pulsesIn(setting.sheet, { from: notes[0]?.slot ?? 0, to: (notes.at(-1)?.slot ?? 0) + 1 });
  const rhythms = pulses.map((pulse) => rhythmIn(notes, pulse));
  const before: BeatRhythm[] = [];
  for (const [index, pulse] of pulses.entries()) {
    // Long and short, without the rest of a quarter-note triplet, is swing written out.
    const isSwung = rhythms[index]?.name === 'drag' && rhythms[index + 1]?.name !== 'drag-end';
    const rhythm = isSwung ? EIGHTHS : (rhythms[index] ?? REST);
    if (setting.chordScaleAt(pulse.from) && (before.at(-1) !== REST || beatsSinceBreath(before) < LAYING_OUT))
      yield { leanings: rhythmLeanings(setting, pulse, before), option: RHYTHMS.indexOf(rhythm) };
    before.push(rhythm);
  }
}

function* pitchDecisions(setting: Setting, notes: readonly Note[]): Generator<Decision> {
  const midis = notes.map(({ pitch }) => pitch.midi);
  const centre = sum(midis) / midis.length;
  const situations = notes.map((note, index) =>
    situationOf(setting, note, notes[index - 1], notes[index + 1]),
  );
  for (const [index, situation] of situations.entries()) {
    const option = MOVES.indexOf((midis[index] ?? NaN) - (midis[index - 1] ?? NaN));
    const heard = midis.slice(Math.max(0, index - REMEMBERED), index);
    if (situation && option >= 0)
      yield { leanings: pitchLeanings(situation, situations[index - 1], heard, centre), option };
  }
}

/** The habits of rhythm and pitch in every part of some sheets, starting from those of a vocabulary. */
export function learnHabits(vocabulary: Vocabulary, sheets: readonly Leadsheet[]): Habits {
  const decisions: Decision[] = [];
  for (const sheet of sheets) {
    const setting = settingOf(vocabulary, sheet, 0, { from: 0, to: sheetSlots(sheet) });
    for (const decide of [rhythmDecisions, pitchDecisions]) {
      let left = Math.min(MOST_OF_A_SOLO, MOST_DECISIONS / sheets.length);
      for (const { notes } of sheet.parts.filter((part) => part.notes.length > 0))
        for (const decision of decide(setting, notes)) {
          if (left-- <= 0) break;
          decisions.push(decision);
        }
    }
  }
  return habitsBehind(decisions, vocabulary.habits);
}

export function hasNotesOverChords(vocabulary: Vocabulary, sheet: Leadsheet): boolean {
  const harmony = harmonyOf(vocabulary, sheet);
  return sheet.parts.some(({ notes }) => notes.some(({ slot }) => sonorityAt(harmony, slot)));
}

/** The text of a vocabulary with the licks and habits of whoever plays on some sheets, and the items in it. */
export function learn(vocabulary: Vocabulary, sheets: readonly Leadsheet[]): { text: string; items: Item[] } {
  const items = learnFigures(vocabulary, sheets);
  const entries = [...items.map(writeItem), writeHabits(learnHabits(vocabulary, sheets))];
  return { text: savedVocabulary(entries.map((entry) => `${entry}\n`).join('')), items };
}
