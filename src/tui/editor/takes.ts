// Starts a take or the tuner, and follows a take when it is heard again.
import type { Playhead } from '../../midi/requests';
import { pickupStart, type Stretch } from '../../model/leadsheet/chorus';
import { barAt, barStart, sheetSlots } from '../../model/leadsheet/form';
import { isDrill } from '../../model/practice/drill-keys';
import { Refusal } from '../../model/refusal';
import type { Take } from '../../model/take/take';
import { slotAtSeconds } from '../../model/take/timed-beats';
import { switchTo } from './documents';
import { ask } from './editor';
import { isRange, selectedBars, type Draft } from './selection';
import type { Editor, KeptTake, Playback } from './state';

function sourceOf({ settings, input }: Editor): Take['source'] {
  if (settings.microphone !== undefined) return 'microphone';
  if (input) return 'keyboard';
  throw new Refusal(
    'recording needs a microphone or a MIDI keyboard; to choose one, press : and type "microphone" or "ports"',
  );
}

/** For whatever would lose a take that has been played and is not in its leadsheet yet. */
export function refuseWhileTakeIsAwaited({ awaitedTake }: Editor): void {
  if (awaitedTake) throw new Refusal('the take is still being written down; try again in a moment');
}

function startRecording(
  editor: Editor,
  played: Pick<Playback, 'stretches' | 'isWhole' | 'keys'>,
  isOver = false,
): Editor {
  const awaitedTake = { source: sourceOf(editor), isOver };
  refuseWhileTakeIsAwaited(editor);
  const playback = { ...played, recording: true, handsOn: 0 };
  return ask({ ...editor, playback, awaitedTake, recordingIn: editor.document.id }, { type: 'play' });
}

/** From the cursor's bar to the end of the selection, or else of the tune. */
function selectedStretch(draft: Draft): Stretch {
  const { bar, count } = selectedBars(draft);
  const to = barStart(draft.sheet, isRange(draft) ? bar + count : draft.sheet.bars);
  return { part: draft.part, from: barStart(draft.sheet, bar), to };
}

/** Over the loop that is playing, or else the selection, or else the whole chorus. */
export function recordTake(editor: Editor): Editor {
  const { playback, practice, document } = editor;
  const { draft } = document;
  const { stretches, isWhole, keys, isTrial } = playback ?? {};
  if (practice.loop && stretches && !isTrial) return startRecording(editor, { stretches, isWhole, keys });
  if (isRange(draft)) return startRecording(editor, { stretches: [selectedStretch(draft)] });
  const chorus = { part: draft.part, from: pickupStart(draft.sheet), to: sheetSlots(draft.sheet) };
  return startRecording(editor, { stretches: [chorus], isWhole: true });
}

/** A keyboard is a way to write music too, so its notes go where the cursor is. A drill is only for practice. */
export function record(editor: Editor): Editor {
  const { draft } = editor.document;
  if (sourceOf(editor) === 'microphone' || isDrill(draft.sheet)) return recordTake(editor);
  return startRecording(editor, { stretches: [selectedStretch(draft)] }, true);
}

export function toggleTuner(editor: Editor): Editor {
  refuseWhileTakeIsAwaited(editor);
  return ask(editor, { type: editor.microphone ? 'close-tuner' : 'open-tuner' });
}

export function latestTake(editor: Editor): KeptTake {
  refuseWhileTakeIsAwaited(editor);
  if (!editor.lastTake)
    throw new Refusal('no take has been recorded from a microphone yet; press R to record one');
  return editor.lastTake;
}

export function hearTake(editor: Editor): Editor {
  const shown = switchTo(editor, latestTake(editor).document);
  return ask({ ...shown, playback: { recording: false, handsOn: 0, isReplay: true } }, { type: 'play' });
}

/** Where the take that is being heard has come to, in the chorus that it was written down as. */
export function replayPlayhead({ lastTake, document }: Editor, seconds: number): Playhead | undefined {
  if (lastTake?.document !== document.id) return undefined;
  const index = lastTake.passes.findLastIndex(({ times }) => (times[0]?.seconds ?? 0) <= seconds);
  const pass = lastTake.passes[index];
  if (!pass) return undefined;
  const slot = Math.min(pass.to - 1, Math.floor(slotAtSeconds(pass, seconds)));
  const part = lastTake.partOfPass[index] ?? pass.part;
  const progress = { index, repeats: 0, barsPlayed: 0, shift: pass.shift, speedUp: 0 };
  const { tempo } = barAt(document.draft.sheet, slot);
  return { type: 'playhead', part, slot, tempo, semitones: pass.shift, progress };
}
