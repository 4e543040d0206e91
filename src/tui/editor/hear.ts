// Changes the editor as the sound process reports on playing and ports.
import { SILENT, type SoundEvent } from '../../midi/requests';
import { lineAfter } from '../../model/leadsheet/grid';
import { move, say, warn } from './editor';
import { enterPitch } from './entry';
import { writtenPitch } from './instrument';
import { writeLength } from './letters';
import { outputNotice } from './playback';
import { cursorAt, gridOf, spanOf } from './selection';
import { playOnInSet } from './set';
import type { Editor } from './state';

/** A key on the MIDI keyboard enters its note and moves on, ready for the next. */
function stepEntry(editor: Editor, midi: number): Editor {
  const { draft } = editor.document;
  const slot = spanOf(draft).from;
  if (editor.writing) return writeLength(editor, editor.writing, writtenPitch(draft, slot, midi));
  const entered = enterPitch(editor, slot, writtenPitch(draft, slot, midi));
  return move(entered, { selection: cursorAt(lineAfter(gridOf(entered.document.draft), slot)) });
}

/** The editor after news from the player or the MIDI keyboard. */
export function hear(editor: Editor, event: Exclude<SoundEvent, { type: 'recorded' }>): Editor {
  const { playback } = editor;
  switch (event.type) {
    case 'output': {
      const changed = { ...editor, output: event };
      const isMended = editor.output?.problem && event.name !== SILENT;
      const notice = outputNotice(changed) ?? (isMended && `playing through ${event.name}`);
      // What is wrong with a file matters more; the status line still says where the sound goes.
      return notice && !editor.message?.isProblem ? say(changed, notice) : changed;
    }
    case 'input': {
      const changed = { ...editor, input: event.name };
      return event.problem ? warn(changed, event.problem) : changed;
    }
    case 'playhead': {
      if (!playback) return editor;
      const handsOn = Math.max(0, playback.handsOn - 1);
      const showsWrittenKey = playback.showsWrittenKey && handsOn > 0;
      return { ...editor, playback: { ...playback, playhead: event, handsOn, showsWrittenKey } };
    }
    case 'stopped': {
      const stopped = { ...editor, playback: undefined };
      if (event.problem) return warn(stopped, `${event.problem}; press i to try again`);
      return playback?.isOfSet ? playOnInSet(stopped) : stopped;
    }
    case 'key':
      // Playing along with the band is practice, not entry.
      return editor.dialog || playback ? editor : stepEntry(editor, event.midi);
  }
}
