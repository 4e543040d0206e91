// The review's keys: going through its remarks, getting help with one, keeping a passage and adding a teacher's remark.
import { barName, count } from '../../model/describe/describe';
import { harmonyOf } from '../../model/harmony/harmony';
import { chorusBars, chorusSlots } from '../../model/leadsheet/chorus';
import { barAt, barsAfter, barStart } from '../../model/leadsheet/form';
import { partName, partOf, type Note } from '../../model/leadsheet/leadsheet';
import { confirmed } from '../../model/leadsheet/melody';
import { blankPart, changePart, insertPart } from '../../model/leadsheet/parts';
import { replacedIn, startingIn, type Span } from '../../model/leadsheet/timeline';
import { withCue } from '../../model/leadsheet/words';
import { guideToneLine } from '../../model/lines/guide-tones';
import { settingOf } from '../../model/lines/setting';
import { arpeggiosOver } from '../../model/practice/arpeggios';
import type { DrillSource } from '../../model/practice/drill';
import { Refusal } from '../../model/refusal';
import type { HelpKind } from '../../model/review/remark';
import { modulo } from '../../model/theory/tone';
import { NEW_PANEL } from '../editor/advice-panel';
import { changeDocument, closeDialog, edit, editSheet, move, say } from '../editor/editor';
import { numberField, openForm } from '../editor/form-dialog';
import { instrumentOf } from '../editor/instrument';
import { directionOf, ESCAPE, RETURN, type Keymap } from '../editor/keymap';
import { pageOf, reviewBox, staffBox } from '../editor/layout';
import { audition, outputNotice, startPlaying, stopPlaying } from '../editor/playback';
import {
  chosenRemark,
  listingOf,
  reviewedDraft,
  reviewPanelOf,
  type ChosenRemark,
} from '../editor/review-panel';
import { reviewRows } from '../editor/review-rows';
import { cursorAt, isRange, selecting, spanOf } from '../editor/selection';
import type { Action, Editor, ReviewPanel } from '../editor/state';
import { hearTake } from '../editor/takes';
import { editLine, insertText, textLine, type TextLine } from '../editor/text-line';
import { contains, type Point } from '../terminal/canvas';
import { MOST_IMPROVISED_BARS, saveSpan } from './advising';
import { command, type Topic } from './command';
import { openDrill } from './dialogs/drill';
import { openHomework, openReviewPrint } from './dialogs/saving';
import { cueField } from './marks';

const PAGE = 10;
const PHRASE_BARS = 4;
const FIRST_PANEL: ReviewPanel = {
  kind: 'review',
  title: '',
  showsRules: false,
  filter: textLine(),
  index: 0,
};
const FIRST_PLACE = { place: undefined, shownFrom: undefined };

function panelOf(editor: Editor): ReviewPanel {
  return reviewPanelOf(editor) ?? FIRST_PANEL;
}

function changePanel(editor: Editor, change: Partial<ReviewPanel>): Editor {
  const { sheet, part } = editor.document.draft;
  return {
    ...editor,
    dialog: { ...panelOf(editor), ...change, title: `Review of ${partName(sheet, part)}` },
  };
}

/** It opens on the staff, where the notes can be seen, and goes on from where it was left. */
function openReview(editor: Editor): Editor {
  const { draft, reviewed } = editor.document;
  if (partOf(draft.sheet, draft.part).notes.length === 0)
    throw new Refusal('this part has no notes to review yet');
  const { showsRules, index } = reviewed?.part === draft.part ? reviewed : FIRST_PANEL;
  const quiet = editor.playback ? stopPlaying(editor) : editor;
  return changePanel({ ...quiet, advice: undefined, overview: false }, { showsRules, index });
}

/** Goes to the first of the choruses that a take became, and opens its review. */
export function showTake(editor: Editor, [part]: readonly number[]): Editor {
  if (part === undefined) return editor;
  const from = partOf(editor.document.draft.sheet, part).notes[0]?.slot ?? 0;
  return openReview(
    changeDocument(move(editor, { part, selection: cursorAt(from) }), { reviewed: undefined }),
  );
}

