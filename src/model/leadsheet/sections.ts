import { Refusal } from '../refusal';
import type { Leadsheet, Section } from './leadsheet';

/** The bars that follow a double bar, in order. A phrase has none. */
export function sectionStarts({ sections }: Leadsheet): number[] {
  return sections.filter(({ kind }) => kind === 'section').map(({ bar }) => bar);
}

export function startsSection({ sections }: Leadsheet, bar: number): boolean {
  return sections.some((section) => section.bar === bar && section.kind === 'section');
}

/** The style that the tune starts in. A section at the first bar has the last word. */
export function openingStyle(sheet: Leadsheet): string {
  return sheet.sections.findLast(({ bar, style }) => bar === 0 && style !== '')?.style ?? sheet.style.name;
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

/** Starts a section at a bar, in place of any that started there. An empty style keeps the one before. */
export function startSection(sheet: Leadsheet, bar: number, style: string): Leadsheet {
  const section: Section = { bar, kind: 'section', style, styleExtras: [], extras: [] };
  const others = sheet.sections.filter((other) => other.bar !== bar);
  return { ...sheet, sections: [...others, section].sort((a, b) => a.bar - b.bar) };
}

export function removeSection(sheet: Leadsheet, bar: number): Leadsheet {
  const sections = sheet.sections.filter((section) => section.bar !== bar);
  if (sections.length === sheet.sections.length) throw new Refusal(`no section starts at bar ${bar + 1}`);
  return { ...sheet, sections };
}
