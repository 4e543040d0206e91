import { barStart, formIn } from '../leadsheet/form';
import { MOST_BARS, type Chord, type Note } from '../leadsheet/leadsheet';
import { ChordStream, isChordWord } from '../notation/chord-stream';
import { Problems, quote, Unreadable, type Severity } from '../notation/diagnostic';
import { readFreeText } from '../notation/free-text';
import { MelodyStream, parseNote } from '../notation/melody-stream';
import { notNoteMessage } from '../notation/stray-word';
import { isNoChord, parseChordSymbol } from '../theory/chord-symbol';
import { QUARTER } from '../theory/duration';
import { COMMON_TIME, isMeter, meterName, type Meter } from '../theory/meter';
import { isPlayable } from '../theory/pitch';
import { bodyOf, wordsIn, type Field, type Fields } from './fields';
import { isCell, type Item, type ItemKind } from './vocabulary';

/** An item with a note dropped would be another item, so the first error ends it. */
class NoErrors extends Problems {
  override report(severity: Severity, offset: number, message: string | (() => string)): void {
    // Warnings pass: the vocabulary itself may define an unknown chord.
    if (severity !== 'warning')
      throw new Unreadable(offset, typeof message === 'string' ? message : message());
  }
}

const STRICT = new NoErrors('');

function readMeter(field: Field): Meter {
  const [beats = 0, unit = 4, ...extra] = wordsIn(field).map(({ text }) => Number(text));
  if (extra.length === 0 && isMeter({ beats, unit })) return { beats, unit };
  throw new Unreadable(field.start, 'a meter is 1 to 64 beats of 1, 2, 4, 8, 16 or 32, as in (meter 3 4)');
}

function readChoices(field: Field): Chord[][] {
  // A comma or a bar line between a cell's chords can only be meant to separate them.
  const words = wordsIn(field).filter(({ text }) => !/^[,|]/.test(text) && !isNoChord(text));
  const wrong = words.find(({ text }) => !parseChordSymbol(text));
  if (wrong) throw new Unreadable(wrong.start, `${quote(wrong.text)} is not a chord`);
  return Array.from(new Set(words.map(({ text }) => text)), (symbol) => [{ slot: 0, symbol }]);
}

function readSequence(field: Field, slots: number, meter: Meter): Chord[] {
  const stream = new ChordStream(STRICT);
  let shares = 0;
  for (const word of wordsIn(field)) {
    if (!isChordWord(word)) throw new Unreadable(word.start, `${quote(word.text)} is not a chord`);
    stream.add(word);
    shares += word.text.startsWith('/') ? word.text.length : 1;
  }
  if (stream.hasBarLine) return stream.chords(formIn(meter));
  // Chords change on a beat, even where the lick stops an eighth short or runs an eighth over.
  const share = slots / shares;
  const rounded = share < QUARTER ? Math.ceil(share) : QUARTER * Math.round(share / QUARTER);
  return stream.spread({ from: 0, to: shares * rounded });
}

/** What one reading has met before, by its text. */
export class Memory {
  readonly notes = new Map<string, ReturnType<typeof parseNote>>();
  readonly names = new Map<string, string>();
  readonly sequences = new Map<string, Item['sequences']>();
}

interface Melody {
  readonly notes: readonly Note[];
  readonly slots: number;
}

/** A short cut for a melody of nothing but sound notes and rests, as nearly all are. */
function plainMelody(source: string, memory: Memory): Melody | undefined {
  const notes: Note[] = [];
  let slot = 0;
  const words = source.trim().split(' ');
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    let note = memory.notes.get(word);
    if (!note) {
      note = parseNote(word);
      if (!note?.slots || (note.pitch && !isPlayable(note.pitch))) return undefined;
      memory.notes.set(word, note);
    }
    if (note.pitch) notes.push({ slot, slots: note.slots, pitch: note.pitch });
    slot += note.slots;
  }
  return { notes, slots: slot };
}

function readMelody(field: Field): Melody {
  const melody = new MelodyStream(STRICT);
  for (const word of wordsIn(field)) {
    if (!melody.add(word)) throw new Unreadable(word.start, notNoteMessage(word.text, false));
  }
  return melody;
}

function readChords(
  fields: Fields,
  kind: ItemKind,
  slots: number,
  meter: Meter,
  memory: Memory,
): Item['sequences'] {
  const field = fields.required(isCell(kind) ? 'chords' : 'sequence');
  const body = bodyOf(field);
  // Without a bar line, a sequence spreads over the length of its lick.
  const key = isCell(kind) ? body : `)${meterName(meter)} ${body.includes('|') ? 0 : slots} ${body}`;
  const sequences =
    memory.sequences.get(key) ?? (isCell(kind) ? readChoices(field) : [readSequence(field, slots, meter)]);
  if (!sequences[0]?.length) throw new Unreadable(field.start, `this ${kind} needs a chord`);
  memory.sequences.set(key, sequences);
  return sequences;
}

function readName(field: Field | undefined, { names }: Memory): string {
  if (!field) return '';
  const { text, head, start, body, end } = field;
  const written = bodyOf(field);
  const name =
    names.get(written) ??
    readFreeText(text, { items: [{ text: head, start, end: body }], start, end }).replace(/\s+/g, ' ');
  names.set(written, name);
  return name;
}

export function readItem(fields: Fields, kind: ItemKind, marked: boolean, memory: Memory): Item {
  const meterField = fields.optional('meter');
  const meter = meterField ? readMeter(meterField) : COMMON_TIME;
  const field = fields.required('notes');
  const { notes, slots } = plainMelody(bodyOf(field), memory) ?? readMelody(field);
  if (notes.length === 0) throw new Unreadable(field.start, `this ${kind} has only rests`);
  if (slots > barStart(formIn(meter), MOST_BARS))
    throw new Unreadable(field.start, `this ${kind} is longer than a leadsheet may be`);
  return {
    kind,
    name: readName(fields.optional('name'), memory),
    notes,
    slots,
    sequences: readChords(fields, kind, slots, meter, memory),
    meter,
    marked,
    markedInFile: marked,
    markOnly: fields.optional('mark-only') !== undefined,
    own: false,
  };
}