function chosenIn(editor: Editor): ChosenRemark {
  const chosen = chosenRemark(editor);
  if (!chosen) throw new Refusal('there is no remark here; R shows the rules of thumb');
  return chosen;
}

/** A figure of three notes means little without the bar around it. */
function wholeBars({ document: { draft } }: Editor, { from, to }: Span): Span {
  return { from: barAt(draft.sheet, from).from, to: barAt(draft.sheet, to - 1).to };
}

function playPlace(editor: Editor): Editor {
  const shown = reviewedDraft(editor);
  return shown ? audition(editor, shown, wholeBars(editor, spanOf(shown)), true) : editor;
}

function goToRemark(editor: Editor, index: number): Editor {
  const last = listingOf(editor, panelOf(editor)).remarks.length - 1;
  return playPlace(changePanel(editor, { index: Math.max(0, Math.min(index, last)), ...FIRST_PLACE }));
}

function stepRemarks(editor: Editor, steps: number): Editor {
  return goToRemark(editor, (chosenRemark(editor)?.index ?? 0) + steps);
}

/** Where the marked passage goes out of sight, as four bars of sixteenths do in a small window. */
function unseenFrom(editor: Editor): number | undefined {
  const [shown, from] = [reviewedDraft(editor), pageOf(editor).next?.from];
  const span = shown && spanOf(shown);
  return span && from !== undefined && from > span.from && from < span.to ? from : undefined;
}

/** Going on shows the rest of a passage before the next one, and going back shows its start. */
function stepPlaces(editor: Editor, steps: number): Editor {
  const { place, places } = chosenIn(editor);
  const shownFrom = steps > 0 ? unseenFrom(editor) : undefined;
  const stays = (steps > 0 ? shownFrom : panelOf(editor).shownFrom) !== undefined;
  return playPlace(changePanel(editor, { place: stays ? place : modulo(place + steps, places), shownFrom }));
}

function filterBy(editor: Editor, filter: TextLine | undefined): Editor {
  const isSame = filter?.text === panelOf(editor).filter.text;
  return filter ? changePanel(editor, isSame ? { filter } : { filter, index: 0, ...FIRST_PLACE }) : editor;
}

export function pasteIntoReview(editor: Editor, text: string): Editor {
  return filterBy(editor, insertText(panelOf(editor).filter, text));
}

/** The first click shows and plays a remark, and each further one its next place. */
export function clickReview(editor: Editor, point: Point): Editor {
  const box = reviewBox(editor);
  if (contains(staffBox(editor), point))
    return say(editor, 'Return goes to the marked notes, and Esc closes the review');
  const row = contains(box, point) ? reviewRows(editor, panelOf(editor))[point.y - box.y - 1] : undefined;
  if (row?.index === undefined) return editor;
  return row.index === chosenRemark(editor)?.index ? stepPlaces(editor, 1) : goToRemark(editor, row.index);
}

/** Closes the review, which will open again so many remarks further on. */
function leave(editor: Editor, further = 0): Editor {
  const { remark } = chosenIn(editor);
  const showsRules = remark.section === 'rules';
  const { remarks } = listingOf(editor, { ...FIRST_PANEL, showsRules });
  const index = (remarks.indexOf(remark) + further) % remarks.length;
  return changeDocument(closeDialog(editor), {
    reviewed: { part: editor.document.draft.part, showsRules, index },
  });
}

function goThere(editor: Editor): Editor {
  const chosen = chosenRemark(editor);
  if (!chosen) return closeDialog(editor);
  const { selection } = selecting(editor.document.draft, chosen.span);
  return say(move(leave(editor, 1), { selection }), chosen.remark.text);
}

/** The review comes back when a form that was opened from it closes. */
function overReview(open: Action): Action {
  return (editor) => {
    const asking = open(editor);
    return asking.dialog?.kind === 'form'
      ? { ...asking, dialog: { ...asking.dialog, behind: panelOf(editor) } }
      : asking;
  };
}

