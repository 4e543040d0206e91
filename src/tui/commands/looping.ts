// Chooses the section or progression to loop.
import { progressionAt, progressionTitle } from '../../model/harmony/roadmap';
import { chorusBars } from '../../model/leadsheet/chorus';
import { barStart } from '../../model/leadsheet/form';
import { markAt } from '../../model/leadsheet/sections';
import type { Span } from '../../model/leadsheet/timeline';
import { Refusal } from '../../model/refusal';
import { doubleBars } from '../../model/score/phrases';
import { move, say } from '../editor/editor';
import { openPicker } from '../editor/picker';
import { outputNotice, startPlaying } from '../editor/playback';
import { selectedBars, selecting, spanOf } from '../editor/selection';
import type { Editor } from '../editor/state';

const BY_SELECTING = 'select some bars, then o and Return loop them';

/** Selects it too, so that it is plain what is being played, and so that `G` or `x` can follow. */
function loop(editor: Editor, { from, to }: Span, name: string): Editor {
  const { draft } = editor.document;
  const selected = move(editor, { selection: selecting(draft, { from, to }).selection });
  const looping = { ...selected, practice: { ...editor.practice, loop: true } };
  return say(
    startPlaying(looping, [{ from, to, part: draft.part }]),
    outputNotice(editor) ?? `looping ${name}; press k to stop`,
  );
}

export function loopProgression(editor: Editor): Editor {
  const { draft } = editor.document;
  const progression = progressionAt(draft.sheet, spanOf(draft).from);
  if (!progression) throw new Refusal(`no progression is named here; ${BY_SELECTING}`);
  return loop(editor, progression, progressionTitle(draft.sheet, progression));
}

export function loopSection(editor: Editor): Editor {
  const { draft } = editor.document;
  const { sheet } = draft;
  const { from, to } = chorusBars(sheet);
  const starts = [...doubleBars(sheet).add(0)].filter((bar) => bar < sheet.bars).sort((a, b) => a - b);
  if (starts.length === 1) throw new Refusal(`this tune has no sections; ${BY_SELECTING}`);
  const { bar: cursor } = selectedBars(draft);
  return openPicker(editor, {
    title: 'Loop a section',
    index: starts.findLastIndex((bar) => bar <= cursor),
    choices: starts.map((bar, index) => {
      const end = starts[index + 1] ?? sheet.bars;
      const bars = end > bar + 1 ? `bars ${bar + 1} to ${end}` : `bar ${end}`;
      const mark = markAt(sheet, bar);
      return {
        label: mark ?? (bar < from ? 'intro' : bar >= to ? 'coda' : String(index + 1)),
        detail: bars,
        action: (now) => loop(now, { from: barStart(sheet, bar), to: barStart(sheet, end) }, bars),
      };
    }),
  });
}
