// Gathers what a bar shows on any staff: its written notes with their roles, its chords and its marks.
import { roleOf, type Role } from '../../model/advice/roles';
import { blockAt } from '../../model/harmony/analysis';
import { harmonyOf, sonorityAt, type Harmony } from '../../model/harmony/harmony';
import { harmonySlot } from '../../model/leadsheet/changes';
import { chorusBars, sectionAround } from '../../model/leadsheet/chorus';
import { barOf, type Bar } from '../../model/leadsheet/form';
import type { Cue, Leadsheet, Note, Part } from '../../model/leadsheet/leadsheet';
import { isBreak } from '../../model/leadsheet/marks';
import { markAt, newStyleAt } from '../../model/leadsheet/sections';
import { indexFrom, soundingIn, startingIn } from '../../model/leadsheet/timeline';
import { cuesOver } from '../../model/leadsheet/words';
import { remembered, rememberedBy } from '../../model/remembered';
import { differenceCues } from '../../model/review/line-remarks';
import { marksOnHead, type WrittenNote } from '../../model/score/score';
import { signatureAt } from '../../model/score/signature';
import { writeBar } from '../../model/score/write-bar';
import { asSigns } from '../../model/theory/accidentals';
import { CONCERT, isOutOfRange } from '../../model/theory/instruments';
import { rootName } from '../../model/theory/tone';
import { degreeOf } from '../../model/vocabulary/sonority';
import type { NoteLabels } from '../../storage/settings';
import { textWidth, truncate } from '../terminal/glyphs';
import { columnsOf, roomBefore, type Column } from './columns';
import { rhythmOf } from './rhythm';
import { columnsOfSigns } from './signature';
import type { Viewport } from './view';
import { hasCues, shownAlternate, shownChord, syllableOn, type CuedBar, type ShownChord } from './words';

export interface StaffNote extends WrittenNote {
  readonly role: Role;
  /** Its name or its degree in the chord, if those are turned on. */
  readonly label: string;
  readonly isOutOfRange: boolean;
}

/** A bar as every staff has it, or a piece of one that is too wide for a line. */
export interface StaffBar extends Bar, CuedBar {
  /** As one voice, on however many staves. */
  readonly notes: readonly StaffNote[];
  readonly chords: readonly ShownChord[];
  readonly alternates: readonly ShownChord[];
  readonly columns: readonly Column[];
  /** The fewest terminal columns between the bar line and the first note. */
  readonly lead: number;
  readonly mark: string;
  /** What the band is told here: a tempo, a style, the coda. */
  readonly direction: string;
  readonly barLine: 'single' | 'double' | 'none';
}

/** A note's role depends on so many of those after it. */
const NOTES_AHEAD = 4;
const LONGEST_MARK = 8;
/** More than the tallest window shows. */
export const BARS_KEPT = 256;

function labelOf(labels: NoteLabels, harmony: Harmony, note: Note): string {
  if (labels === 'none') return '';
  const [{ pitch }, slot] = [note, harmonySlot(harmony.sheet.chords, note)];
  const sonority = labels === 'degrees' && sonorityAt(harmony, slot);
  const text = labels === 'names' ? rootName(pitch.tone) : sonority ? degreeOf(sonority, pitch.midi) : '';
  return asSigns(text.replace('root', '1').replace(/th|rd/, ''));
}

function directionAt(sheet: Leadsheet, { number, tempo }: Bar): string {
  if (number === 0) return '';
  const { from, to } = chorusBars(sheet);
  return [
    number === to ? 'Coda' : number === from && from > 1 && 'Chorus',
    tempo !== barOf(sheet, number - 1).tempo && `♩=${Math.round(tempo)}`,
    newStyleAt(sheet, number),
  ]
    .filter(Boolean)
    .join(' ');
}

/** The cues over a part, in order. A take also has one over each bar that differs from its written line. */
export const cuesOf = remembered((sheet: Leadsheet, part: Part): readonly Cue[] => {
  const index = sheet.parts.indexOf(part);
  const cues = cuesOver(sheet, index);
  return part.playing ? [...differenceCues(sheet, index), ...cues].sort((a, b) => a.slot - b.slot) : cues;
});

type Remark = Pick<StaffNote, 'role' | 'label'>;

type BarOutline = Omit<StaffBar, 'notes' | 'columns'>;