/** A drill is a leadsheet of its own, so the review comes back only if it is cancelled. */
function drillFromReview(editor: Editor, source: DrillSource): Editor {
  const asking = overReview((now) => openDrill(now, source))(editor);
  const form = asking.dialog;
  if (form?.kind !== 'form') return asking;
  return { ...asking, dialog: { ...form, submit: (now, value) => form.submit(leave(now), value) } };
}

function adviseThere(editor: Editor): Editor {
  const { span } = chosenIn(editor);
  return { ...move(leave(editor), { selection: cursorAt(span.from) }), advice: NEW_PANEL };
}

const GUIDE_TONES = 'Guide tones';

/** The line gets a chorus of its own, so that no note of the solo is lost. A second request goes to the same one. */
function showGuideTones(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  const place = wholeBars(editor, chosenIn(editor).span);
  const chorus = chorusSlots(sheet);
  const isLong = chorus.to > barsAfter(sheet, chorus.from, MOST_IMPROVISED_BARS);
  const span = isLong ? place : chorus;
  const found = sheet.parts.findIndex(({ title, notes }) => title === GUIDE_TONES && notes.length > 0);
  const index = found < 0 || isLong ? sheet.parts.length : found;
  let shown = move(leave(editor), { part: found < 0 ? part : found, selection: cursorAt(place.from) });
  if (index !== found) {
    const longer = insertPart(sheet, index, { ...blankPart(partOf(sheet, part)), title: GUIDE_TONES });
    const setting = settingOf(editor.vocabulary, longer, index, span, instrumentOf(editor.settings));
    const notes = guideToneLine(setting, span, 0);
    if (notes.length === 0) throw new Refusal('there are no chords to write guide tones over');
    shown = edit(shown, { sheet: changePart(longer, index, { notes }), part: index });
  }
  return say(
    audition(shown, shown.document.draft, { ...place, to: Math.max(place.to, span.to) }, true),
    'the thirds and sevenths, in a chorus of their own; [ and ] change chorus',
  );
}

/** Takes a line over some bars through the keys, in place of the part's own notes. */
function drillLine(editor: Editor, span: Span, notes: readonly Note[], title: string): Editor {
  const { sheet, part } = editor.document.draft;
  if (notes.length === 0) throw new Refusal('there are no chords here to drill');
  const name = `${title}, from ${barName(sheet, span.from)}`;
  return drillFromReview(editor, { sheet: changePart(sheet, part, { notes }), part, span, name });
}

function drillArpeggios(editor: Editor): Editor {
  const span = wholeBars(editor, chosenIn(editor).span);
  const notes = arpeggiosOver(harmonyOf(editor.vocabulary, editor.document.draft.sheet), span);
  return drillLine(editor, span, notes, 'Up the chord and down the scale');
}

/** Guide tones show how chords lead on, so the drill has the four-bar phrase that the place lies in. */
function drillGuideTones(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  const [{ number }, chorus] = [barAt(sheet, chosenIn(editor).span.from), chorusBars(sheet)];
  const first = Math.max(0, number - modulo(number - chorus.from, PHRASE_BARS));
  const span = {
    from: barStart(sheet, first),
    to: barStart(sheet, Math.min(sheet.bars, first + PHRASE_BARS)),
  };
  const setting = settingOf(editor.vocabulary, sheet, part, span, instrumentOf(editor.settings));
  return drillLine(editor, span, guideToneLine(setting, span, 0), GUIDE_TONES);
}

function drillWrittenLine(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  const over = partOf(sheet, part).playing?.over ?? part;
  return drillFromReview(editor, { sheet, part: over, span: chosenIn(editor).span });
}

