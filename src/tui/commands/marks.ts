// The commands that put words and marks on the music: cues, lyrics, accents, alternate chords, hits and breaks.
import { barName, beatName } from '../../model/describe/describe';
import { extendTo } from '../../model/leadsheet/bars';
import { replaceChords } from '../../model/leadsheet/changes';
import { barAt, barStart } from '../../model/leadsheet/form';
import { partOf, type ChordMark, type NoteMark } from '../../model/leadsheet/leadsheet';
import { hasMark, isBreak, toggleBreak, toggleMark } from '../../model/leadsheet/marks';
import { changePart } from '../../model/leadsheet/parts';
import {
  chordAt,
  firstFrom,
  indexFrom,
  noteAt,
  replacedIn,
  startingIn,
  type Span,
} from '../../model/leadsheet/timeline';
import {
  CUE_TOO_LONG,
  isLongerThan,
  LONGEST_CUE,
  lyricLine,
  lyricsFault,
  syllablesOf,
  withCue,
  withSyllables,
} from '../../model/leadsheet/words';
import { alternatesIn, HOLD, inShares } from '../../model/notation/shares';
import { Refusal } from '../../model/refusal';
import { isUnderstood } from '../../model/theory/chord-symbol';
import { edit, editSheet, say } from '../editor/editor';
import { openForm, textField } from '../editor/form-dialog';
import { openPicker } from '../editor/picker';
import { isRange, selectedBars, selectedChords, spanOf, type Draft } from '../editor/selection';
import type { Action, Editor, FormField } from '../editor/state';
import { command, type Topic } from './command';

/** Without a selection, the lyrics of so many bars are offered for editing. */
const LYRIC_BARS = 4;

/** The selection, from the start of the note that the cursor stands in. */
function notesSpan(draft: Draft): Span {
  const { from, to } = spanOf(draft);
  const held = isRange(draft) ? undefined : noteAt(partOf(draft.sheet, draft.part).notes, from);
  return { from: held?.slot ?? from, to };
}

function toggled(editor: Editor, name: string, isSet: boolean): Editor {
  return say(editor, isSet ? `${name} set` : `${name} removed`);
}

function markNotes(editor: Editor, mark: NoteMark): Editor {
  const { draft } = editor.document;
  const [span, { notes }] = [notesSpan(draft), partOf(draft.sheet, draft.part)];
  const marked = toggleMark(startingIn(notes, span), mark);
  if (marked.length === 0) throw new Refusal('there is no note here to mark');
  const sheet = changePart(draft.sheet, draft.part, { notes: replacedIn(notes, span, marked) });
  return toggled(edit(editor, { sheet }), mark, hasMark(marked[0], mark));
}

/** Where no chord starts, the one in force is written again, so that the band can hit it there. */
function markChords(editor: Editor, mark: ChordMark): Editor {
  const { draft } = editor.document;
  const [span, own] = [spanOf(draft), selectedChords(draft)];
  const symbol = chordAt(draft.sheet.chords, span.from)?.symbol;
  const marked = toggleMark(own.length > 0 || !symbol ? own : [{ slot: span.from, symbol }], mark);
  if (marked.length === 0) throw new Refusal('there is no chord here to mark');
  return toggled(
    edit(editor, { sheet: replaceChords(draft.sheet, span, marked) }),
    mark,
    hasMark(marked[0], mark),
  );
}

function markFermata(editor: Editor): Editor {
  const { draft } = editor.document;
  const hasNotes = startingIn(partOf(draft.sheet, draft.part).notes, notesSpan(draft)).length > 0;
  const isOnChord = selectedChords(draft).some((chord) => hasMark(chord, 'fermata'));
  return (hasNotes && !isOnChord ? markNotes : markChords)(editor, 'fermata');
}

function markBreak(editor: Editor): Editor {
  const { bar, count } = selectedBars(editor.document.draft);
  const sheet = toggleBreak(editor.document.draft.sheet, { from: bar, to: bar + count });
  return toggled(edit(editor, { sheet }), 'break', isBreak(sheet, bar));
}

export function cueField(text: string): FormField {
  return {
    ...textField('Text', text),
    check: (typed) => (isLongerThan(typed, LONGEST_CUE) ? CUE_TOO_LONG : undefined),
  };
}

function openCue(editor: Editor, isForPart: boolean): Editor {
  const { sheet, part } = editor.document.draft;
  const span = spanOf(editor.document.draft);
  const [cue = { slot: span.from, text: '' }] = startingIn(
    (isForPart ? partOf(sheet, part) : sheet).cues,
    span,
  );
  return openForm(editor, {
    title: `${isForPart ? 'Remark' : 'Cue'} at ${barName(sheet, cue.slot)}, ${beatName(sheet, cue.slot)}`,
    text: `It stands over ${isForPart ? 'this part alone' : 'every chorus, such as "bass in"'}. Leave it empty to remove it.`,
    fields: [cueField(cue.text)],
    submit: (now, value) =>
      editSheet(now, (before) => {
        const longer = extendTo(before, cue.slot + 1);
        const cues = withCue((isForPart ? partOf(longer, part) : longer).cues, cue.slot, value('Text'));
        return isForPart ? changePart(longer, part, { cues }) : { ...longer, cues };
      }),
  });
}

