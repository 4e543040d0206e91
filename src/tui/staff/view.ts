// What every view of the music is given, and what it must be able to do.
import type { SpacedLine } from '../../formats/print/screen/spaced-line';
import type { Grid } from '../../model/leadsheet/grid';
import type { Span } from '../../model/leadsheet/timeline';
import type { Clef } from '../../model/score/score';
import type { ChordSpelling } from '../../model/theory/chord-style';
import type { Instrument } from '../../model/theory/instruments';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { NoteLabels } from '../../storage/settings';
import type { Size } from '../terminal/canvas';
import type { Graphics } from '../terminal/graphics';
import type { Pointer } from '../terminal/input';
import type { Frame, Picture } from '../terminal/pictures';
import type { Look } from '../terminal/style';
import type { StepRow } from './steps';

/** The window on a part. */
export interface Viewport extends Grid, Size {
  /** Where the first bar is shown from: a pickup is short, unless the cursor is in the silence before it. */
  readonly start: number;
  /** A slot on the first line shown. */
  readonly top: number;
  /** A slot to bring into sight, by moving the top as little as will do. */
  readonly focus?: number;
  readonly cursor?: StepRow & { readonly slot: number };
  readonly playhead?: number;
  /** Advice or text that is being tried. Its first bar starts a line, if the rest would otherwise be out of sight. */
  readonly advised?: Span;
  readonly clefs: readonly Clef[];
  readonly labels: NoteLabels;
  readonly chordStyle: ChordSpelling;
  /** Notes beyond its range are marked. */
  readonly instrument?: Instrument;
  readonly vocabulary: Vocabulary;
}

/** What is drawn besides the music. A printed staff has none of it. */
export interface Marks {
  readonly cursor?: Viewport['cursor'];
  readonly playhead?: number;
  /** Missing while only the cursor's grid line is selected. */
  readonly selection?: Span;
  /** Behind a dialog. */
  readonly isFaded?: boolean;
}

/** What every view tells of its layout. */
export interface StaffPage {
  readonly top: number;
  /** Whether up and down mean pitch. */
  readonly hasPitches: boolean;
  /** Where the music that is out of sight starts, on a staff that has some. */
  readonly next?: Span;
  /** The rows that are left over. It is below 0 where one line of music is too tall. */
  readonly spare?: number;
  /** The line of music that holds a slot, also out of sight. */
  lineAt(slot: number): Span;
}

/** What is under the mouse, with the nearest grid line. */
export type Spot = { readonly slot: number } & (
  | {
      readonly area: 'staff';
      /** The lines and spaces that it may mean, the likeliest first. */
      readonly steps: readonly number[];
    }
  | { readonly area: 'signature' | 'bar-number' | 'division' | 'margin' }
);

/** A line of music to make a picture of. Equal keys give equal pictures. */
export interface LineJob {
  readonly key: string;
  /** The slot where it starts. */
  readonly from: number;
  readonly line: SpacedLine;
  readonly graphics: Graphics;
}

/** The picture to show for a line that starts at a row of the viewport and takes so many, if there is one yet. */
export type PictureOf = (job: LineJob, y: number, rows: number) => Picture | undefined;

/** What a view draws. Its rows count from the top of the viewport. */
export interface StaffFrame extends Frame {
  /** The rows of each line of music, which is shown whole or not at all. */
  readonly systems?: readonly { readonly y: number; readonly height: number }[];
  /** The lines that should have pictures, the most urgent first. */
  readonly wanted?: () => Iterable<LineJob>;
}

/** A way to show the music. Commands and mouse code know no more of it than this. */
export interface View<Layout extends StaffPage = StaffPage> {
  layOut(viewport: Viewport): Layout;
  draw(page: Layout, marks: Marks, look: Look, pictureOf?: PictureOf): StaffFrame;
  locate(page: Layout, pointer: Pointer): Spot | undefined;
}

export function isSelected({ selection }: Marks, slot: number): boolean {
  return selection !== undefined && slot >= selection.from && slot < selection.to;
}
