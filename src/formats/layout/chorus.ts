import { barOf, barsTo, type Bar } from '../../model/leadsheet/form';
import { partName, partOf, type Leadsheet, type Part } from '../../model/leadsheet/leadsheet';
import { endOf, startingIn } from '../../model/leadsheet/timeline';
import { clefsOf } from '../../model/score/clefs';
import type { Clef, NoteValue, WrittenNote } from '../../model/score/score';
import { writeBar } from '../../model/score/write-bar';
import { WHOLE } from '../../model/theory/duration';
import { isCompound } from '../../model/theory/meter';
import type { Paper } from '../../storage/settings';
import { barWidth, breakLines, signatureWidth, type PrintedBar } from './line-breaks';
import { GAPS, lineWidth, MARGIN, PAPER_SIZES, TOPS } from './paper';

/** A part, written out and broken into lines. */
export interface Chorus {
  readonly part: Part;
  readonly clefs: readonly Clef[];
  /** Empty for a tune's only part, unless it has a title. */
  readonly name: string;
  /** The bar from which chords go on alone, over slashes; past the end if the melody lasts. */
  readonly slashesFrom: number;
  readonly bars: readonly PrintedBar[];
  /** The first bar of each line. */
  readonly lines: readonly number[];
  /** The lines' length in staff spaces. Where it is more than the paper has, the music is printed smaller. */
  readonly width: number;
}

/** A tune is printed smaller if that gets it onto one page, judging by a usual line's height in points. */
const SHORT_CHART = { lineHeight: 52, sizes: [1, 0.9, 0.8, 0.68] };
const LONG_CHART = { lineHeight: 52, sizes: [1, 0.9, 0.8] };
const MELODY = { lineHeight: 58, sizes: [1, 0.9] };
const MOST_BARS_OF_SHORT_CHART = 40;

/** A melody may end with this many bars of rest. A longer silence is the rest of a chord chart. */
const LONGEST_ENDING = 4;

function firstSlashes(sheet: Leadsheet, { notes }: Part): number {
  const { bars, chords } = sheet;
  const last = notes.at(-1);
  const silentFrom = last ? barsTo(sheet, endOf(last)) : 0;
  return chords.length > 0 && (!last || bars - silentFrom > LONGEST_ENDING) ? silentFrom : bars;
}

/** A rest on each beat that a player counts, to be printed as a slash. */
function beatRests({ meter, from, to }: Bar): WrittenNote[] {
  const isDotted = isCompound(meter) && meter.beats > 3;
  const slots = (WHOLE / meter.unit) * (isDotted ? 3 : 1);
  const value = (isDotted ? meter.unit / 2 : meter.unit) as NoteValue;
  const plain = {
    slots,
    value,
    dots: isDotted ? 1 : 0,
    beams: [],
    tiedFrom: false,
    tiedTo: false,
    fillsBar: false,
  };
  return Array.from({ length: (to - from) / slots }, (_, beat) => ({ ...plain, slot: from + beat * slots }));
}

export function chorusOf(sheet: Leadsheet, index: number, paper: Paper, part = partOf(sheet, index)): Chorus {
  const clefs = clefsOf(part);
  const slashesFrom = firstSlashes(sheet, part);
  const bars = Array.from({ length: sheet.bars }, (_, bar) => ({
    staves: writeBar(sheet, part, bar, clefs).map((stave) =>
      bar >= slashesFrom ? { ...stave, notes: beatRests(barOf(sheet, bar)) } : stave,
    ),
    chords: startingIn(sheet.chords, barOf(sheet, bar)),
  }));
  const widths = bars.map(barWidth);
  const atSize = (size: number): Pick<Chorus, 'lines' | 'width'> => {
    const width = Math.max(lineWidth(paper) / size, signatureWidth(sheet, 0) + Math.max(...widths));
    return { lines: breakLines(sheet, widths, width), width };
  };
  const chart = sheet.bars <= MOST_BARS_OF_SHORT_CHART ? SHORT_CHART : LONG_CHART;
  const { lineHeight, sizes } = slashesFrom < sheet.bars / 4 ? chart : MELODY;
  const fitsPage = (size: number): boolean =>
    atSize(size).lines.length * clefs.length * (lineHeight * size + GAPS.least) <=
    PAPER_SIZES[paper].height - TOPS.first - MARGIN;
  const size = sheet.parts.length === 1 ? sizes.find(fitsPage) : undefined;
  const name = partName(sheet, index);
  return {
    part,
    clefs,
    name: sheet.parts.length === 1 && (name === 'Chorus 1' || name === sheet.title) ? '' : name,
    slashesFrom,
    bars,
    ...atSize(size ?? 1),
  };
}
