// Makes a leadsheet of the bars that an importer has read.
import { count } from '../../model/describe/describe';
import { chorusBars, setChorus } from '../../model/leadsheet/chorus';
import { barOf, barStart, sheetSlots, withFormChanges, type BarChange } from '../../model/leadsheet/form';
import {
  partOf,
  type Break,
  type Chord,
  type Cue,
  type Leadsheet,
  type Note,
} from '../../model/leadsheet/leadsheet';
import { withTheseMarks } from '../../model/leadsheet/marks';
import { startsSection } from '../../model/leadsheet/sections';
import { endOf, type BarRange } from '../../model/leadsheet/timeline';
import { LONGEST_CUE, LONGEST_SYLLABLE, shortened } from '../../model/leadsheet/words';
import { quote } from '../../model/notation/diagnostic';
import { Refusal } from '../../model/refusal';
import { isNoChord, isUnderstood } from '../../model/theory/chord-symbol';
import { QUARTER } from '../../model/theory/duration';
import { isPlayable } from '../../model/theory/pitch';
import { withBandSigns } from './band-signs';
import { barringOf, type Barring, type LaidBar } from './barring';
import { openingStyleOf, sectionsOfBarring } from './sections';
import { checkEvents, type SourceBar } from './source-bar';
import { splitIntoParts } from './split-parts';

const MOST_NAMED = 5;

/** A note with the marks and the syllable of one that is tied to it, such as a fermata on the last. */
function withTiedNote(note: Note, { marks = [], lyric }: Note): Note {
  const marked = withTheseMarks(note, [...marks, ...(note.marks ?? [])]);
  const before = note.lyric === undefined ? '' : `${note.lyric} `.replace(/- $/, '');
  return lyric ? { ...marked, lyric: shortened(before + lyric, LONGEST_SYLLABLE) } : marked;
}

/** The melody, one note at a time, with tied notes joined. */
function notesOf(placed: readonly LaidBar[], end: number): Note[] {
  const notes: Note[] = [];
  let isTied = false;
  for (const { source, slot: start } of placed)
    for (const { isTied: tiesOn = false, ...note } of source.notes) {
      const before = notes.at(-1);
      const slot = Math.round(start + note.slot);
      const to = Math.min(end, Math.round(start + endOf(note)));
      if (to <= slot || (before && slot <= before.slot)) continue;
      const goesOn = before && isTied && before.pitch.midi === note.pitch.midi && endOf(before) >= slot - 1;
      if (goesOn) notes[notes.length - 1] = withTiedNote({ ...before, slots: to - before.slot }, note);
      else if (before && endOf(before) > slot)
        notes[notes.length - 1] = { ...before, slots: slot - before.slot };
      if (!goesOn) notes.push({ ...note, slot, slots: to - slot });
      isTied = tiesOn;
    }
  return notes;
}

/** The chords in order. Of several that share a slot the last is kept, but alternate chords may be stacked. */
function laidOut(
  placed: readonly LaidBar[],
  kind: 'chords' | 'alternates',
  end: number,
): { kept: Chord[]; lost: Chord[] } {
  const all = placed
    .flatMap(({ source, slot }) =>
      source[kind].map((chord) => ({ ...chord, slot: Math.max(0, Math.round(slot + chord.slot)) })),
    )
    .sort((a, b) => a.slot - b.slot);
  const fitting = all.filter(({ slot, symbol }) => slot < end && (kind === 'chords' || isUnderstood(symbol)));
  const placeOf = ({ slot, symbol }: Chord): number | string =>
    kind === 'chords' ? slot : `${slot} ${symbol}`;
  const byPlace = new Map(fitting.map((chord) => [placeOf(chord), chord]));
  return {
    kept: [...byPlace.values()],
    lost: all.filter((chord) => byPlace.get(placeOf(chord))?.symbol !== chord.symbol),
  };
}

/** A remark that names the first few of some chords, if there are any. */
function remarkOn(words: string, chords: readonly Chord[]): string | false {
  const symbols = [...new Set(chords.map(({ symbol }) => symbol))];
  return symbols.length > 0 && `${words}: ${symbols.slice(0, MOST_NAMED).map(quote).join(', ')}`;
}

/** The cues of every chorus, or the remarks of one part, one at a slot. Words after a bar's last note stand at its last beat. */
function cuesOf(placed: readonly LaidBar[], areRemarks: boolean): Cue[] {
  const texts = new Map<number, Set<string>>();
  for (const { source, slot: start } of placed)
    for (const { slot, text } of source.cues.filter(({ isRemark = false }) => isRemark === areRemarks)) {
      const at = Math.floor(start + Math.max(0, slot < source.slots ? slot : source.slots - QUARTER));
      texts.set(at, (texts.get(at) ?? new Set<string>()).add(text));
    }
  return [...texts]
    .map(([slot, all]) => ({ slot, text: shortened([...all].join('; '), LONGEST_CUE) }))
    .sort((a, b) => a.slot - b.slot);
}

