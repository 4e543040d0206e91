// A review and the teacher's own remarks under their headings, as the editor and the page show them.
import { barAt, type Form } from '../leadsheet/form';
import type { Cue } from '../leadsheet/leadsheet';
import { remarkOn, type Remark } from './remark';
import type { Review } from './review';

export const SECTION_TITLES = {
  strengths: 'What is good',
  workOn: 'What to work on',
  differences: 'Bars that differ',
  playing: 'How you played',
  teacher: "Teacher's remarks",
  uses: 'What it uses',
} as const;

export type SectionName = keyof typeof SECTION_TITLES;

export interface ReviewSection {
  readonly name: SectionName;
  readonly remarks: readonly Remark[];
}

/** A sentence for a solo that was judged and has nothing to work on, and otherwise none. */
export function verdictOf({ strengths, workOn }: Review): string[] {
  return workOn.length === 0 && strengths.length > 0 ? ['Nothing stands out as needing work.'] : [];
}

/** What is said before the remarks. */
export function noticesOf(review: Review): readonly string[] {
  return [...review.notices, ...verdictOf(review)];
}

/** Those that have something to say. A teacher's remark is a part's cue, and is about the rest of its bar. */
export function sectionsOf(review: Review, form: Form, cues: readonly Cue[]): ReviewSection[] {
  const teacher = cues.map(({ slot, text }) =>
    remarkOn(form, 'teacher', [{ from: slot, to: barAt(form, slot).to }], text),
  );
  const remarks = { ...review, teacher };
  return (['strengths', 'workOn', 'playing', 'differences', 'teacher', 'uses'] as const)
    .map((name) => ({ name, remarks: remarks[name] }))
    .filter((section) => section.remarks.length > 0);
}
