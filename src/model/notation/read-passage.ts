import { barStart, type Form } from '../leadsheet/form';
import type { Chord, Note } from '../leadsheet/leadsheet';
import { Problems, type Diagnostic } from './diagnostic';
import { isList, ListReader } from './expression';
import { MelodyStream } from './melody-stream';
import { WordReader } from './word-reader';

/** Notes and chords from slot 0, as typed on a line. */
export interface TypedPassage {
  readonly notes: readonly Note[];
  /** The melody's length, with any rests at its end. */
  readonly melodySlots: number;
  readonly chords: readonly Chord[];
  /** Up to the end of their last bar. */
  readonly chordSlots: number;
  readonly hasBarLine: boolean;
}

const NO_LISTS = 'only chords and notes belong here, not a directive or an alternate chord';

/** Reads the two streams without directives: 'Dm7 G7 | f8 a8 c+4'. */
export function readPassage(
  text: string,
  form: Form,
): { readonly passage?: TypedPassage; readonly diagnostics: readonly Diagnostic[] } {
  const problems = new Problems(text);
  const passage = problems.attempt(() => {
    const melody = new MelodyStream(problems);
    const words = new WordReader(problems, (word) => melody.add(word), false);
    const reader = new ListReader(text);
    for (let item; (item = reader.next());) {
      if (!isList(item)) words.add(item);
      else problems.report('error', item.start, NO_LISTS);
    }
    const { chords } = words;
    return {
      notes: melody.notes,
      melodySlots: melody.slots,
      chords: chords.chords(form),
      chordSlots: barStart(form, chords.bars),
      hasBarLine: chords.hasBarLine,
    };
  });
  return { passage, diagnostics: problems.diagnostics };
}
