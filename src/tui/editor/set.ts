// The open set list: which of its tunes is on the screen, and the way to the next.
import { parse } from 'node:path';
import type { SetLine, SetList, SetTune } from '../../formats/set/set-list';
import { Refusal } from '../../model/refusal';
import type { Document } from './document';
import { ask, say } from './editor';
import type { Editor, OpenSet } from './state';

const EMPTY_LIST: SetList = { lines: [] };
export const NEW_SET: OpenSet = { list: EMPTY_LIST, saved: EMPTY_LIST };

export function setOf({ set }: Editor): OpenSet {
  return set ?? NEW_SET;
}

export function setName({ list, file }: OpenSet): string | undefined {
  return list.title ?? (file && parse(file.path).name);
}

/** A new one from which every tune has been removed again has nothing to lose. */
export function isSetModified({ list, saved, file }: OpenSet): boolean {
  return list !== saved && (file !== undefined || list.lines.length > 0);
}

/** The lines whose tunes were found. */
export function playableLines(editor: Editor): (SetLine & { readonly tune: SetTune })[] {
  return setOf(editor).list.lines.filter((line): line is SetLine & { tune: SetTune } => !!line.tune);
}

/** Among the playable lines, or -1 if the leadsheet on the screen is not of the set. */
export function placeInSet(editor: Editor): number {
  const { inSet } = editor.document;
  return inSet ? playableLines(editor).findIndex(({ tune }) => tune === inSet.line.tune) : -1;
}

/** The open leadsheet that saves to a tune's own file, with any changes that it has. */
export function ownDocument({ document, others }: Editor, { path }: SetTune): Document | undefined {
  return [document, ...others].find(({ file }) => file?.path === path && !file.importedAs);
}

/** If the set is playing, it goes on from there. */
export function stepInSet(editor: Editor, direction: number): Editor {
  const line = playableLines(editor)[placeInSet(editor) + direction];
  if (!line)
    throw new Refusal(
      `this is the ${direction > 0 ? 'last' : 'first'} tune of the set; press # to see the list`,
    );
  return ask(editor, { type: 'show-set-tune', line, playsOn: editor.playback?.isOfSet });
}

/** After a tune has ended. Nothing that is being typed or asked about one tune may land in the next. */
export function playOnInSet(editor: Editor): Editor {
  const { dialog, field, writing, advice } = editor;
  const place = placeInSet(editor);
  const line = place < 0 ? undefined : playableLines(editor)[place + 1];
  if (!line) return say(editor, 'that was the end of the set');
  const isAboutTune = dialog?.kind === 'form' || (dialog?.kind === 'picker' && !dialog.keys);
  if (isAboutTune || field.focused || writing || advice)
    return say(editor, 'the set has stopped, since you are working on this tune');
  return ask(editor, { type: 'show-set-tune', line, playsOn: true });
}
