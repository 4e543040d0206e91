// Puts a take that has been played into its leadsheet, and says what came of it.
import { styleFinder } from '../../model/band/style/find-style';
import { count } from '../../model/describe/describe';
import { partOf, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { startingIn } from '../../model/leadsheet/timeline';
import { sum } from '../../model/sum';
import type { Take } from '../../model/take/take';
import { writeOver, writeTake, type Writing } from '../../model/take/write-take';
import { switchTo } from '../editor/documents';
import { edit, say, warn } from '../editor/editor';
import { concertOf, inInstrument, instrumentOf } from '../editor/instrument';
import { selecting, type Draft } from '../editor/selection';
import type { Editor } from '../editor/state';
import { showTake } from './reviewing';

function writingOf({ settings, styles }: Editor): Writing {
  return { instrument: instrumentOf(settings), styleOf: styleFinder(styles) };
}

/** One undo step, to a sheet at concert pitch. */
function withSheet(editor: Editor, sheet: Leadsheet, place: (draft: Draft) => Draft): Editor {
  const draft = inInstrument({ ...editor.document.draft, sheet, written: undefined }, editor.settings);
  return edit(editor, place(draft));
}

function keepOver(editor: Editor, take: Take): Editor {
  const before = concertOf(editor.document.draft);
  const {
    sheet,
    parts: [part],
  } = writeOver(before, take, writingOf(editor));
  const [span] = take.passes;
  if (part === undefined || !span) return say(editor, 'nothing was played, so nothing has changed');
  const notesIn = (music: Leadsheet): number => startingIn(partOf(music, part).notes, span).length;
  const other = notesIn(before) > 0 ? ', and ctrl-r records a take to compare with the written line' : '';
  return say(
    withSheet(editor, sheet, (draft) => selecting({ ...draft, part }, span)),
    `recorded ${count(notesIn(sheet), 'note')}; press z to undo${other}`,
  );
}

function keepAsChoruses(editor: Editor, take: Take): Editor {
  const isHeard = take.source === 'microphone';
  const { sheet, parts, partOfPass } = writeTake(concertOf(editor.document.draft), take, writingOf(editor));
  const lastTake = { document: editor.document.id, passes: take.passes, partOfPass };
  const kept = isHeard && take.passes.length > 0 ? { ...editor, lastTake } : editor;
  const [part] = parts;
  if (part === undefined)
    return say(
      kept,
      isHeard
        ? 'no notes were heard, so nothing has changed; ctrl-t shows what the microphone picks up'
        : 'nothing was played, so nothing has changed',
    );
  const notes = sum(parts.map((index) => partOf(sheet, index).notes.length));
  const written = `recorded ${count(notes, 'note')} as ${parts.length > 1 ? `${parts.length} new choruses` : 'a new chorus'}`;
  return say(
    showTake(
      withSheet(kept, sheet, (draft) => ({ ...draft, part })),
      parts,
    ),
    isHeard ? `${written}; H plays the take again` : written,
  );
}

/** Writes a take into the leadsheet that it was played over. A problem is told beside what was kept. */
export function keepTake(editor: Editor, take: Take, problem?: string): Editor {
  const owner = { ...switchTo(editor, editor.recordingIn), awaitedTake: undefined };
  if (owner.document.id !== editor.recordingIn) return owner;
  const kept = (editor.awaitedTake?.isOver ? keepOver : keepAsChoruses)(owner, take);
  if (!problem) return kept;
  return warn(kept, kept.document === owner.document ? problem : `${problem}; ${kept.message?.text}`);
}
