// Adding, changing, moving and deleting a sheet's parts.
import { Refusal } from '../refusal';
import { MOST_PARTS, partOf, TOO_MANY_PARTS, type Leadsheet, type Part, type Player } from './leadsheet';
import { withField } from './marks';

export function changePart(sheet: Leadsheet, index: number, change: Partial<Part>): Leadsheet {
  const part = { ...partOf(sheet, index), ...change };
  return { ...sheet, parts: sheet.parts.with(index, part.notes.length > 0 ? part : unplayed(part)) };
}

/** How a take was played says nothing of other notes. */
function unplayed(part: Part): Part {
  return part.playing ? withField(part, 'playing', undefined) : part;
}

/** The sheet with its parts in another order. A take stays with the part that it was played over. */
function withParts(sheet: Leadsheet, parts: readonly Part[]): Leadsheet {
  const following = (part: Part): Part => {
    const { playing } = part;
    if (playing?.over === undefined) return part;
    const over = parts.indexOf(partOf(sheet, playing.over));
    if (over === playing.over) return part;
    return { ...part, playing: withField(playing, 'over', over < 0 ? undefined : over) };
  };
  return { ...sheet, parts: parts.map(following) };
}

/** A new chorus for the same player. */
export function blankPart(like: Part): Part {
  return { ...unplayed(like), title: '', notes: [], cues: [] };
}

export function insertPart(sheet: Leadsheet, index: number, part: Part): Leadsheet {
  if (sheet.parts.length >= MOST_PARTS) throw new Refusal(TOO_MANY_PARTS);
  return withParts(sheet, sheet.parts.toSpliced(index, 0, part));
}

export function deletePart(sheet: Leadsheet, index: number): Leadsheet {
  if (sheet.parts.length === 1) throw new Refusal('a leadsheet needs at least one part');
  return withParts(sheet, sheet.parts.toSpliced(index, 1));
}

export function movePart(sheet: Leadsheet, from: number, to: number): Leadsheet {
  if (to < 0 || to >= sheet.parts.length)
    throw new Refusal(`this is the ${to < 0 ? 'first' : 'last'} part already`);
  return withParts(sheet, sheet.parts.toSpliced(from, 1).toSpliced(to, 0, partOf(sheet, from)));
}

/** Drops what each part says about a key or a meter, which would contradict the sheet's new one. */
export function withoutDirective(sheet: Leadsheet, name: 'key' | 'meter'): Leadsheet {
  const clean = <T extends Player>(player: T): T => ({
    ...player,
    extras: player.extras.filter(({ head }) => head !== name),
  });
  return { ...sheet, comping: clean(sheet.comping), parts: sheet.parts.map(clean) };
}
