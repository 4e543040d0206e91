// Splits one of our own exports, which plays the choruses in turn, into parts again.
import { deleteBars } from '../../model/leadsheet/bars';
import { chorusBars, setChorus } from '../../model/leadsheet/chorus';
import { mapEvents } from '../../model/leadsheet/events';
import { barStart } from '../../model/leadsheet/form';
import { MOST_PARTS, partOf, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { notesBefore, replacedIn, shifted, startingIn, type BarRange } from '../../model/leadsheet/timeline';
import type { LaidBar } from './barring';

/** The bars of the export in which one part is played. */
interface Turn extends BarRange {
  readonly title: string;
  /** The bar where its chorus starts, after any intro. */
  chorus: number;
}

function turnsIn(sheet: Leadsheet, placed: readonly LaidBar[]): Turn[] {
  const turns: Omit<Turn, 'to'>[] = [];
  for (const { source, bar } of placed) {
    if (source.startsPart !== undefined) turns.push({ title: source.startsPart, from: bar, chorus: bar });
    const turn = turns.at(-1);
    if (turn && source.startsChorus) turn.chorus = bar;
  }
  return turns.map((turn, index) => ({ ...turn, to: turns[index + 1]?.from ?? sheet.bars }));
}

/** Deletes bars with their chords and marks, which `deleteBars` alone would pass on to the next bar. */
function withoutBars(sheet: Leadsheet, from: number, to: number): Leadsheet {
  const chords = replacedIn(sheet.chords, { from: barStart(sheet, from), to: barStart(sheet, to) });
  const sections = sheet.sections.filter(({ bar }) => bar < from || bar >= to);
  return deleteBars({ ...sheet, chords, sections }, from, to - from);
}

/** Makes parts again of the choruses that an export of ours plays in turn, if they are still of one length. */
export function splitIntoParts(sheet: Leadsheet, placed: readonly LaidBar[]): Leadsheet {
  const turns = turnsIn(sheet, placed);
  const [first] = turns;
  const coda = chorusBars(sheet).to;
  const slotsOf = ({ chorus, to }: Turn): number =>
    barStart(sheet, Math.min(to, coda)) - barStart(sheet, chorus);
  if (
    !first ||
    turns.length > MOST_PARTS ||
    turns.some((turn) => slotsOf(turn) <= 0 || slotsOf(turn) !== slotsOf(first))
  )
    return sheet;
  const melody = partOf(sheet, 0);
  const parts = turns.map(({ title, from, to, chorus }) => {
    const span = { from: barStart(sheet, from), to: barStart(sheet, to) };
    const notes = notesBefore(startingIn(melody.notes, span), span.to);
    const by = barStart(sheet, first.chorus) - barStart(sheet, chorus);
    const own = { ...melody, title, notes, cues: startingIn(melody.cues, span) };
    return mapEvents(own, { others: (events) => shifted(events, by).filter(({ slot }) => slot >= 0) });
  });
  const once = coda > first.to ? withoutBars(sheet, first.to, coda) : sheet;
  return setChorus({ ...once, parts }, { from: first.chorus, to: Math.min(coda, first.to) });
}
