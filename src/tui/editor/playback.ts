// Works out what to ask the sound process to play, and whether the view follows it.
import { SILENT, type Playhead, type PlayRequest } from '../../midi/requests';
import type { Practice } from '../../model/band/passes';
import { MUSICIANS } from '../../model/band/played-note';
import { inStyle } from '../../model/band/style/find-style';
import type { BandStyle } from '../../model/band/style/style';
import { stretchesOf, type Stretch } from '../../model/leadsheet/chorus';
import { barAt, barsAfter, sheetSlots } from '../../model/leadsheet/form';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import type { Span } from '../../model/leadsheet/timeline';
import { Refusal } from '../../model/refusal';
import { ask } from './editor';
import { concertOf } from './instrument';
import type { Draft } from './selection';
import type { Editor } from './state';

export const LONGEST_AUDITION_BARS = 4;
/** After the user moves, the view ignores so many moves of the playhead: about four bars of eighths. */
export const HANDS_ON = 32;

export function startPlaying(editor: Editor, stretches?: readonly Stretch[]): Editor {
  return ask({ ...editor, playback: { stretches, recording: false, handsOn: 0 } }, { type: 'play' });
}

/** Plays the whole tune, and then the next of the set. */
export function startPlayingSet(editor: Editor): Editor {
  return ask({ ...editor, playback: { recording: false, handsOn: 0, isOfSet: true } }, { type: 'play' });
}

export function startMetronome(editor: Editor): Editor {
  return ask({ ...editor, playback: { recording: false, handsOn: 0, isMetronome: true } }, { type: 'play' });
}

/** Pausing is stopping, which ends every note. The playhead is kept, and says where to go on. */
export function pauseOrGoOn(editor: Editor): Editor {
  const { playback } = editor;
  if (!playback) throw new Refusal('nothing is playing; press i to play from the top');
  if (playback.recording) throw new Refusal('a recording cannot be paused; press k to stop it');
  if (playback.isReplay) throw new Refusal('a take cannot be paused; press k to stop it');
  if (!playback.isPaused)
    return ask({ ...editor, playback: { ...playback, isPaused: true } }, { type: 'stop' });
  return ask(
    { ...editor, playback: { ...playback, isPaused: false, showsWrittenKey: false, handsOn: 0 } },
    { type: 'play' },
  );
}

/** What the user should know about where the sound goes, if it is not where they asked. */
export function outputNotice({ output }: Editor): string | undefined {
  if (output?.isUnasked)
    return `playing through ${output.name}, which looks like a synth; for the built-in sound press : and choose "sound and MIDI ports"`;
  if (!output?.problem) return undefined;
  const { name, problem } = output;
  return name === SILENT ? `playback is silent: ${problem}` : `${problem}; playing through ${name}`;
}

export function stopPlaying(editor: Editor): Editor {
  return ask({ ...editor, playback: undefined }, { type: 'stop' });
}

function triedStyle({ dialog }: Editor): BandStyle | undefined {
  return dialog?.kind === 'picker' ? dialog.shown[dialog.index]?.style : undefined;
}

/** The style that is played in place of the sheet's: one that is being tried, or that of the command line. */
export function playedStyle(editor: Editor): BandStyle | undefined {
  return triedStyle(editor) ?? editor.givenStyle;
}

export function playedSheet(editor: Editor): Leadsheet {
  const [sheet, style] = [editor.playback?.sheet ?? concertOf(editor.document.draft), playedStyle(editor)];
  return style ? inStyle(sheet, style) : sheet;
}

/** Moving to a style in a picker starts the band at the cursor's bar, and it stops when the picker closes. */
export function followTriedStyle(before: Editor, editor: Editor): Editor {
  const { playback } = editor;
  if (playback && !playback.isPaused)
    return playback.isTrial && !editor.dialog ? stopPlaying(editor) : editor;
  const tried = triedStyle(editor);
  if (!tried || !triedStyle(before) || tried === triedStyle(before)) return editor;
  const { sheet, part, selection } = editor.document.draft;
  const stretches = [{ part, from: barAt(sheet, selection.cursor).from, to: sheetSlots(sheet) }];
  return ask(
    { ...editor, playback: { stretches, recording: false, handsOn: 0, isTrial: true } },
    { type: 'play' },
  );
}

/** The player's settings, as far as they suit what is being played. */
function playedPractice({ playback, practice, awaitedTake }: Editor): Practice {
  const { countIn, metronome = 'every beat' } = practice;
  if (playback?.recording)
    return {
      ...practice,
      loop: practice.loop && !awaitedTake?.isOver,
      countIn: countIn || 1,
      tradeFours: false,
    };
  if (playback?.isTrial)
    return { ...practice, loop: true, countIn: 0, speedUp: 0, keyStep: 0, tradeFours: false };
  if (playback?.isMetronome)
    return { ...practice, loop: true, metronome, muted: MUSICIANS, tradeFours: false };
  // The count-in parts one tune of a set from the next, and gives its tempo.
  return playback?.isOfSet ? { ...practice, countIn: countIn || 1 } : practice;
}

/** What to play, within the sheet as it is now: it may have lost bars or parts since playing began. */
export function playRequest(editor: Editor): PlayRequest {
  const sheet = playedSheet(editor);
  const end = sheetSlots(sheet);
  const { stretches: asked, isWhole = !asked, playhead: pausedAt } = editor.playback ?? {};
  const recording = editor.playback?.recording ? editor.awaitedTake?.source : undefined;
  const stretches =
    asked?.map(({ part, from, to }) => ({
      part: Math.min(part, sheet.parts.length - 1),
      from: from < end ? from : 0,
      to: Math.min(to, end),
    })) ?? stretchesOf(sheet);
  const practice = {
    ...playedPractice(editor),
    level: editor.settings.soloLevel,
    keys: editor.playback?.keys,
  };
  return {
    sheet,
    stretches,
    isWhole,
    recording,
    isUnattended: recording === 'microphone',
    pausedAt,
    practice,
  };
}

/** The playhead, while the view is following it. */
export function followedPlayhead({ playback, document }: Editor): Playhead | undefined {
  const playhead = playback?.handsOn === 0 ? playback.playhead : undefined;
  return playhead && playhead.part < document.draft.sheet.parts.length ? playhead : undefined;
}

export function audition(editor: Editor, draft: Draft, { from, to }: Span, withChords: boolean): Editor {
  const [sheet, { part }] = [concertOf(draft), draft];
  const end = Math.min(to, barsAfter(sheet, from, LONGEST_AUDITION_BARS));
  return ask(editor, {
    type: 'audition',
    request: { sheet, part, from, to: end, withChords, exact: editor.practice.exact },
  });
}

/** Sounds what has just been entered or changed, unless the user has turned that off. */
export function soundEntry(editor: Editor, span: Span, withChords = false): Editor {
  return editor.settings.soundOnEntry ? audition(editor, editor.document.draft, span, withChords) : editor;
}
