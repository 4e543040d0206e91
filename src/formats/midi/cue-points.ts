// The cue points by which our own MIDI files say how they were played, so that they read back as they were written.
import type { Keystroke } from './quantise';
import { melodyTime, type FeltMelody } from '../../model/band/feel';
import { lengthShare } from '../../model/band/melody';
import { barAt, sheetSlots } from '../../model/leadsheet/form';
import {
  CHORD_MARKS,
  NOTE_MARKS,
  type Break,
  type Leadsheet,
  type Note,
} from '../../model/leadsheet/leadsheet';
import { withTheseMarks } from '../../model/leadsheet/marks';
import { startingIn, type Span } from '../../model/leadsheet/timeline';
import type { SequenceEvent } from './sequence';

/** The tempo that follows it is a fermata's, and none of the tune's. */
export const FERMATA = 'fermata';
/** The notes are off the grid. */
export const AS_PLAYED = 'as played';
const [NOTE, CHORD, BREAK] = ['note:', 'chord:', 'break'];

export function isCue(event: SequenceEvent | undefined, text: string): boolean {
  return event?.type === 'cuePoint' && event.text === text;
}

/** The marks and breaks of a span, such as 'note: accent staccato', each where it is played on the grid. */
export function markCues(felt: FeltMelody, span: Span): { slot: number; text: string }[] {
  return [
    ...startingIn<Break>(felt.sheet.breaks, span).map(({ slot }) => ({ slot, text: BREAK })),
    ...startingIn(felt.sheet.chords, span).flatMap(({ slot, marks }) =>
      marks ? { slot, text: [CHORD, ...marks].join(' ') } : [],
    ),
    ...startingIn(felt.melody, span).flatMap(({ slot, marks }) =>
      marks ? { slot: melodyTime(felt, slot), text: [NOTE, ...marks].join(' ') } : [],
    ),
  ];
}

function marksBySlot<Mark extends string>(
  events: readonly SequenceEvent[],
  head: string,
  known: readonly Mark[],
): Map<number, Mark[]> {
  return new Map(
    events.flatMap((event) => {
      const [first, ...words] = event.type === 'cuePoint' ? event.text.split(' ') : [];
      return first === head ? [[event.slot, known.filter((mark) => words.includes(mark))]] : [];
    }),
  );
}

/** A line with each staccato or marcato note as long as it was written. */
export function atFullLength(events: readonly SequenceEvent[], line: readonly Keystroke[]): Keystroke[] {
  const marks = marksBySlot(events, NOTE, NOTE_MARKS);
  return line.map(({ from, to, midi }) => ({
    from,
    to: from + (to - from) / lengthShare({ marks: marks.get(from) }),
    midi,
  }));
}

/** A sheet and its melody with the marks and breaks that some events name. */
export function withCuedMarks(
  felt: FeltMelody,
  events: readonly SequenceEvent[],
): { sheet: Leadsheet; notes: Note[] } {
  const { sheet, melody } = felt;
  const onNotes = marksBySlot(events, NOTE, NOTE_MARKS);
  const onChords = marksBySlot(events, CHORD, CHORD_MARKS);
  const chords = sheet.chords.map((chord) => withTheseMarks(chord, onChords.get(chord.slot) ?? []));
  const bars = new Set(
    events.filter((event) => isCue(event, BREAK)).map(({ slot }) => barAt(sheet, slot).from),
  );
  const breaks = [...bars].filter((slot) => slot >= 0 && slot < sheetSlots(sheet)).map((slot) => ({ slot }));
  return {
    sheet: { ...sheet, chords, breaks },
    notes: melody.map((note) => withTheseMarks(note, onNotes.get(melodyTime(felt, note.slot)) ?? [])),
  };
}
