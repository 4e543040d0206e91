import { harmonyOf, sonorityAt } from '../../harmony/harmony';
import { barAt, barsIn, pastBeat, pulseOf } from '../../leadsheet/form';
import { partOf, type Leadsheet, type Note } from '../../leadsheet/leadsheet';
import { chordAt, endOf, startingIn, type Span } from '../../leadsheet/timeline';
import { EIGHTH, QUARTER, WHOLE } from '../../theory/duration';
import { isSameMeter } from '../../theory/meter';
import { identitiesOf } from '../../vocabulary/identity';
import { itemFrom } from '../../vocabulary/make-item';
import type { Item, Vocabulary } from '../../vocabulary/vocabulary';

const FEWEST_NOTES = { lick: 6, idiom: 4 };
/** A longer lick would fit few other tunes. */
const LONGEST_LICK = 2 * WHOLE + QUARTER;
/** How often the player must have played one for it to be kept, and to be marked. */
const TIMES = { lick: { kept: 1, marked: 2 }, idiom: { kept: 2, marked: 3 } };
const MOST_ITEMS = 3_000;

function phrasesOf(notes: readonly Note[]): Note[][] {
  const phrases: Note[][] = [];
  notes.forEach((note, index) => {
    const before = notes[index - 1];
    if (!before || note.slot - endOf(before) >= QUARTER || before.slots > 2 * QUARTER) phrases.push([]);
    phrases.at(-1)?.push(note);
  });
  return phrases;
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
export function learnFigures(vocabulary: Vocabulary, sheets: readonly Leadsheet[]): Item[] {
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
