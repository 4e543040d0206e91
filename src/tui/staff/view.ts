import type { Grid } from '../../model/leadsheet/grid';
import type { Span } from '../../model/leadsheet/timeline';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Canvas, Point, Size } from '../terminal/canvas';
import type { Memo } from './memo';
import type { StepRow } from './steps';

/** The window on a part. */
export interface Viewport extends Grid, Size {
  /** A slot on the first line shown. */
  readonly top: number;
  /** A slot to bring into sight, by moving the top as little as will do. */
  readonly focus?: number;
  readonly cursor?: StepRow & { readonly slot: number };
  /** A bar that must start a line. */
  readonly breakAt?: number;
  readonly memo: Memo;
}

/** What every view tells of its layout. */
export interface StaffPage {
  readonly top: number;
  /** Whether up and down mean pitch. */
  readonly hasPitches: boolean;
  /** The line of music that holds a slot, also out of sight. */
  lineAt(slot: number): Span;
}

/** What is under the mouse, with the nearest grid line. */
export type Spot = { readonly slot: number } & (
  | { readonly area: 'staff'; readonly row: StepRow }
  | { readonly area: 'signature' | 'bar-number' | 'division' | 'margin' }
);

/** A way to show the music. Commands and mouse code know no more of it than this. */
export interface View<Layout extends StaffPage = StaffPage> {
  layOut(viewport: Viewport): Layout;
  draw(canvas: Canvas, page: Layout, marks: Marks): void;
  locate(page: Layout, point: Point): Spot | undefined;
}

/** What is drawn besides the music. A printed staff has no cursor, selection or playhead. */
export interface Marks {
  readonly vocabulary: Vocabulary;
  /** Whether noteheads show their role by shape, for want of colour. */
  readonly shapes: boolean;
  readonly cursor?: StepRow & { readonly slot: number };
  readonly selection?: Span;
  readonly playhead?: number;
}

export function isSelected({ selection }: Marks, slot: number): boolean {
  return selection !== undefined && slot >= selection.from && slot < selection.to;
}
