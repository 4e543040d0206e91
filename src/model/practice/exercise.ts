// Writes some bars of a tune out by themselves, as a teacher would before taking them through the keys.
import { centreAt, tuneKeyOf } from '../harmony/analysis';
import { centreIndex, hasSignature, signatureOf, type KeyCentre } from '../harmony/key-centre';
import { harmonySlot } from '../leadsheet/changes';
import { chorusSlots } from '../leadsheet/chorus';
import { mapEvents } from '../leadsheet/events';
import { barAt, barChangesOf, barsTo, formFrom, sheetSlots, withFormChanges } from '../leadsheet/form';
import { EMPTY_SHEET, partOf, type Chord, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { confirmed } from '../leadsheet/melody';
import { styleAt } from '../leadsheet/sections';
import { chordAt, endOf, noteAt, notesBefore, shifted, startingIn, type Span } from '../leadsheet/timeline';
import { Refusal } from '../refusal';
import { NO_CHORD, parseChordSymbol } from '../theory/chord-symbol';
import { EIGHTH } from '../theory/duration';

/** Whole bars with one part, under the signature of the key that they are heard in. */
export interface Exercise {
  readonly sheet: Leadsheet;
  readonly isMinor: boolean;
}

const PHRASE = 4;

/** A note that is tied into the span from the eighth before belongs to it, and is played on the beat. */
function notesIn(notes: readonly Note[], span: Span): Note[] {
  const held = noteAt(notes, span.from);
  const early = held ? span.from - held.slot : 0;
  const tiedIn =
    held && early > 0 && early <= EIGHTH ? [{ ...held, slot: span.from, slots: held.slots - early }] : [];
  return [...tiedIn, ...startingIn(notes, span)];
}

/**
 * Where the music of a span ends. Its last note rings to the bar line at most, unless the line runs into it an eighth
 * ahead of the next chord: then that chord is where the line resolves, and its bar comes too.
 */
function endingOf(sheet: Leadsheet, span: Span, last: Note, before?: Note): number {
  // After a rest, such a note starts the next phrase.
  const resolves = !before || endOf(before) === last.slot;
  const barLine = barAt(sheet, Math.max(span.to - 1, resolves ? harmonySlot(sheet.chords, last) : 0)).to;
  return Math.max(span.to, Math.min(endOf(last), barLine));
}

/** The chord in force is written again at the start, so that the one before it in a drill does not ring on. */
function chordsIn({ chords }: Leadsheet, span: Span): Chord[] {
  const own = startingIn(chords, span);
  const symbol = chordAt(chords, span.from)?.symbol ?? NO_CHORD;
  return own[0]?.slot === span.from ? own : [{ slot: span.from, symbol }, ...own];
}

/** The key that most of some chords' time is spent in; of two, the later, where the line arrives. */
function keyOver(sheet: Leadsheet, chords: readonly Chord[], span: Span): KeyCentre {
  const chorus = chorusSlots(sheet);
  if (span.from <= chorus.from && span.to >= chorus.to) return tuneKeyOf(sheet);
  const times = new Map<number, number>();
  let best = { centre: centreAt(sheet, span.from), time: 0 };
  startingIn(chords, span).forEach(({ slot, symbol }, index, all) => {
    if (!parseChordSymbol(symbol)) return;
    const centre = centreAt(sheet, slot);
    const time = (times.get(centreIndex(centre)) ?? 0) + (all[index + 1]?.slot ?? span.to) - slot;
    times.set(centreIndex(centre), time);
    if (time >= best.time) best = { centre, time };
  });
  return best.centre;
}

/** Words, and spellings chosen for another key, stay behind in the tune. */
function plain<Event extends Note | Chord>(events: readonly Event[]): Event[] {
  return events.map((event) => ({
    ...event,
    spellings: undefined,
    ...('lyric' in event && { lyric: undefined }),
  }));
}

/**
 * A span of one part. A pickup keeps its place in the bar, after rests. A line that ends inside its third bar, as a
 * ii-V-I lick does, gets a fourth on the same chord.
 */
export function exerciseOf(sheet: Leadsheet, partIndex: number, span: Span): Exercise {
  const part = partOf(sheet, partIndex);
  const notes = notesIn(part.notes, span);
  const last = notes.at(-1);
  if (!last) throw new Refusal('there are no notes there to take through the keys');
  const first = barAt(sheet, span.from);
  const music = {
    from: first.from,
    to: Math.min(endingOf(sheet, span, last, notes.at(-2)), sheetSlots(sheet)),
  };
  const chords = chordsIn(sheet, music);
  if (!chords.some(({ symbol }) => parseChordSymbol(symbol)))
    throw new Refusal(
      'there are no chords under those notes; a drill needs them for its keys and for the band',
    );

  const own = barsTo(sheet, music.to) - first.number;
  const isWholeBars = span.to === barAt(sheet, music.to - 1).to;
  const form = formFrom(sheet, first.from, own - 1);
  const newKey = form.formChanges.find(({ key }) => key !== first.key);
  const heard = keyOver(sheet, chords, { ...music, to: newKey ? first.from + newKey.slot : music.to });
  // A line on C7 alone, under the signature of C, is a blues line in C and no dominant of F.
  const isOnTonic = chords.every(({ symbol }) => (parseChordSymbol(symbol)?.root ?? first.key) === first.key);
  const centre = isOnTonic && heard.tonic === first.key - 1 ? { tonic: first.key, isMinor: false } : heard;
  const key = hasSignature(centre, first.key) ? first.key : signatureOf(centre);
  const style = styleAt(sheet, first.number);
  const { comping, mixer, bassInstrument, playbackTransposition, breakpoint, isTempoGuessed } = sheet;
  const excerpt: Leadsheet = {
    ...EMPTY_SHEET,
    ...withFormChanges({ ...form, key }, barChangesOf(form)),
    isTempoGuessed: form.tempo === sheet.tempo ? isTempoGuessed : undefined,
    bars: !isWholeBars && own % PHRASE === PHRASE - 1 ? own + 1 : own,
    style: style === sheet.style.name ? sheet.style : { name: style, extras: [] },
    chords: plain(chords),
    alternates: plain(startingIn(sheet.alternates, music)),
    comping: { ...comping, extras: [] },
    parts: [
      {
        ...part,
        title: '',
        extras: [],
        cues: [],
        shifts: undefined,
        playing: undefined,
        notes: plain(notesBefore(notes, music.to).map(confirmed)),
      },
    ],
    mixer,
    bassInstrument,
    playbackTransposition,
    breakpoint,
  };
  return {
    sheet: mapEvents(excerpt, { others: (events) => shifted(events, -first.from) }),
    isMinor: centre.isMinor,
  };
}
