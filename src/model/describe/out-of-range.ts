// Names the notes that a player cannot reach, with their bars.
import { barAt } from '../leadsheet/form';
import { partName, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { withAccidentals } from '../theory/accidentals';
import { isOutOfRange, type Instrument } from '../theory/instruments';
import { scientificName } from '../theory/pitch';
import { rangeName } from '../theory/range';
import { count } from './describe';

/** Any more would not fit on a line or two. */
const MOST_NAMED = 6;

function listed(items: readonly string[], separator: string): string {
  const more = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(separator) + (more > 0 ? ` and ${more} more` : '');
}

/** 'A3 in bars 2, 10', for each pitch from the lowest. */
function byPitch(sheet: Leadsheet, notes: readonly Note[]): string[] {
  const bars = new Map<string, Set<string>>();
  for (const { pitch, slot } of notes.toSorted((a, b) => a.pitch.midi - b.pitch.midi)) {
    const name = scientificName(pitch);
    bars.set(name, (bars.get(name) ?? new Set<string>()).add(String(barAt(sheet, slot).number + 1)));
  }
  return Array.from(
    bars,
    ([name, all]) => `${name} in bar${all.size > 1 ? 's' : ''} ${listed([...all], ', ')}`,
  );
}

/**
 * For a sheet as the player reads it: '2 notes are outside the tenor range, B♭3 to F6: A3 in bars 2, 10'.
 * Nothing if they can play it all.
 */
export function outOfRangeWarning(sheet: Leadsheet, instrument: Instrument): string | undefined {
  const outside = sheet.parts.map(({ notes }) =>
    notes.filter(({ pitch }) => isOutOfRange(pitch, instrument)),
  );
  const total = outside.flat().length;
  if (!instrument.range || total === 0) return undefined;
  const places = outside.flatMap((notes, part) =>
    byPitch(sheet, notes).map((text) =>
      sheet.parts.length > 1 ? `${text} of ${partName(sheet, part)}` : text,
    ),
  );
  const notes = `${count(total, 'note')} ${total === 1 ? 'is' : 'are'}`;
  return `${notes} outside the ${withAccidentals(instrument.name)} range, ${rangeName(instrument.range)}: ${listed(places, '; ')}`;
}
