import { EMPTY_SHEET } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { modulo } from '../../model/theory/tone';
import { documentName, fileName, isModified } from '../editor/document';
import { addDocument, closeDocument, documentsOf, switchTo } from '../editor/documents';
import { ask } from '../editor/editor';
import { confirm, openPicker } from '../editor/picker';
import { stopPlaying } from '../editor/playback';
import type { Action, Editor } from '../editor/state';
import { command, type Topic } from './command';
import { openExport, openPrint } from './dialogs/exporting';
import { openSaveAs } from './dialogs/saving';

function save(editor: Editor, afterwards?: Action): Editor {
  const { file } = editor.document;
  return file && !file.bundled && !file.importedAs
    ? ask(editor, { type: 'save', path: file.path, afterwards })
    : openSaveAs(editor, afterwards);
}

function askToSave(editor: Editor, verb: 'Quit' | 'Close', afterwards: Action): Editor {
  const name = fileName(editor.document) ?? documentName(editor.document);
  return confirm(editor, 'Unsaved changes', `Save the changes to ${name}?`, [
    { key: 'y', label: `Save and ${verb.toLowerCase()}`, action: (now) => save(now, afterwards) },
    { key: 'n', label: `${verb} without saving`, action: afterwards },
  ]);
}

/** Asks about each unsaved sheet in turn. None is given up until all are answered. */
function quit(editor: Editor, answered: readonly number[] = []): Editor {
  if (editor.playback?.recording) return stopPlaying(editor);
  const unsaved = [editor.document, ...editor.others].find(
    (each) => isModified(each) && !answered.includes(each.id),
  );
  if (!unsaved) return ask(editor, { type: 'quit' });
  return askToSave(switchTo(editor, unsaved.id), 'Quit', (now) => quit(now, [...answered, unsaved.id]));
}

function turn(editor: Editor, direction: number): Editor {
  const documents = documentsOf(editor);
  if (documents.length === 1) throw new Refusal('no other leadsheet is open; control-o opens one');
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
    command('new', ['control-n'], 'Start a leadsheet beside this one', (editor) =>
      addDocument(editor, EMPTY_SHEET),
    ),
    command('open', ['control-o'], 'Open a leadsheet beside this one', (editor) =>
      ask(editor, { type: 'browse' }),
    ),
    command('save', ['control-s'], 'Save', (editor) => save(editor)),
    command('save as', ['control-w'], 'Save under another name', (editor) => openSaveAs(editor)),
    command('reload', [], 'Read the file again; z undoes it', reload),
    command('print', ['control-p'], 'Print, or save as PDF', openPrint),
    command('export', [], 'As MIDI, WAV, MusicXML, PDF, SVG', openExport),
    command('next leadsheet', ['}'], 'Next open leadsheet', (editor) => turn(editor, 1)),
    command('previous leadsheet', ['{'], 'Previous open leadsheet', (editor) => turn(editor, -1)),
    command('switch leadsheet', [], 'Pick one of those open', chooseDocument),
    command('close', [], 'Close this leadsheet', (editor) =>
      isModified(editor.document) ? askToSave(editor, 'Close', closeDocument) : closeDocument(editor),
    ),
    command('quit', ['control-q'], 'Quit; asks about unsaved changes', (editor) => quit(editor)),
  ],
};
