// Adds the tunes of a file or a link to the library, from within the editor.
import { setImmediate } from 'node:timers/promises';
import { isLink } from '../../formats/formats';
import { addToLibrary, importOutcome } from '../../formats/library-import';
import { loadTunes, readTune, type TuneFile } from '../../formats/tune-file';
import { Refusal } from '../../model/refusal';
import { unlessRefused } from '../../storage/failure';
import { Library } from '../../storage/library';
import { workFor } from '../../storage/long-jobs';
import { fullPath } from '../../storage/places';
import { makeFolder } from '../../storage/write-file';
import { say, warn } from '../editor/editor';
import type { Action, Editor, ImportEffect } from '../editor/state';
import { failure, type Host } from './host';

/** Milliseconds of work between two words on its progress. */
const BETWEEN_FRAMES = 200;

/** Yields the share done, and gives what is to be said. One bad tune stops no other. */
function* addAll(file: TuneFile): Generator<number, Action> {
  const library = new Library();
  makeFolder(library.folder);
  yield* library.scan();
  const problems: string[] = [];
  let added = 0;
  for (const [index, tune] of file.tunes.entries()) {
    yield index / file.tunes.length;
    unlessRefused(
      () => (added += Number(addToLibrary(library, file, tune, readTune(file, tune).sheet))),
      (problem) => problems.push(problem),
    );
  }
  library.saveIndex();
  const [failed, [problem]] = [problems.length, problems];
  if (failed === file.tunes.length) throw new Refusal(problem);
  const outcome = importOutcome(library, { added, known: file.tunes.length - added - failed, failed });
  return (editor) => (problem ? warn(editor, `${outcome}, such as ${problem}`) : say(editor, outcome));
}

export function importTunes(host: Host, editor: Editor, { path, afterwards }: ImportEffect): Editor {
  async function work(): Promise<Action> {
    const job = addAll(await loadTunes(isLink(path) ? path : fullPath(path)));
    for (;;) {
      const step = workFor(job, BETWEEN_FRAMES);
      if (step.done) return (now) => step.value(afterwards(now));
      host.change((now) => say(now, `importing… ${Math.floor(step.value * 100)}%`));
      await setImmediate();
    }
  }
  host.holdKeys(
    work()
      .catch(failure)
      .then((outcome) => host.change(outcome)),
  );
  return say(editor, 'importing…');
}
