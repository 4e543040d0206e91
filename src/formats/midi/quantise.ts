// Writes down the played notes of a MIDI file, in the plainest rhythm that fits each beat.
import { beatGroupsIn } from '../../model/band/beats';
import { feelAt, pastQuarter, swung } from '../../model/band/feel';
import type { StyleOf } from '../../model/band/style/style';
import { spellAt } from '../../model/harmony/analysis';
import type { Leadsheet, Note } from '../../model/leadsheet/leadsheet';
import type { Span } from '../../model/leadsheet/timeline';
import { EIGHTH, QUARTER } from '../../model/theory/duration';

/** A key from when it went down to when it came up, in slots and fractions of them. */
export interface Keystroke extends Span {
  readonly midi: number;
}

/** A place where a note may be written, and when it would be played. */
interface Line {
  readonly slot: number;
  readonly time: number;
}

interface Placed {
  readonly stroke: Keystroke;
  readonly slot: number;
}

const TRIPLET = 40;
/** Slots between grid lines, and by how many slots a finer grid must fit better to be chosen. */
const GRIDS = [
  { step: EIGHTH, price: 0 },
  { step: TRIPLET, price: 8 },
  { step: 30, price: 14 },
  { step: 20, price: 45 },
];
/** A key this far ahead of a beat is meant for it. */
const EARLY = 14;
/** Keys closer together than this are a chord, or a slip of the finger. */
const TOGETHER = 9;
/** A shorter gap between two keys is articulation, and no rest. */
const SHORTEST_REST = 45;
const LOST_NOTE = 200;
/** Even straight eighths may be played this late. */
const LAID_BACK = 0.57;

function topLine(strokes: readonly Keystroke[]): Keystroke[] {
  const line: Keystroke[] = [];
  for (const stroke of strokes.toSorted((a, b) => a.from - b.from)) {
    const last = line.at(-1);
    if (!last || stroke.from - last.from >= TOGETHER) line.push(stroke);
    else if (stroke.midi > last.midi) line[line.length - 1] = { ...stroke, from: last.from };
  }
  return line;
}

/** With the start of the next beat. */
function linesOf(styleOf: StyleOf, sheet: Leadsheet, beat: Span, step: number): Line[] {
  const slots = Array.from(
    { length: Math.ceil((beat.to - beat.from) / step) },
    (_, index) => beat.from + index * step,
  );
  const swing = Math.max(LAID_BACK, feelAt(styleOf, sheet, beat.from).swing);
  return [...slots, beat.to].map((slot) => ({
    slot,
    time: step === EIGHTH ? swung(sheet, slot, swing) : slot,
  }));
}

/** Players swing less than the band does, so anything from even to swung is on time. */
function errorOf({ slot, time }: Line, played: number): number {
  return Math.max(Math.min(slot, time) - played, played - Math.max(slot, time), 0);
}

function nearest(lines: readonly Line[], played: number): Line | undefined {
  return lines.toSorted((a, b) => errorOf(a, played) - errorOf(b, played))[0];
}

/** Puts each key on a line of its own. */
function fit(strokes: readonly Keystroke[], lines: readonly Line[]): { placed: Placed[]; error: number } {
  const placed: Placed[] = [];
  let error = 0;
  for (const stroke of strokes) {
    const line = nearest(
      lines.filter(({ slot }) => slot > (placed.at(-1)?.slot ?? -1)),
      stroke.from,
    );
    error += line ? errorOf(line, stroke.from) : LOST_NOTE;
    if (line) placed.push({ stroke, slot: line.slot });
  }
  return { placed, error };
}

/** The second of three quarter-note triplets sounds like a swung eighth, until the third shows what it was. */
function withQuarterTriplets(sheet: Leadsheet, placed: readonly Placed[]): Placed[] {
  return placed.map(({ stroke, slot }, index) => {
    const isSecond =
      pastQuarter(sheet, slot) === EIGHTH &&
      placed[index + 1]?.slot === slot + EIGHTH + TRIPLET &&
      stroke.from - slot > 10;
    return { stroke, slot: isSecond ? slot - EIGHTH + 2 * TRIPLET : slot };
  });
}

/** Writes down what was played over a span, as one line in the plainest rhythm that fits each beat. */
export function quantise(
  styleOf: StyleOf,
  sheet: Leadsheet,
  span: Span,
  strokes: readonly Keystroke[],
): Note[] {
  const line = topLine(strokes).filter(({ from }) => from > span.from - EIGHTH / 2);
  const placed: Placed[] = [];
  const chosen: Line[] = [];
  for (const beat of [...beatGroupsIn(sheet, span)].flatMap(({ beats }) => beats)) {
    if (beat.to <= span.from) continue;
    const later = line.findIndex(({ from }) => from >= beat.to - EARLY);
    const own = line.splice(0, later < 0 ? line.length : later);
    const earliest = Math.max(span.from, (placed.at(-1)?.slot ?? -1) + 1);
    const [best] = GRIDS.filter(({ step }) => step !== TRIPLET || beat.to - beat.from === QUARTER)
      .map(({ step, price }) => {
        const lines = linesOf(styleOf, sheet, beat, step).filter(({ slot }) => slot >= earliest);
        const { placed, error } = fit(own, lines);
        return { lines, placed, cost: error + price };
      })
      .sort((a, b) => a.cost - b.cost);
    placed.push(...(best?.placed ?? []));
    chosen.push(...(best?.lines ?? []));
  }

  return withQuarterTriplets(sheet, placed)
    .filter(({ slot }) => slot < span.to)
    .map(({ stroke, slot }, index, all) => {
      const next = all[index + 1];
      const limit = next?.slot ?? span.to;
      const ends = chosen.filter((end) => end.slot > slot && end.slot <= limit);
      const isLegato = next && next.stroke.from - stroke.to < SHORTEST_REST;
      const end = isLegato ? limit : (nearest(ends, stroke.to + EARLY)?.slot ?? limit);
      const midi = Math.max(0, Math.min(127, stroke.midi - sheet.playbackTransposition.melody));
      return { slot, slots: end - slot, pitch: spellAt(sheet, slot, midi) };
    });
}