function breaksOf(form: Leadsheet, placed: readonly LaidBar[]): Break[] {
  const breaks: Break[] = [];
  let next = 0;
  for (const { source, bar } of placed)
    for (next = Math.max(next, bar); next < Math.min(form.bars, bar + (source.breakBars ?? 0)); next++)
      breaks.push({ slot: barStart(form, next) });
  return breaks;
}

function changesOf({ placed, meters }: Barring): BarChange[] {
  // A tempo is often marked after the pickup.
  const opening = { bar: 0, tempo: placed.slice(0, 2).find(({ source }) => source.tempo)?.source.tempo };
  return [
    opening,
    ...meters.map((meter, bar) => ({ bar, meter })),
    ...placed.map(({ bar, source: { key, tempo } }) => ({ bar, key, tempo })),
  ].filter(({ bar }) => bar < meters.length);
}

/** The chorus leaves out a pickup, the sections marked as an intro, and a coda. */
function chorusIn(sheet: Leadsheet, { placed, hasPickup }: Barring): BarRange {
  const [first, second] = sheet.sections.filter(({ mark }) => mark);
  const hasIntro = first && first.bar <= 1 && /^intro/i.test(first.mark ?? '');
  const stated = placed.find(({ source }) => source.startsChorus);
  const from = Math.min(sheet.bars - 1, stated?.bar ?? ((hasIntro && second?.bar) || Number(hasPickup)));
  const coda = placed.findLast(({ source }) => source.startsCoda || /^coda$/i.test(source.mark ?? ''));
  return { from, to: coda && coda.bar > from ? coda.bar : sheet.bars };
}

/** Many write a pickup as a whole bar. We take a first bar for one if it starts late before a double bar, or is half silent. */
function withPickupFound(sheet: Leadsheet): Leadsheet {
  const { from, to } = chorusBars(sheet);
  const bar = barOf(sheet, 0);
  const note = partOf(sheet, 0).notes[0]?.slot ?? Infinity;
  const chord = sheet.chords.find(({ symbol }) => !isNoChord(symbol))?.slot;
  const start = Math.min(note, chord ?? Infinity);
  const leadsIn = startsSection(sheet, 1) ? start > 0 : chord !== undefined && start >= bar.to / 2;
  return from === 0 && to > 2 && note < bar.to && leadsIn ? setChorus(sheet, { from: 1, to }) : sheet;
}

/**
 * The sheet of some bars in the order of playing. `blank` has what they do not say, such as the title.
 * Music that can be written only once the bars are known is added by `fill`, which is told where the first bar starts.
 */
export function buildSheet(
  blank: Leadsheet,
  bars: readonly SourceBar[],
  fill: (sheet: Leadsheet, start: number) => Leadsheet = (sheet) => sheet,
): { sheet: Leadsheet; remarks: string[] } {
  if (bars.length === 0) throw new Refusal('there is no music in it');
  checkEvents(bars);
  const barring = barringOf(bars);
  const { placed, meters, irregular } = barring;
  const changes = changesOf(barring);
  const guess = changes[0]?.tempo === undefined && { isTempoGuessed: true as const };
  const form = withFormChanges({ ...blank, ...guess, bars: meters.length }, changes);
  const style = openingStyleOf(barring, blank.style);
  const end = sheetSlots(form);
  const notes = notesOf(placed, end);
  const inRange = notes.filter(({ pitch }) => isPlayable(pitch));
  const [chords, alternates] = [laidOut(placed, 'chords', end), laidOut(placed, 'alternates', end)];
  const bandSigns = placed
    .flatMap(({ source, slot }) =>
      source.bandSigns.map((sign) => ({ ...sign, slot: Math.round(slot + sign.slot) })),
    )
    .filter(({ slot }) => slot < end);
  const sheet: Leadsheet = {
    ...form,
    style,
    sections: sectionsOfBarring(barring, style),
    chords: withBandSigns(chords.kept, bandSigns),
    alternates: alternates.kept,
    cues: cuesOf(placed, false),
    breaks: breaksOf(form, placed),
    parts: [{ ...partOf(blank, 0), notes: inRange, cues: cuesOf(placed, true) }],
  };
  const unknown = sheet.chords.filter(({ symbol }) => !isUnderstood(symbol));
  const remarks = [
    irregular > 0 && `gave ${count(irregular, 'bar')} of irregular length a meter to fit`,
    inRange.length < notes.length && "left out notes beyond MIDI's range",
    bandSigns.some(({ slot, mark }) => mark && slot < (chords.kept[0]?.slot ?? end)) &&
      'left out hits or fermatas that have neither a note nor a chord',
    remarkOn('found no place for some chords', [...chords.lost, ...alternates.lost]),
    remarkOn('unknown chords are silent', unknown),
  ];
  const whole = setChorus(fill(sheet, placed[0]?.slot ?? 0), chorusIn(sheet, barring));
  return {
    sheet: bars[0]?.startsPart === undefined ? withPickupFound(whole) : splitIntoParts(whole, placed),
    remarks: remarks.filter((remark) => remark !== false),
  };
}
