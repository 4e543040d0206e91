// The commands that record a player, tune them, and play or save their take.
import { withExtension } from '../../formats/formats';
import { titleStem } from '../../storage/file-name';
import { unquotedPath } from '../../storage/places';
import { ask } from '../editor/editor';
import { openForm } from '../editor/form-dialog';
import { stopPlaying } from '../editor/playback';
import type { Action, Editor } from '../editor/state';
import { hearTake, latestTake, record, recordTake, toggleTuner } from '../editor/takes';
import { command, type Topic } from './command';
import { openMicrophones } from './dialogs/ports';
import { fileField } from './dialogs/saving';

function orStop(start: Action): Action {
  return (editor) => (editor.playback?.recording ? stopPlaying(editor) : start(editor));
}

function openSaveTake(editor: Editor): Editor {
  latestTake(editor);
  return openForm(editor, {
    title: 'Save the take',
    text: 'Your latest take, with the band. Its sound is kept only until the next one, or until you quit.',
    fields: [fileField(`${titleStem(editor.document.draft.sheet.title)}-take.wav`)],
    writesFile: true,
    submit: (now, value) =>
      ask(now, { type: 'save-take', path: withExtension(unquotedPath(value('File')), { name: 'wav' }) }),
  });
}

export const RECORDING: Topic = {
  name: 'Recording',
  commands: [
    command('record', ['R'], 'Record a microphone or a MIDI keyboard', orStop(record)),
    command('record a take', ['control-r'], 'As a new chorus, also from a keyboard', orStop(recordTake)),
    command('hear take', ['H'], 'The latest one, with the band', hearTake),
    command('save take', [], 'Its sound, as a WAV file', openSaveTake),
    command('tuner', ['control-t'], 'Open the microphone, or close it', toggleTuner),
    command('microphone', [], 'Choose the one to record from', (editor) =>
      ask(editor, { type: 'list-ports', show: openMicrophones }),
    ),
  ],
};
