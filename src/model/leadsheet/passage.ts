import { isSameMeter, type Meter } from '../theory/meter';
import { extendTo } from './bars';
import { withForm } from './change-form';
import { replaceChords } from './changes';
import { chorusBars, setChorus } from './chorus';
import {
  barAt,
  barChangesOf,
  barOf,
  barsIn,
  barStart,
  barsTo,
  changeAt,
  withFormChanges,
  type Bar,
  type BarChange,
} from './form';
import { partOf, type Chord, type Leadsheet, type Note, type Section } from './leadsheet';
import { replaceNotes } from './melody';
import { markAt, newStyleAt, plainSection, sectionsAt, styleAt } from './sections';
import { endOf, shifted, startingIn, type Span } from './timeline';

/** Notes or chords counted from slot 0, and the time that they take with any rests. */
export interface Excerpt<T> {
  readonly events: readonly T[];
  readonly slots: number;
}

export interface ChordExcerpt extends Excerpt<Chord> {
  /** Where the chords are whole bars, the form of each. */
  readonly bars?: readonly CopiedBar[];
}

/** It has a key, tempo or style only where that changed, since a paste otherwise follows the tune that it goes into. */
interface CopiedBar extends Omit<BarChange, 'bar'> {
  readonly meter: Meter;
  readonly style?: string;
  readonly mark?: string;
}

/** What starts at the bars of a passage, counted from 0. A change holds up to the sheet's next of the same thing. */
export interface PassageForm {
  readonly changes: readonly BarChange[];
  readonly sections: readonly Section[];
  readonly chorus?: number;
  readonly coda?: number;
}

/** Music on its way from one place to another: a melody, chords, form, or all of them. */
export interface Passage {
  readonly melody?: Excerpt<Note>;
  readonly changes?: ChordExcerpt;
  readonly form?: PassageForm;
}

/** The notes that start in a span, each at its full length. */
export function melodyIn(sheet: Leadsheet, part: number, span: Span): Excerpt<Note> {
  const events = shifted(startingIn(partOf(sheet, part).notes, span), -span.from);
  return { events, slots: Math.max(span.to - span.from, ...events.slice(-1).map(endOf)) };
}

function copiedBar(sheet: Leadsheet, { number, meter }: Bar): CopiedBar {
  const { key, tempo } = changeAt(sheet, number);
  return { meter, key, tempo, style: newStyleAt(sheet, number), mark: markAt(sheet, number) };
}

export function changesIn(sheet: Leadsheet, span: Span): ChordExcerpt {
  const bars = barsIn(sheet, span);
  const isWhole = bars[0]?.from === span.from && bars.at(-1)?.to === span.to;
  return {
    events: shifted(startingIn(sheet.chords, span), -span.from),
    slots: span.to - span.from,
    ...(isWhole && { bars: bars.map((bar) => copiedBar(sheet, bar)) }),
  };
}

/** How many bars it takes to hold all that a form has. */
export function formBars({ changes, sections, chorus = -1, coda = -1 }: PassageForm): number {
  return [...changes, ...sections].reduce((most, { bar }) => Math.max(most, bar), Math.max(chorus, coda)) + 1;
}

export function passageSlots({ melody, changes }: Passage): number {
  return Math.max(melody?.slots ?? 0, changes?.slots ?? 0);
}

/** The changes that give some bars the form of copied ones, and leave any bars after them as they are. */
function copiedChanges(sheet: Leadsheet, first: number, bars: readonly CopiedBar[]): BarChange[] {
  const isAlike = ({ meter, key, tempo }: CopiedBar, index: number): boolean =>
    isSameMeter(meter, barOf(sheet, first + index).meter) && key === undefined && tempo === undefined;
  if (bars.every(isAlike)) return [];
  const after = first + bars.length < sheet.bars ? [barOf(sheet, first + bars.length)] : [];
  return [...bars, ...after].map(({ meter, key, tempo }, index) => ({
    bar: first + index,
    meter,
    key,
    tempo,
  }));
}

/** Likewise their marks and styles. */
function withCopiedSections(sheet: Leadsheet, first: number, bars: readonly CopiedBar[]): Leadsheet {
  const fresh = bars.flatMap(({ style = '', mark }, index) =>
    style || mark ? [{ ...plainSection(first + index), style, ...(mark && { mark }) }] : [],
  );
  if (fresh.length === 0) return sheet;
  const [marked, end] = [withSections(sheet, fresh), first + bars.length];
  const style = styleAt(sheet, end);
  return end < sheet.bars && style !== styleAt(marked, end)
    ? withSections(marked, [{ ...plainSection(end), style }])
    : marked;
}

/** A section that is there already keeps the mark or the style that the new one lacks. */
function withSections(sheet: Leadsheet, fresh: readonly Section[]): Leadsheet {
  const bars = new Set(fresh.map(({ bar }) => bar));
  const merged = fresh.map((section) => {
    const mark = section.mark ?? markAt(sheet, section.bar);
    const style = section.style || (sectionsAt(sheet, section.bar).at(-1)?.style ?? '');
    return { ...section, style, ...(mark && { mark }) };
  });
  const others = sheet.sections.filter(({ bar }) => !bars.has(bar));
  return { ...sheet, sections: [...others, ...merged].sort((a, b) => a.bar - b.bar) };
}

function withSectionsAndChorus(
  sheet: Leadsheet,
  first: number,
  { sections, chorus, coda }: PassageForm,
): Leadsheet {
  const marked = withSections(
    sheet,
    sections.map((section) => ({ ...section, bar: first + section.bar })),
  );
  if (chorus === undefined && coda === undefined) return marked;
  const { from, to } = chorusBars(sheet);
  return setChorus(marked, {
    from: chorus === undefined ? from : first + chorus,
    to: coda === undefined ? to : first + coda,
  });
}

/** Gives the bars from a slot on the passage's form. */
function pasteForm(sheet: Leadsheet, part: number, from: number, passage: Passage): Leadsheet {
  const { form, changes, melody } = passage;
  const { number: first, from: start } = barAt(sheet, from);
  const copied = (start === from && changes?.bars) || [];
  const fresh = [
    ...copiedChanges(sheet, first, copied),
    ...(form?.changes ?? []).map((change) => ({ ...change, bar: first + change.bar })),
  ];
  if (fresh.length === 0 && !form) return withCopiedSections(sheet, first, copied);
  const all = [...barChangesOf(sheet), ...fresh];
  const after = withFormChanges(sheet, all);
  const end = Math.max(first + (form ? formBars(form) : 0), barsTo(after, from + passageSlots(passage)));
  let ready = extendTo(sheet, barStart(sheet, end));
  // The notes that are about to be replaced need no room in the new bars.
  const covered = barStart(sheet, barAt(after, from + (melody?.slots ?? 0)).number);
  if (covered > from) ready = replaceNotes(ready, part, { from, to: covered }, []);
  const changed = withForm(ready, all, end);
  return form ? withSectionsAndChorus(changed, first, form) : withCopiedSections(changed, first, copied);
}

export function pastePassage(sheet: Leadsheet, part: number, from: number, passage: Passage): Leadsheet {
  const { melody, changes } = passage;
  const formed = pasteForm(sheet, part, from, passage);
  const withMelody = melody
    ? replaceNotes(formed, part, { from, to: from + melody.slots }, shifted(melody.events, from))
    : formed;
  return changes
    ? replaceChords(withMelody, { from, to: from + changes.slots }, shifted(changes.events, from))
    : withMelody;
}
