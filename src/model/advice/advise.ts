// Gathers all the advice for one place in a tune into folders.
import type { Leadsheet } from '../leadsheet/leadsheet';
import type { Instrument } from '../theory/instruments';
import { belongs, sonorityOf } from '../vocabulary/sonority';
import { ITEM_KINDS, type Vocabulary } from '../vocabulary/vocabulary';
import { cursorOf, type Cursor } from './cursor';
import { itemSuggestions, rankedItems, type Ranked } from './item-advice';
import { ENOUGH_LINES, lineSuggestions } from './line-advice';
import { substituteReason } from './reasons';
import { folder, type Advice, type Folder, type Suggestion } from './suggestion';
import {
  approachAdvice,
  chordToneAdvice,
  colorToneAdvice,
  nextApproachAdvice,
  scaleAdvice,
} from './tone-advice';

const MOST_BEST = 4;

/** Chords to play in place of this one, from the cursor on. Under a note, only those that suit it are offered. */
function substituteAdvice(cursor: Cursor): Folder[] {
  const { vocabulary, sonority, start, slot } = cursor;
  const suggestions = sonority.substitutes.flatMap((symbol): Suggestion[] => {
    const other = sonorityOf(vocabulary, symbol);
    if (!other || (start && !belongs(other, start.pitch.midi))) return [];
    const changes = { chords: [{ slot: 0, symbol }], slots: 1 };
    return [
      {
        kind: 'substitute',
        name: symbol,
        reason: substituteReason(cursor, other),
        from: slot,
        passage: { changes },
      },
    ];
  });
  return folder('substitutions', suggestions);
}

/** Composing would make a key with advice open 40% slower, so it waits until the lines are asked for. */
function composedLines(cursor: Cursor, ranked: readonly Ranked[]): Folder {
  let lines: Suggestion[] | undefined;
  return {
    name: 'lines',
    isComposed: true,
    get entries() {
      return (lines ??= lineSuggestions(cursor, ranked));
    },
  };
}

/** What could be played from a slot on. There is nothing to say under NC or an unknown chord. */
export function advise(
  vocabulary: Vocabulary,
  sheet: Leadsheet,
  part: number,
  slot: number,
  player?: Instrument,
): Advice | undefined {
  const cursor = cursorOf(vocabulary, sheet, part, slot, player);
  if (!cursor) return undefined;
  const ranked = rankedItems(cursor);
  const items = itemSuggestions(cursor, ranked);
  return {
    chord: cursor.change.symbol,
    startingWith: cursor.start?.pitch,
    best: [items.lick, items.idiom, items.cell].flatMap((all) => all.slice(0, MOST_BEST)).slice(0, MOST_BEST),
    folders: [
      ...chordToneAdvice(cursor),
      ...colorToneAdvice(cursor),
      ...approachAdvice(cursor),
      ...nextApproachAdvice(cursor),
      ...scaleAdvice(cursor),
      ...ITEM_KINDS.flatMap((kind) => folder(`${kind}s`, items[kind])),
      ...(items.lick.length < ENOUGH_LINES ? [composedLines(cursor, ranked)] : []),
      ...substituteAdvice(cursor),
    ],
  };
}
