// Sections and phrases, with their rehearsal marks and styles.
import { Refusal } from '../refusal';
import { remembered } from '../remembered';
import type { Key } from '../theory/key';
import { signedName } from '../theory/tone';
import { barOf, type Form } from './form';
import type { Leadsheet, Section } from './leadsheet';
import { indexFromBar } from './timeline';

/** The bars that follow a double bar, in order. A phrase has none. */
export function sectionStarts({ sections }: Leadsheet): number[] {
  return sections.filter(({ kind }) => kind === 'section').map(({ bar }) => bar);
}

/** The sections and phrases that start at a bar. */
export function sectionsAt({ sections }: Leadsheet, bar: number): Section[] {
  return sections.slice(indexFromBar(sections, bar), indexFromBar(sections, bar + 1));
}

export function startsSection(sheet: Leadsheet, bar: number): boolean {
  return sectionsAt(sheet, bar).some(({ kind }) => kind === 'section');
}

export function markAt(sheet: Leadsheet, bar: number): string | undefined {
  return sectionsAt(sheet, bar).findLast(({ mark }) => mark)?.mark;
}

const withStyles = remembered((sections: readonly Section[]) => sections.filter(({ style }) => style !== ''));

/** The section that set the style in force at a bar, if any did. */
export function sectionWithStyle({ sections }: Leadsheet, bar: number): Section | undefined {
  const styled = withStyles(sections);
  return styled[indexFromBar(styled, bar + 1) - 1];
}

export function styleAt(sheet: Leadsheet, bar: number): string {
  return sectionWithStyle(sheet, bar)?.style ?? sheet.style.name;
}

/** The style that starts at a bar, if it is not that of the bar before. */
export function newStyleAt(sheet: Leadsheet, bar: number): string | undefined {
  const style = sectionsAt(sheet, bar).findLast((section) => section.style !== '')?.style;
  return bar > 0 && style && style !== styleAt(sheet, bar - 1) ? style : undefined;
}

/** The style that the tune starts in. A section at the first bar has the last word. */
export function openingStyle(sheet: Leadsheet): string {
  return styleAt(sheet, 0);
}

/** For each bar, the style in force, as the section that set it has it. */
export function styleSections(sheet: Leadsheet): Pick<Section, 'style' | 'styleExtras'>[] {
  const opening = { style: sheet.style.name, styleExtras: [] };
  return Array.from({ length: sheet.bars }, (_, bar) => sectionWithStyle(sheet, bar) ?? opening);
}

/** Changes the opening style, also in the later sections that return to it. */
export function setStyle(sheet: Leadsheet, name: string): Leadsheet {
  const before = openingStyle(sheet);
  if (name === before) return sheet;
  return {
    ...sheet,
    // The swing values belonged to the old style.
    style: { name, extras: sheet.style.extras },
    sections: sheet.sections.map((section) =>
      section.style === before ? { ...section, style: name } : section,
    ),
  };
}

export function plainSection(bar: number): Section {
  return { bar, kind: 'section', style: '', styleExtras: [], extras: [] };
}

/** Starts a section at a bar, in place of any that started there. An empty style keeps the one before. */
export function startSection(
  sheet: Leadsheet,
  bar: number,
  style: string,
  mark = markAt(sheet, bar),
): Leadsheet {
  const section = { ...plainSection(bar), style, ...(mark && { mark }) };
  const others = sheet.sections.filter((other) => other.bar !== bar);
  return { ...sheet, sections: [...others, section].sort((a, b) => a.bar - b.bar) };
}

/** Gives the section at each of some bars a mark, starting one where there is none. */
export function withMarks(sections: readonly Section[], marks: ReadonlyMap<number, string>): Section[] {
  const all = [...sections];
  const last = new Map(all.flatMap(({ bar, kind }, index) => (kind === 'section' ? [[bar, index]] : [])));
  for (const [bar, mark] of marks) {
    const index = last.get(bar) ?? all.length;
    all[index] = { ...(all[index] ?? plainSection(bar)), mark };
  }
  return all.sort((a, b) => a.bar - b.bar);
}

/** The mark that names a key, as each key of a drill has: 'B♭ major', 'G minor'. */
export function keyMark(key: Key, isMinor: boolean): string {
  return isMinor ? `${signedName(key + 3)} minor` : `${signedName(key)} major`;
}

/** A mark that names its bar's key goes with the signature: 'C major' is 'D major' on tenor. */
export function withKeyMarksMoved(moved: Leadsheet, before: Form): Leadsheet {
  const sections = moved.sections.map((section) => {
    const isMinor = section.mark?.endsWith('minor') ?? false;
    const [old, mark] = [before, moved].map((form) => keyMark(barOf(form, section.bar).key, isMinor));
    return section.mark === old && mark !== old ? { ...section, mark } : section;
  });
  return sections.every((section, index) => section === moved.sections[index])
    ? moved
    : { ...moved, sections };
}

export function removeSection(sheet: Leadsheet, bar: number): Leadsheet {
  const sections = sheet.sections.filter((section) => section.bar !== bar);
  if (sections.length === sheet.sections.length) throw new Refusal(`no section starts at bar ${bar + 1}`);
  return { ...sheet, sections };
}
