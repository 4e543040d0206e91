// Finds the keys of a drill again in its leadsheet, by the marks that name them, and what each asks for.
import { barAt, barOf, barStart } from '../leadsheet/form';
import { partOf, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { keyMark } from '../leadsheet/sections';
import { shifted, startingIn, type Span } from '../leadsheet/timeline';
import { remembered } from '../remembered';
import type { Pitch } from '../theory/pitch';
import { chroma, simplify } from '../theory/tone';

export interface DrillKey extends Span {
  /** 'B♭ major'. */
  readonly name: string;
}

const FEWEST_KEYS = 3;

/** Each lasts until the next. Any other sheet has none. */
export function drillKeys(sheet: Leadsheet): DrillKey[] {
  const marked = sheet.sections.filter(
    ({ bar, mark }) => mark === keyMark(barOf(sheet, bar).key, mark?.endsWith('minor') ?? false),
  );
  if (marked.length < FEWEST_KEYS) return [];
  return marked.map(({ bar, mark = '' }, index) => ({
    name: mark,
    from: barStart(sheet, bar),
    to: barStart(sheet, marked[index + 1]?.bar ?? sheet.bars),
  }));
}

export function isDrill(sheet: Leadsheet): boolean {
  return drillKeys(sheet).length > 0;
}

/** Stands over the chords that follow each key of a drill with gaps. */
export const YOUR_TURN = 'your turn';

/**
 * What a player is to play over a part. In a drill, a key without notes asks for those of the first, and a gap for
 * those before it. They may be in any octave.
 */
export const notesToPlay = remembered((sheet: Leadsheet, part: number): readonly Note[] => {
  const [{ notes }, keys] = [partOf(sheet, part), drillKeys(sheet)];
  const [first] = keys;
  if (!first) return notes;
  return keys.flatMap((key) => {
    const fifths = barAt(sheet, key.from).key - barAt(sheet, first.from).key;
    const moved = ({ midi, tone }: Pitch): Pitch => ({
      midi: midi + chroma(fifths),
      tone: simplify(tone + fifths),
    });
    const own = startingIn(notes, key);
    const line =
      own.length > 0
        ? own
        : shifted(startingIn(notes, first), key.from - first.from).map((note) => ({
            ...note,
            pitch: moved(note.pitch),
          }));
    const turn = startingIn(sheet.cues, key).find(({ text }) => text === YOUR_TURN);
    return startingIn(turn ? shifted(line, turn.slot - key.from) : line, key);
  });
});
