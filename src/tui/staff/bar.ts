import { roleOf, type Role } from '../../model/advice/roles';
import { colorsAt } from '../../model/harmony/colors';
import { harmonyOf, sonorityAt, type Harmony } from '../../model/harmony/harmony';
import { barOf, type Bar } from '../../model/leadsheet/form';
import type { Chord, Note } from '../../model/leadsheet/leadsheet';
import { startsSection } from '../../model/leadsheet/sections';
import { indexFrom, lastBefore, startingIn } from '../../model/leadsheet/timeline';
import type { WrittenNote } from '../../model/score/score';
import { writeBar } from '../../model/score/write-bar';
import { EIGHTH } from '../../model/theory/duration';
import { rootName } from '../../model/theory/tone';
import { degreeOf } from '../../model/vocabulary/degrees';
import type { NoteLabels } from '../../storage/settings';
import { columnsOf, roomBefore, type Column } from './columns';
import { rhythmOf } from './rhythm';
import type { Viewport } from './view';

export interface StaffNote extends WrittenNote {
  readonly role: Role;
  /** Its name or its degree in the chord, if those are turned on. */
  readonly label: string;
}

/** A bar as every staff has it, or a piece of one that is too wide for a line. */
export interface StaffBar extends Bar {
  /** As one voice, on however many staves. */
  readonly notes: readonly StaffNote[];
  readonly chords: readonly Chord[];
  readonly columns: readonly Column[];
  /** The fewest terminal columns between the bar line and the first note. */
  readonly lead: number;
  readonly barLine: 'single' | 'double' | 'none';
}

/** A note's role depends on so many of those after it. */
const NOTES_AHEAD = 4;

function labelOf(labels: NoteLabels, harmony: Harmony, { slot, pitch }: Note): string {
  const sonority = labels === 'degrees' && sonorityAt(harmony, slot);
  const text = labels === 'names' ? rootName(pitch.tone) : sonority ? degreeOf(sonority, pitch.midi) : '';
  return text.replace('root', '1').replace(/th|rd/, '').replaceAll('b', '♭').replace('#', '♯');
}

function writtenBar(viewport: Viewport, bar: Bar, barLine: StaffBar['barLine']): StaffBar {
  const { sheet, part, vocabulary, labels } = viewport;
  const harmony = harmonyOf(vocabulary, sheet);
  const notes = (writeBar(sheet, part, bar.number, ['treble'])[0]?.notes ?? []).map((each) => {
    const { note, tiedFrom } = each;
    const role = (note && roleOf(harmony, part.notes, note)) ?? 'chord';
    return { ...each, role, label: note && !tiedFrom ? labelOf(labels, harmony, note) : '' };
  });
  const contents = { ...bar, notes, chords: startingIn(sheet.chords, bar) };
  return {
    ...contents,
    columns: columnsOf(viewport, contents),
    lead: roomBefore(notes[0], rhythmOf(notes)[0]),
    barLine,
  };
}

/** The same value for as long as nothing in or around the bar changes, so that an edit lays out only its own line. */
export function staffBar(viewport: Viewport, number: number): StaffBar {
  const { sheet, part, divisions, labels, vocabulary, memo } = viewport;
  const bar = barOf(sheet, number);
  const barLine = number + 1 === sheet.bars || startsSection(sheet, number + 1) ? 'double' : 'single';
  const notes = part.notes.slice(
    Math.max(0, indexFrom(part.notes, bar.from) - 1),
    indexFrom(part.notes, bar.to) + NOTES_AHEAD,
  );
  const heard = {
    from: Math.min(bar.from, notes[0]?.slot ?? bar.from),
    to: Math.max(bar.to, notes.at(-1)?.slot ?? 0) + EIGHTH,
  };
  const chords = [lastBefore(sheet.chords, heard.from), ...startingIn(sheet.chords, heard)];
  // A chord's colour tones depend on its key, which chords far away may change.
  const harmony = harmonyOf(vocabulary, sheet);
  const colors = notes.map(({ slot }) => colorsAt(harmony, slot)?.set);
  const inputs = [
    bar.from,
    bar.meter,
    bar.key,
    barLine,
    divisions,
    labels,
    vocabulary,
    ...notes,
    ...chords,
    ...colors,
  ];
  return memo.get(`bar ${number}`, inputs, () => writtenBar(viewport, bar, barLine));
}
