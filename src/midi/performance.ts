import { MUSICIANS, type Musician } from '../model/band/cue';
import { performSheet } from '../model/band/perform';
import { sheetSlots } from '../model/leadsheet/form';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { noteMessages, setUp, type TimedMessage } from './messages';

export interface PerformanceOptions {
  /** False leaves the melody alone. */
  readonly band: boolean;
  readonly vocabulary: Vocabulary;
}

export function musiciansOf({ band }: PerformanceOptions): readonly Musician[] {
  return band ? MUSICIANS : ['melody'];
}

export function performanceSlots(sheet: Leadsheet): number {
  return sheetSlots(sheet) * sheet.parts.length;
}

/** The whole sheet for a file, in order. */
export function* performanceMessages(
  sheet: Leadsheet,
  options: PerformanceOptions,
): Generator<TimedMessage, void> {
  let part = 0;
  for (const notes of performSheet(sheet, options.band ? options.vocabulary : undefined)) {
    const slot = part * sheetSlots(sheet);
    for (const musician of part === 0 ? musiciansOf(options) : (['melody'] as const))
      yield* setUp(sheet, part, musician).map((message) => ({ slot, message }));
    yield* noteMessages(notes).sort((a, b) => a.slot - b.slot);
    part++;
  }
}