/** The written line is shown and played, so that the next take is held against it too. */
function loopWeakPlaces(editor: Editor): Editor {
  const { sheet, part: take } = editor.document.draft;
  const { loop, kind } = chosenIn(editor).remark;
  const [first] = loop?.spans ?? [];
  if (!loop || !first) return editor;
  const part = partOf(sheet, take).playing?.over ?? take;
  const shown = move(leave(editor), { part, selection: cursorAt(first.from) });
  const stretches = loop.spans.map(({ from, to }) => ({ part, from, to }));
  const playing = startPlaying({ ...shown, practice: { ...shown.practice, loop: true } }, stretches);
  return say(
    { ...playing, playback: playing.playback && { ...playing.playback, keys: loop.keys } },
    outputNotice(editor) ??
      `looping the ${kind === 'keys' ? 'keys that need work' : 'bars that differ'}; R records over them, k stops`,
  );
}

const HELP: Readonly<Record<HelpKind, { readonly hint: string; readonly run: Action }>> = {
  advice: { hint: 'advice', run: adviseThere },
  'guide-tones': { hint: 'guide tones', run: showGuideTones },
  drill: { hint: 'drill', run: drillArpeggios },
  loop: { hint: 'loop them', run: loopWeakPlaces },
};

/** A drill of what a remark suggests, where that is a line. */
const DRILLS: Readonly<Partial<Record<string, Action>>> = {
  changes: drillGuideTones,
  leaps: drillGuideTones,
  scales: drillArpeggios,
  written: drillWrittenLine,
  differs: drillWrittenLine,
};

function refuseDrill(): never {
  throw new Refusal('this remark suggests no line to drill; Q drills the passage itself');
}

/** The selection, or else the whole part. */
function confirmNotes(editor: Editor): Editor {
  const { draft } = editor.document;
  const { notes } = partOf(draft.sheet, draft.part);
  const span = isRange(draft) ? spanOf(draft) : { from: 0, to: Infinity };
  const own = startingIn(notes, span);
  const unsure = own.filter(({ isUnsure }) => isUnsure).length;
  if (unsure === 0) throw new Refusal('no note here is marked as unsure');
  const sheet = changePart(draft.sheet, draft.part, { notes: replacedIn(notes, span, own.map(confirmed)) });
  return say(edit(editor, { sheet }), `confirmed ${count(unsure, 'note')}`);
}

const keepAsLick = overReview((editor) => saveSpan(editor, chosenIn(editor).span, ['lick', 'quote']));

function drillPassage(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  return drillFromReview(editor, { sheet, part, span: chosenIn(editor).span });
}

/** It stands at the marked notes, or at the start of any other bar. One that is there already is offered for editing. */
const addRemark = overReview((editor) => {
  const { sheet, part, selection } = editor.document.draft;
  const here = chosenRemark(editor)?.span.from ?? selection.cursor;
  const bar = Math.min(barAt(sheet, here).number + 1, sheet.bars);
  const own = partOf(sheet, part).cues.find(({ slot }) => slot === here);
  return openForm(editor, {
    title: "Teacher's remark",
    text: 'It stands over this chorus, and is printed with the review. Leave it empty to remove it.',
    fields: [cueField(own?.text ?? ''), numberField('Bar', bar, { least: 1, most: sheet.bars })],
    submit: (now, value) =>
      editSheet(changePanel(now, { shownFrom: undefined }), (before) => {
        const isHere = Number(value('Bar')) === barAt(before, here).number + 1;
        const slot = isHere ? here : barStart(before, Number(value('Bar')) - 1);
        const { cues } = partOf(before, part);
        if (!isHere && cues.some((cue) => cue.slot === slot))
          throw new Refusal(`${barName(before, slot)} has a remark already; move to that one to change it`);
        return changePart(before, part, { cues: withCue(cues, slot, value('Text')) });
      }),
  });
});

function turnChorus(editor: Editor, key: string): Editor {
  const { sheet, part } = editor.document.draft;
  const next = part + (key === '[' ? -1 : 1);
  if (!sheet.parts[next]) throw new Refusal(`this is the ${key === '[' ? 'first' : 'last'} part`);
  return changePanel(move(editor, { part: next }), { index: 0, ...FIRST_PLACE });
}

