import { Refusal } from '../../model/refusal';
import { selectedChords, selectedNotes, type Draft } from '../editor/selection';
import type { Editor } from '../editor/state';
import type { Streams } from '../editor/text-field';
import { command, type Command } from './command';

/** A letter's three commands: lower case acts on notes, shift on chords, control on both. */
export function threeForms(
  letter: string,
  name: (streams: Streams) => string,
  description: (streams: Streams) => string,
  run: (editor: Editor, streams: Streams) => Editor,
): Command[] {
  const keys = { notes: letter, chords: letter.toUpperCase(), 'notes and chords': `control-${letter}` };
  return (['notes', 'chords', 'notes and chords'] as const).map((streams) =>
    command(name(streams), [keys[streams]], description(streams), (editor) => run(editor, streams)),
  );
}

/** Refuses a selection that has nothing to act on. */
export function requireSelected(draft: Draft, streams: Streams): void {
  if (streams !== 'chords' && selectedNotes(draft).length > 0) return;
  if (streams !== 'notes' && selectedChords(draft).length > 0) return;
  throw new Refusal(`no ${streams.replace('and', 'or')} start in the selection`);
}
