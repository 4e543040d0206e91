import type { Span } from '../../model/leadsheet/timeline';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { StepRow } from './steps';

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