/** Small letters and digits filter the remarks, so the review's own keys are capitals and signs. */
export function reviewKeys(
  { showsRules, filter }: ReviewPanel,
  chosen?: ChosenRemark,
  hasTake = false,
): Keymap {
  const drill = chosen?.remark.section === 'strengths' ? undefined : DRILLS[chosen?.remark.kind ?? ''];
  const help = HELP[chosen?.remark.help ?? 'advice'];
  const type = (editor: Editor, key: string): Editor => filterBy(editor, editLine(filter, key));
  return {
    bindings: [
      {
        keys: ['up', 'down'],
        also: ['shift-tab', 'tab'],
        hint: 'remark',
        description: 'See and hear the next remark',
        run: (editor, key) => stepRemarks(editor, directionOf(key)),
      },
      {
        keys: ['left', 'right'],
        hint: chosen && 'place',
        description: "Go through the remark's places",
        run: (editor, key) => stepPlaces(editor, directionOf(key)),
      },
      {
        keys: ['space'],
        description: 'Hear the place again',
        run: (editor, key) => (filter.text ? type(editor, key) : playPlace(editor)),
      },
      { keys: ['page-up', 'page-down'], run: (editor, key) => stepRemarks(editor, PAGE * directionOf(key)) },
      {
        keys: ['home', 'end'],
        run: (editor, key) =>
          filter.text ? type(editor, key) : goToRemark(editor, key === 'home' ? 0 : Infinity),
      },
      {
        keys: ['?'],
        hint: chosen?.remark.help && drill !== help.run ? help.hint : undefined,
        description: 'Help: advice, guide tones, a drill or a loop',
        run: help.run,
      },
      {
        keys: ['D'],
        hint: drill && 'drill',
        description: 'Drill what the remark suggests',
        run: drill ?? refuseDrill,
      },
      {
        keys: ['H'],
        hint: hasTake ? 'hear take' : undefined,
        description: 'Hear the latest take again',
        run: (editor) => hearTake(closeDialog(editor)),
      },
      { ...RETURN, hint: 'edit', description: 'Select those notes, to edit them', run: goThere },
      {
        keys: ['U'],
        hint: chosen?.remark.help ? undefined : 'lick',
        description: 'Keep the passage as a lick',
        run: keepAsLick,
      },
      {
        keys: ['R'],
        hint: showsRules ? 'review' : 'rules',
        description: "The guide's rules of thumb, and back",
        run: (editor) => changePanel(editor, { ...FIRST_PANEL, ...FIRST_PLACE, showsRules: !showsRules }),
      },
      { keys: ['"'], hint: 'comment', description: "Add or change a teacher's remark", run: addRemark },
      { ...ESCAPE, also: [...ESCAPE.also, 'L'], hint: 'close', description: 'Close it', run: closeDialog },
      {
        keys: ['Q'],
        hint: 'twelve keys',
        description: 'Drill the passage in twelve keys',
        run: drillPassage,
      },
      {
        keys: ['control-p'],
        hint: 'print',
        description: 'Print it with the music',
        run: overReview(openReviewPrint),
      },
      { keys: ['[', ']'], hint: 'chorus', description: 'Review the chorus before or after', run: turnChorus },
      { keys: [], label: 'type', hint: 'to filter', description: 'Filter by a word or a bar', run: type },
    ],
    otherwise: type,
  };
}

export const REVIEWING: Topic = {
  name: 'Review',
  commands: [
    command('review', ['L'], 'What is good, and what to work on', openReview),
    command('confirm notes', [], 'Take the ? off unsure notes', confirmNotes),
    command('print review', [], 'The music with its remarks', openReviewPrint),
    command('set homework', [], 'Instructions and blank staves', openHomework),
  ],
  mode: { heading: 'In the review', keymap: reviewKeys(FIRST_PANEL) },
};