/** A line that is longer than the notes that were offered goes on under those that follow. */
function openLyrics(editor: Editor): Editor {
  const { draft } = editor.document;
  const { sheet, part } = draft;
  const { notes } = partOf(sheet, part);
  const span = notesSpan(draft);
  const to = isRange(draft) ? span.to : barStart(sheet, barAt(sheet, span.from).number + LYRIC_BARS);
  const [first, offered] = [indexFrom(notes, span.from), startingIn(notes, { from: span.from, to })];
  if (first === notes.length) throw new Refusal('there are no notes from here on to put words under');
  const check = (line: string): string | undefined => lyricsFault(syllablesOf(line), notes.length - first);
  return openForm(editor, {
    title: `Lyrics from ${barName(sheet, notes[first]?.slot ?? 0)}`,
    text: 'Each note takes a syllable: Shen-an-do-ah. A _ passes over a note.',
    fields: [{ ...textField('Words', lyricLine(offered)), check }],
    submit: (now, value) =>
      editSheet(now, (before) => {
        const [all, syllables] = [partOf(before, part).notes, syllablesOf(value('Words'))];
        const end = first + Math.max(offered.length, syllables.length);
        const sung = withSyllables(all.slice(first, end), syllables);
        return changePart(before, part, { notes: [...all.slice(0, first), ...sung, ...all.slice(end)] });
      }),
  });
}

function openAlternates(editor: Editor): Editor {
  const { sheet } = editor.document.draft;
  const { from } = spanOf(editor.document.draft);
  const span = {
    from,
    to: Math.min(barAt(sheet, from).to, firstFrom(sheet.chords, from + 1)?.slot ?? Infinity),
  };
  const own = startingIn(sheet.alternates, span);
  const wordsOf = (text: string): string[] => text.match(/[^\s()]\S*/g) ?? [];
  const check = (text: string): string | undefined => {
    const unknown = wordsOf(text).find((word) => word !== HOLD && !isUnderstood(word));
    return unknown && `unknown chord "${unknown}"`;
  };
  return openForm(editor, {
    title: `Alternate chords at ${barName(sheet, from)}, ${beatName(sheet, from)}`,
    text: 'They share the time up to the next chord, as in Em7 A7. Leave it empty to remove them.',
    fields: [{ ...textField('Chords', own.length > 0 ? inShares(own, span).join(' ') : ''), check }],
    submit: (now, value) =>
      editSheet(now, (before) => ({
        ...extendTo(before, span.to),
        alternates: replacedIn(before.alternates, span, alternatesIn(wordsOf(value('Chords')), span)),
      })),
  });
}

const onNotes =
  (mark: NoteMark): Action =>
  (editor) =>
    markNotes(editor, mark);
const onChords =
  (mark: ChordMark): Action =>
  (editor) =>
    markChords(editor, mark);

/** Each has a letter in the list that ! opens, and is a command of its own. */
const MARKS: readonly (readonly [letter: string, name: string, description: string, run: Action])[] = [
  ['a', 'accent', 'Louder; typed as c4>', onNotes('accent')],
  ['m', 'marcato', 'Loud and short; typed as c4^', onNotes('marcato')],
  ['s', 'staccato', "Short; typed as c4'", onNotes('staccato')],
  ['t', 'tenuto', 'At full length; typed as c4_', onNotes('tenuto')],
  ['g', 'ghost note', 'Barely heard; typed as c4x', onNotes('ghost')],
  ['f', 'fermata', 'Everyone holds; typed as c1@ or C7@', markFermata],
  ['h', 'band hit', 'One short chord; typed as C7!', onChords('hit')],
  ['o', 'band hold', 'One long chord; typed as C7~', onChords('hold')],
  ['p', 'band push', 'An eighth early; typed as C7<', onChords('push')],
  ['b', 'band break', 'The band stops; typed as (break 2)', markBreak],
  ['c', 'alternate chords', 'Typed as C (Em7 A7)', openAlternates],
  ['r', 'remark', 'A cue for this part alone', (editor) => openCue(editor, true)],
];

function openMarks(editor: Editor): Editor {
  return openPicker(editor, {
    title: 'Set or remove a mark',
    choices: MARKS.map(([key, label, detail, action]) => ({ key, label, detail, action })),
  });
}

export const WORDS_AND_MARKS: Topic = {
  name: 'Words and marks',
  commands: [
    command('cue', ['"'], 'Text at this beat, such as "bass in"', (editor) => openCue(editor, false)),
    command('lyrics', ['W'], 'Words under the notes from here', openLyrics),
    command('accents, hits and breaks', ['!'], 'Pick a mark from a list', openMarks),
    ...MARKS.map(([, name, description, run]) => command(name, [], description, run)),
  ],
};
