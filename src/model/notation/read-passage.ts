import type { Chord, Note } from '../leadsheet/leadsheet';
import { ChordStream, isChordWord } from './chord-stream';
import { Problems, type Diagnostic } from './diagnostic';
import { expressions, isList } from './expression';
import { isMelodyWord, MelodyStream } from './melody-stream';
import { strayWordMessage } from './stray-word';

/** Notes and chords from slot 0, as typed on a line. */
export interface TypedPassage {
  readonly notes: readonly Note[];
  /** The melody's length, with any rests at its end. */
  readonly melodySlots: number;
  readonly chords: readonly Chord[];
  readonly chordBars: number;
  readonly hasBarLine: boolean;
}

/** Reads the two streams without directives: 'Dm7 G7 | f8 a8 c+4'. */
export function readPassage(
  text: string,
  barSlots: number,
): { readonly passage?: TypedPassage; readonly diagnostics: readonly Diagnostic[] } {
  const problems = new Problems(text);
  const passage = problems.attempt(() => {
    const chords = new ChordStream(problems);
    const melody = new MelodyStream(problems);
    for (const item of expressions(text)) {
      if (isList(item))
        problems.report('error', item.start, 'only chords and notes belong here, not a directive');
      else if (isChordWord(item)) chords.add(item);
      else if (isMelodyWord(item)) melody.add(item);
      else problems.report('error', item.start, strayWordMessage(item.text));
    }
    const { bars: chordBars, hasBarLine } = chords;
    return {
      notes: melody.notes,
      melodySlots: melody.slots,
      chords: chords.chords(barSlots),
      chordBars,
      hasBarLine,
    };
  });
  return { passage, diagnostics: problems.diagnostics };
}
