import { progressionAt, progressionTitle } from '../../model/harmony/roadmap';
import { Refusal } from '../../model/refusal';
import { move, say } from '../editor/editor';
import { soundProblem, startPlaying } from '../editor/playback';
import { selecting, spanOf } from '../editor/selection';
import type { Editor } from '../editor/state';
import { command, type Topic } from './command';

function toggleRoadmap(editor: Editor): Editor {
  return { ...editor, overview: editor.overview !== 'roadmap' && 'roadmap' };
}

/** Selects it too, so that it is plain what is being played, and so that `G` or `x` can follow. */
function loopProgression(editor: Editor): Editor {
  const { draft } = editor.document;
  const progression = progressionAt(draft.sheet, spanOf(draft).from);
  if (!progression)
    throw new Refusal('no progression is named here; select some bars, then o and Return loop them');
  const { from, to } = progression;
  const selected = move(editor, { selection: selecting(draft, progression).selection });
  const looping = { ...selected, practice: { ...editor.practice, loop: true } };
  return say(
    startPlaying(looping, { from, to, part: draft.part }),
    editor.output?.problem
      ? soundProblem(editor.output)
      : `looping ${progressionTitle(draft.sheet, progression)}; k stops`,
  );
}

export const ANALYSING: Topic = {
  name: 'Roadmap',
  commands: [
    command('roadmap', ['K'], 'Keys, numerals and progressions, or back', toggleRoadmap),
    command('loop progression', ['Y'], 'Select and loop the one at the cursor', loopProgression),
  ],
};
