import { barChangesOf, barStart, withFormChanges, type Form } from '../leadsheet/form';
import { formBars, type Passage } from '../leadsheet/passage';
import { Problems, type Diagnostic } from './diagnostic';
import { isList, ListReader } from './expression';
import { MelodyStream } from './melody-stream';
import { TypedForm } from './typed-form';
import { WordReader } from './word-reader';

const NO_LISTS =
  'only chords, notes, (meter ...), (key ...), (tempo ...), (section ...), (chorus) and (coda) belong here';

/**
 * Reads the two streams with their form, as typed on a line: '[A] |: Dm7 G7 :| f8 a8 c+4'. The passage has only
 * what was typed. `form` is that of the bars where it is to go, counted from the first.
 */
export function readPassage(
  text: string,
  form: Form,
): { readonly passage?: Passage; readonly diagnostics: readonly Diagnostic[] } {
  const problems = new Problems(text);
  const passage = problems.attempt((): Passage => {
    const melody = new MelodyStream(problems);
    const words = new WordReader({ text, problems }, (word) => melody.add(word), false);
    const typed = new TypedForm({ text, problems }, words);
    const reader = new ListReader(text);
    for (let item; (item = reader.next());) {
      if (!isList(item)) words.add(item);
      else if (!typed.add(item)) problems.report('error', item.start, NO_LISTS);
    }
    const own = typed.writeOut(form);
    const bars = withFormChanges(form, [...barChangesOf(form), ...own.changes]);
    const { chords } = words;
    const events = chords.chords(bars);
    // One chord alone replaces only what starts at the same place.
    const isLone = !chords.hasBarLine && events.length === 1 && events[0]?.slot === 0;
    return {
      ...(melody.slots > 0 && { melody: { events: melody.notes, slots: melody.slots } }),
      ...(chords.bars > 0 && { changes: { events, slots: isLone ? 1 : barStart(bars, chords.bars) } }),
      ...(formBars(own) > 0 && { form: own }),
    };
  });
  return { passage, diagnostics: problems.diagnostics };
}