/** A chord or a change of form anywhere may change a bar, through its key, but seldom does. */
const withNotes = rememberedBy(
  BARS_KEPT,
  ({ sheet, divisions, instrument }, bar, notes, remarks) => [
    JSON.stringify([bar, barOf(sheet, Math.max(0, bar.number - 1)).key]),
    remarks.map(({ role, label }) => role + label).join(),
    divisions,
    instrument,
    ...notes,
  ],
  (viewport: Viewport, bar: BarOutline, sounding: readonly Note[], remarks: readonly Remark[]): StaffBar => {
    const { sheet, part, instrument = CONCERT } = viewport;
    const notes = (writeBar(sheet, part, bar.number, ['treble'], bar.from)[0]?.notes ?? []).map((each) => {
      const { role = 'chord', label = '' } = (each.note && remarks[sounding.indexOf(each.note)]) ?? {};
      const isBeyond = each.note !== undefined && isOutOfRange(each.note.pitch, instrument);
      return { ...each, role, label: each.tiedFrom ? '' : label, isOutOfRange: isBeyond };
    });
    const lead = Math.max(bar.lead + roomBefore(notes[0], rhythmOf(notes)[0]), textWidth(bar.mark));
    return { ...bar, notes, columns: columnsOf(viewport, { ...bar, notes }), lead };
  },
);

function gatherBar(viewport: Viewport, number: number): StaffBar {
  const { sheet, part, start, labels, chordStyle, vocabulary } = viewport;
  const whole = barOf(sheet, number);
  const bar = { ...whole, from: Math.max(whole.from, start) };
  const name = markAt(sheet, number);
  const outline: BarOutline = {
    ...bar,
    barLine: sectionAround(sheet, number).to === number + 1 ? 'double' : 'single',
    mark: name ? ` ${truncate(name, LONGEST_MARK)} ` : '',
    direction: directionAt(sheet, bar),
    lead: columnsOfSigns(viewport, signatureAt(sheet, bar, false)),
    chords: startingIn(sheet.chords, bar).map((chord) => shownChord(chord, chordStyle)),
    alternates: startingIn(sheet.alternates, bar).map((chord) => shownAlternate(chord, chordStyle)),
    cues: startingIn(cuesOf(sheet, part), whole),
    isBreak: isBreak(sheet, number),
  };
  const notes = soundingIn(part.notes, whole);
  const harmony = harmonyOf(vocabulary, sheet);
  const remarks = notes.map((note) => ({
    role: roleOf(harmony, part.notes, note) ?? 'chord',
    label: labelOf(labels, harmony, note),
  }));
  return withNotes(viewport, outline, notes, remarks);
}

/** All that `gatherBar` reads. The analysis stands for the chords and the form, since a change of either gives a new one. */
function inputsOfBar(
  { sheet, part, divisions, labels, chordStyle, instrument, vocabulary, start, width }: Viewport,
  number: number,
): unknown[] {
  const bar = barOf(sheet, number);
  const next = indexFrom(part.notes, bar.to);
  const notes = [...soundingIn(part.notes, bar), ...part.notes.slice(next, next + NOTES_AHEAD)];
  const ofSheet = [blockAt(sheet, bar.from), sheet.sections, sheet.style, sheet.tempo];
  const words = [sheet.alternates, sheet.breaks, cuesOf(sheet, part)].flatMap((all) => startingIn(all, bar));
  return [
    number,
    ...ofSheet,
    divisions,
    labels,
    chordStyle,
    instrument,
    vocabulary,
    start,
    width,
    ...notes,
    ...words,
  ];
}

/** It is the same value for as long as nothing in the bar changes, so that an edit lays out only its own line. */
export const staffBar = rememberedBy(BARS_KEPT, inputsOfBar, gatherBar);

/** A row of text that a line has only if it has something to show there. */
export type TextRow = 'cues' | 'alternates' | 'doubts' | 'marks' | 'labels' | 'lyrics';

/** The rows of text above a line's chords and below its notes, from the top. */
export interface TextRows {
  readonly over: readonly TextRow[];
  readonly under: readonly TextRow[];
}

export function textRowsOf(bars: readonly Omit<StaffBar, 'columns'>[], labels: NoteLabels): TextRows {
  const notes = bars.flatMap((bar) => startingIn(bar.notes, bar));
  const rowIf = (row: TextRow, isWanted: boolean): TextRow[] => (isWanted ? [row] : []);
  const hasAlternates = bars.some(({ alternates }) => alternates.length > 0);
  const hasMarks = notes.some((note) => marksOnHead(note).length > 0);
  return {
    over: [...rowIf('cues', bars.some(hasCues)), ...rowIf('alternates', hasAlternates)],
    under: [
      ...rowIf(
        'doubts',
        notes.some(({ isOutOfRange, note }) => isOutOfRange || note?.isUnsure === true),
      ),
      ...rowIf('marks', hasMarks),
      ...rowIf('labels', labels !== 'none'),
      ...rowIf('lyrics', notes.some(syllableOn)),
    ],
  };
}

/** The same without the rows of words and marks. */
export function withoutWords<Rows extends TextRows>(rows: Rows): Rows {
  return { ...rows, over: [], under: rows.under.filter((row) => row === 'labels') };
}
