import { MOST_BARS, type Chord } from '../leadsheet/leadsheet';
import { ChordStream, isChordWord } from '../notation/chord-stream';
import { Problems, quote, Unreadable, type Severity } from '../notation/diagnostic';
import type { List } from '../notation/expression';
import { readFreeText } from '../notation/free-text';
import { MelodyStream } from '../notation/melody-stream';
import { isNoChord, parseChordSymbol } from '../theory/chord-symbol';
import { QUARTER } from '../theory/duration';
import { barSlots, COMMON_TIME, isMeter, type Meter } from '../theory/meter';
import { onlyWords, type Fields } from './fields';
import { isCell, type Item, type ItemKind } from './vocabulary';

/** An item with a note dropped would be another item, so the first error ends it. */
class NoErrors extends Problems {
  override report(severity: Severity, offset: number, message: string): void {
    // The one warning is for an unknown chord, which the vocabulary itself may define.
    if (severity !== 'warning') throw new Unreadable(offset, message);
  }
}

const STRICT = new NoErrors('');

function readMeter(list: List | undefined): Meter {
  if (!list) return COMMON_TIME;
  const [beats = 0, unit = 4, ...extra] = onlyWords(list).map(({ text }) => Number(text));
  if (extra.length === 0 && isMeter({ beats, unit })) return { beats, unit };
  throw new Unreadable(list.start, 'a meter is 1 to 64 beats of 1, 2, 4, 8, 16 or 32, as in (meter 3 4)');
}

function readChoices(list: List): Chord[][] {
  // A comma or a bar line between a cell's chords can only be meant to separate them.
  const words = onlyWords(list).filter(({ text }) => !/^[,|]/.test(text) && !isNoChord(text));
  return words.map(({ text, start }) => {
    if (!parseChordSymbol(text)) throw new Unreadable(start, `${quote(text)} is not a chord`);
    return [{ slot: 0, symbol: text }];
  });
}

function readSequence(list: List, slots: number, meter: Meter): Chord[] {
  const stream = new ChordStream(STRICT);
  let shares = 0;
  for (const word of onlyWords(list)) {
    if (!isChordWord(word)) throw new Unreadable(word.start, `${quote(word.text)} is not a chord`);
    stream.add(word);
    shares += word.text.startsWith('/') ? word.text.length : 1;
  }
  if (stream.hasBarLine) return stream.chords(barSlots(meter));
  // Chords change on a beat, even where the lick stops an eighth short or runs an eighth over.
  const share = slots / shares;
  return stream.chords(shares * (share < QUARTER ? Math.ceil(share) : QUARTER * Math.round(share / QUARTER)));
}

export function readItem(text: string, fields: Fields, kind: ItemKind, marked: boolean): Item {
  const name = fields.optional('name');
  const meter = readMeter(fields.optional('meter'));
  const notesField = fields.required('notes');
  const melody = new MelodyStream(STRICT);
  for (const word of onlyWords(notesField)) melody.add(word);
  const { notes, slots } = melody;
  if (notes.length === 0) throw new Unreadable(notesField.start, `this ${kind} has only rests`);
  if (slots > MOST_BARS * barSlots(meter))
    throw new Unreadable(notesField.start, `this ${kind} is longer than a leadsheet may be`);
  const chordsField = fields.required(isCell(kind) ? 'chords' : 'sequence');
  const sequences = isCell(kind) ? readChoices(chordsField) : [readSequence(chordsField, slots, meter)];
  if (!sequences[0]?.length) throw new Unreadable(chordsField.start, `this ${kind} needs a chord`);
  return {
    kind,
    name: name ? readFreeText(text, name).replace(/\s+/g, ' ') : '',
    notes,
    slots,
    sequences,
    meter,
    marked,
    markedInFile: marked,
    markOnly: fields.optional('mark-only') !== undefined,
    own: false,
  };
}
