// Lays one part out in lines, at a size that keeps four bars to a line and the tune on one page if it can.
import { partAsPlayed, stretchOf } from '../../model/leadsheet/chorus';
import { partName, partOf, type Leadsheet, type Part } from '../../model/leadsheet/leadsheet';
import { notesBefore } from '../../model/leadsheet/timeline';
import type { Clef } from '../../model/score/score';
import { clefsOf } from '../../model/score/signature';
import { sum } from '../../model/sum';
import { barWidth, lineSignsWidth } from './bar-widths';
import { breakLines, USUAL_BARS } from './line-breaks';
import { lineHeight } from './line-heights';
import { GAPS, lineWidth, LYRIC_SIZE, roomUnder, STAFF_SPACE, TOPS, type LayoutOptions } from './paper';
import { printedBars, type PrintedBar } from './printed-bars';

export interface PrintedLine {
  /** Its first bar and the next line's, as places among the printed bars. */
  readonly from: number;
  readonly to: number;
  /** In staff spaces. */
  readonly width: number;
  /** The size of its chords' roots, in points. */
  readonly chordSize: number;
}

interface Layout {
  readonly lines: readonly PrintedLine[];
  /** The size of the staves, as a share of the full one. */
  readonly size: number;
  /** An estimate in points, with the least space between the lines. */
  readonly height: number;
}

/** A part, written out and broken into lines. */
export interface Chorus extends Layout {
  readonly part: Part;
  readonly clefs: readonly Clef[];
  /** Empty for a tune's only part, unless its title says something. */
  readonly name: string;
  readonly bars: readonly PrintedBar[];
}

/** Slashes can be read at any size, and notes cannot. A stave to write on needs room for a pencil. */
const SIZES = { chart: [1, 0.9, 0.82, 0.74, 0.68], melody: [1, 0.9, 0.82], blank: [1, 0.9] };
/** The size of a tune with several parts, and the least for one that takes several pages anyway. */
const LONG_TUNE_SIZE = 0.9;
/** A smaller size must save so many lines for each tenth that it gives up, unless it saves a page. */
const LINES_TO_SAVE = 1.5;
/** Roots, in points. They shrink with the stave down to `small`, and to `crowded` if that keeps a line whole. */
const CHORD_SIZES = { chart: 17, melody: 15, small: 12, crowded: 10, step: 0.5 };
/** The lengths of a line that has few bars, as shares of a full one. A melody that goes on has fewer. */
const SHORT_LINES = { melody: [0.3, 0.54], others: [0.3, 0.54, 0.7] };
/** A short line is set this much more loosely than its notes demand. */
const SHORT_LINE_SLACK = 1.3;

function layOut(
  sheet: Leadsheet,
  bars: readonly PrintedBar[],
  { paper }: LayoutOptions,
  wanted: number,
  fullChordSize: number,
): Layout {
  const widthOf = (bar: PrintedBar, chordSize: number): number =>
    barWidth(sheet, bar, {
      chord: chordSize / (STAFF_SPACE * wanted),
      lyric: LYRIC_SIZE / (STAFF_SPACE * wanted),
    });
  const { crowded } = CHORD_SIZES;
  const widths = bars.map((bar) => widthOf(bar, crowded));
  const easy = bars.map((bar) => widthOf(bar, CHORD_SIZES.small));
  // A bar that is wider than the paper makes the whole part smaller.
  const room = Math.max(lineWidth(paper) / wanted, lineSignsWidth(sheet, bars[0]) + Math.max(...widths));
  const size = lineWidth(paper) / room;
  const usualBars = sheet.layout.length > 0 ? Math.min(USUAL_BARS, Math.max(...sheet.layout)) : USUAL_BARS;

  const lines = breakLines(sheet, bars, { least: widths, easy }, room).map(
    (from, line, starts): PrintedLine => {
      const to = starts[line + 1] ?? bars.length;
      const own = bars.slice(from, to);
      const signs = lineSignsWidth(sheet, bars[from], bars[to]);
      const needed = (chordSize: number): number => signs + sum(own.map((bar) => widthOf(bar, chordSize)));
      let chordSize = Math.max(CHORD_SIZES.small, fullChordSize * wanted);
      while (chordSize > crowded && needed(chordSize) > room)
        chordSize = Math.max(crowded, chordSize - CHORD_SIZES.step);
      // Two bars are not stretched across the page, but end under the middle of the line above.
      const least = Math.max((room * own.length) / usualBars, SHORT_LINE_SLACK * needed(chordSize));
      const shares = own.at(-1)?.barLine || own[0]?.isSlashed ? SHORT_LINES.others : SHORT_LINES.melody;
      const width = room * (shares.find((share) => share * room >= least) ?? 1);
      return { from, to, width, chordSize: (chordSize * size) / wanted };
    },
  );
  const heights = lines.map(({ from, to, chordSize }) =>
    lineHeight(bars.slice(from, to), bars[to], size, chordSize),
  );
  return { lines, size, height: sum(heights) + (lines.length - 1) * GAPS.least };
}

/** Of the sizes that fit the page, the largest that does not leave many lines short of their bars. */
function bestLayout(sizes: readonly number[], room: number, atSize: (size: number) => Layout): Layout {
  const all = sizes.map(atSize);
  const fitting = all.filter(({ height }) => height <= room);
  const choices =
    fitting.length > 0 ? fitting : all.filter((_, index) => (sizes[index] ?? 0) >= LONG_TUNE_SIZE);
  const cost = ({ lines, size }: Layout): number => lines.length + LINES_TO_SAVE * 10 * (1 - size);
  return choices.reduce((best, other) => (cost(other) < cost(best) ? other : best));
}

/** `room` is the height that the first page has for music. `part` may give the part other staves. */
export function chorusOf(
  sheet: Leadsheet,
  index: number,
  options: LayoutOptions,
  { part = partOf(sheet, index), room = roomUnder(TOPS.first, options.paper) } = {},
): Chorus {
  // A note that is held into the coda ends with the chorus, unless the coda follows.
  const played = {
    ...part,
    notes: notesBefore(partAsPlayed(sheet, index).notes, stretchOf(sheet, index).to),
  };
  const clefs = clefsOf(part.notes.length > 0 ? part : played);
  const bars = printedBars(sheet, index, played, clefs, options);
  const isChart = bars.filter(({ isSlashed }) => !isSlashed).length < bars.length / 4;
  const kind = isChart ? 'chart' : 'melody';
  const sizes = sheet.parts.length > 1 ? [LONG_TUNE_SIZE] : SIZES[isChart && options.blank ? 'blank' : kind];
  const name = partName(sheet, index);
  return {
    part,
    clefs,
    name: sheet.parts.length === 1 && ['Chorus 1', 'Melody', sheet.title].includes(name) ? '' : name,
    bars,
    ...bestLayout(sizes, room, (size) => layOut(sheet, bars, options, size, CHORD_SIZES[kind])),
  };
}
