// The commands that open, save, export and close leadsheets, and quit.
import { Refusal } from '../../model/refusal';
import { modulo } from '../../model/theory/tone';
import { documentName, fileName, isModified } from '../editor/document';
import { addDocument, blankSheet, closeDocument, documentsOf, switchTo } from '../editor/documents';
import { ask, closeDialog, say } from '../editor/editor';
import { confirm, openPicker } from '../editor/picker';
import { stopPlaying } from '../editor/playback';
import { placeInSet, stepInSet } from '../editor/set';
import type { Action, Editor } from '../editor/state';
import { refuseWhileTakeIsAwaited } from '../editor/takes';
import { enterTyping, isTyping, unenteredText, withEmptyField } from '../editor/unentered';
import { command, type Topic } from './command';
import { openExport, openPrint, openSaveAs } from './dialogs/saving';
import { saveLick } from './lick-book';
import { askToSaveSet, isShowingSet, saveSet } from './sets';

function save(editor: Editor, afterwards?: Action): Editor {
  const { file, lick } = editor.document;
  if (lick && !file) return saveLick(editor, lick, afterwards);
  return file && !file.bundled && !file.importedAs
    ? ask(editor, { type: 'save', path: file.path, afterwards })
    : openSaveAs(editor, afterwards);
}

/** Enters what the user is typing, and goes on. If it cannot be entered, the user is asked. */
function afterEntering(editor: Editor, verb: 'Save' | 'Quit', goOn: Action): Editor {
  if (!isTyping(editor)) return goOn(editor);
  const entered = enterTyping(editor);
  if (!isTyping(entered)) return goOn(entered);
  return openPicker(
    { ...entered, message: undefined },
    {
      title: 'Not entered yet',
      text: [`What you typed cannot be entered: ${entered.message?.text}`, 'Go back and correct it?'],
      behind: entered.dialog,
      choices: [
        { key: 'y', label: 'Go back to it', action: (now) => now },
        { key: 'n', label: `${verb} without it`, action: (now) => goOn(closeDialog(now)) },
      ],
    },
  );
}

/** What entering had to say, such as that some notes were removed, stays beside the news of the save. */
function enterAndSave(editor: Editor): Editor {
  return afterEntering(editor, 'Save', (entered) => {
    if (isShowingSet(entered)) return saveSet(entered);
    const { message } = entered;
    return save(entered, message && ((now) => say(now, `${now.message?.text}; ${message.text}`)));
  });
}

function askToSave(editor: Editor, verb: 'Quit' | 'Close', afterwards: Action): Editor {
  const name = fileName(editor.document) ?? documentName(editor.document);
  const question = editor.document.file?.isGone
    ? `${name} has been deleted or moved. Save it again?`
    : `Save the changes to ${name}?`;
  return confirm(editor, 'Unsaved changes', question, [
    { key: 'y', label: `Save and ${verb.toLowerCase()}`, action: (now) => save(now, afterwards) },
    { key: 'n', label: `${verb} without saving`, action: afterwards },
  ]);
}

/** Asks about each unsaved sheet in turn. None is given up until all are answered. */
function quit(editor: Editor, answered: readonly number[] = []): Editor {
  if (editor.playback?.recording) return stopPlaying(editor);
  refuseWhileTakeIsAwaited(editor);
  const unsaved = [editor.document, ...editor.others].find(
    (each) => isModified(each) && !answered.includes(each.id),
  );
  if (!unsaved) return askToSaveSet(editor, 'Quit', (now) => ask(now, { type: 'quit' }));
  return askToSave(switchTo(editor, unsaved.id), 'Quit', (now) => quit(now, [...answered, unsaved.id]));
}

/** A take arrives only after recording has stopped, and must still find its sheet. */
function close(editor: Editor): Editor {
  if (editor.playback?.recording) return stopPlaying(editor);
  refuseWhileTakeIsAwaited(editor);
  return isModified(editor.document) ? askToSave(editor, 'Close', closeDocument) : closeDocument(editor);
}

/** Text that has not been entered may be meant for the new sheet, so it stays. */
function startNew(editor: Editor): Editor {
  return addDocument(
    unenteredText(editor) === '' ? withEmptyField(editor) : editor,
    blankSheet(editor.settings),
  );
}

function turn(editor: Editor, direction: number): Editor {
  if (placeInSet(editor) >= 0) return stepInSet(editor, direction);
  const documents = documentsOf(editor);
  if (documents.length === 1) throw new Refusal('no other leadsheet is open; press ctrl-o to open one');
  return switchTo(
    editor,
    documents[modulo(documents.indexOf(editor.document) + direction, documents.length)]?.id,
  );
}

export function chooseDocument(editor: Editor): Editor {
  const documents = documentsOf(editor);
  return openPicker(editor, {
    title: 'Open leadsheets',
    index: documents.indexOf(editor.document),
    choices: documents.map((document) => ({
      label: documentName(document) + (isModified(document) ? ' •' : ''),
      detail: fileName(document),
      action: (now) => switchTo(now, document.id),
    })),
  });
}

function reload(editor: Editor): Editor {
  if (editor.document.file?.text === undefined) throw new Refusal('this leadsheet has not been saved yet');
  return ask(editor, { type: 'reload' });
}

export const FILES: Topic = {
  name: 'Files',
  commands: [
    command('new', ['control-n'], 'Start a leadsheet beside this one', startNew),
    command('open', ['control-o'], 'Open a leadsheet beside this one', (editor) =>
      ask(editor, { type: 'browse' }),
    ),
    command('save', ['control-s'], 'Save', enterAndSave),
    command('save as', ['control-w'], 'Save under another name', (editor) => openSaveAs(editor)),
    command('reload', [], 'Read the file again; z undoes it', reload),
    command('print', ['control-p'], 'Print, or save as PDF', openPrint),
    command('export', [], 'As MIDI, WAV, MusicXML, PDF, SVG', openExport),
    command('next leadsheet', ['}'], 'Next open leadsheet, or tune of the set', (editor) => turn(editor, 1)),
    command('previous leadsheet', ['{'], 'Previous open leadsheet', (editor) => turn(editor, -1)),
    command('switch leadsheet', [], 'Pick one of those open', chooseDocument),
    command('close', [], 'Close this leadsheet', close),
    command('quit', ['control-q'], 'Quit; asks about unsaved changes', (editor) =>
      afterEntering(editor, 'Quit', quit),
    ),
  ],
};
