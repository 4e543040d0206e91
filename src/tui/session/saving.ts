// Saves a leadsheet, and asks before it overwrites anything else.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { protectSource, textToSave } from '../../formats/leadsheet-file';
import { Refusal } from '../../model/refusal';
import { unlessRefused } from '../../storage/failure';
import { replaceFile } from '../../storage/kept-copies';
import { fullPath, shortPath } from '../../storage/places';
import { changedText } from '../../storage/sheet-file';
import { writeWhole } from '../../storage/write-file';
import { openSaveAs } from '../commands/dialogs/saving';
import { ask, changeDocument, say, warn } from '../editor/editor';
import { concertOf } from '../editor/instrument';
import { confirm } from '../editor/picker';
import type { Editor, SaveEffect } from '../editor/state';
import { noteRecent } from './opening';

/** What saving to a path would destroy, if anything. */
function risk({ document: { file } }: Editor, path: string): string | undefined {
  const name = basename(path);
  if (!existsSync(path)) return undefined;
  if (file?.path !== path || file.bundled || file.importedAs) return `${name} already exists. Overwrite it?`;
  if (changedText(file) !== undefined)
    return `${name} has been changed by another program. Overwrite those changes?`;
  return file.lossy
    ? `Some of ${name} could not be read, and saving would drop that. Overwrite it?`
    : undefined;
}

/** Adds to the news of a file that was written where the earlier one is kept, if it is. */
export function withCopy(news: string, copy: string | undefined): string {
  return copy ? `${news}; the earlier file is kept as ${shortPath(copy)}` : news;
}

export function save(editor: Editor, effect: SaveEffect): Editor {
  const { agreed, afterwards } = effect;
  const path = fullPath(effect.path);
  const refusal = unlessRefused(
    () => protectSource(path),
    (reason) => reason,
  );
  if (refusal) return warn(openSaveAs(editor, afterwards), `not saved: ${refusal}`);
  const question = agreed ? undefined : risk(editor, path);
  if (question) {
    return confirm(editor, 'Overwrite?', question, [
      {
        key: 'a',
        label: 'Save under another name',
        action: (now) => openSaveAs(now, afterwards, shortPath(path)),
      },
      { key: 'y', label: 'Overwrite', action: (now) => ask(now, { ...effect, agreed: true }) },
    ]);
  }
  const { file, draft } = editor.document;
  try {
    const text = textToSave(path, concertOf(draft));
    let copy: string | undefined;
    if (agreed) copy = replaceFile(path, text);
    else writeWhole(path, text);
    const saved = changeDocument(editor, { file: { path, text }, saved: concertOf(draft) });
    const done = say(noteRecent(saved, path), withCopy(`saved ${shortPath(path)}`, copy));
    return afterwards ? afterwards(done) : done;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (file?.path === path)
      return warn(editor, `not saved: ${error.message}; press ctrl-w to save it elsewhere`);
    return warn(openSaveAs(editor, afterwards, effect.path), `not saved: ${error.message}`);
  }
}
