import type { Harmony } from '../harmony/harmony';
import { chorusBars, pickupStart } from '../leadsheet/chorus';
import { barsAfter, sheetSlots, type Bar } from '../leadsheet/form';
import type { Leadsheet, Note } from '../leadsheet/leadsheet';
import { startsSection } from '../leadsheet/sections';
import { chordAt, firstFrom, indexFrom, perSlot, startingIn, type Span } from '../leadsheet/timeline';
import { isNoChord, NO_CHORD } from '../theory/chord-symbol';
import { bandChord } from './band-chord';
import type { BeatGroup } from './beats';
import type { Cue, CueChord } from './cue';
import { feelAt, melodyTime, swung } from './feel';
import { ARRANGEMENTS } from './grooves';
import type { StyleName } from './styles';

/** One pass through a span of a sheet. */
export interface Chart extends Span {
  readonly sheet: Leadsheet;
  readonly melody: readonly Note[];
  /** Semitones from the written key. */
  readonly shift: number;
  /** In place of the sheet's own. */
  readonly style?: StyleName;
  /** Where the music goes on after the span, and in what key. Asked at the last moment, since that can change. */
  readonly onward: () => { readonly slot: number; readonly shift: number } | undefined;
}

const PHRASE_BARS = 8;

function isPhraseEnd({ sections, bars }: Leadsheet, bar: number): boolean {
  const start = sections.findLast((section) => section.bar <= bar)?.bar ?? 0;
  const end = sections.find((section) => section.bar > bar)?.bar ?? bars;
  // A twelve-bar form is one phrase, not one and a half.
  return bar + 1 === end || ((bar + 1 - start) % PHRASE_BARS === 0 && end - bar > PHRASE_BARS);
}

/** A pickup is the melody's: the band holds any chord that is written there, and starts on the downbeat. */
function isPickup(sheet: Leadsheet, melody: readonly Note[], { number, to }: Bar): boolean {
  if (number > 0 || chorusBars(sheet).from === 0) return false;
  const isSilent = isNoChord(chordAt(sheet.chords, 0)?.symbol ?? NO_CHORD);
  return pickupStart(sheet) > 0 || (isSilent && indexFrom(melody, to) > 0);
}

/** Reads a chart for the rhythm section, a group at a time. */
export function cueReader(chart: Chart, harmony: Harmony): (group: BeatGroup) => Cue {
  const { sheet, melody } = chart;

  const start = melodyTime(sheet, melody, chart.from);
  const end = melodyTime(sheet, melody, chart.to);
  const bandTime = (slot: number): number =>
    Math.max(start, Math.min(end, swung(sheet, slot, feelAt(sheet, slot).compSwing)));
  const chordFrom = perSlot((slot) => bandChord(harmony, slot, melody, chart.shift));

  function changeAt(slot: number, limit: number): CueChord {
    const written = chordAt(sheet.chords, slot);
    const next = firstFrom(sheet.chords, slot + 1)?.slot ?? Infinity;
    const until = next < chart.to ? bandTime(next) : end;
    const from = slot === chart.from ? start : bandTime(slot);
    const isNew = slot === chart.from || written?.slot === slot;
    return { from, to: Math.min(until, limit), until, chord: written && chordFrom(written.slot), isNew };
  }

  function changeAfter(): CueChord | undefined {
    const onward = chart.onward();
    const chord = onward && bandChord(harmony, onward.slot, [], onward.shift);
    return onward && { from: end, to: end, until: end, chord, isNew: true };
  }

  return (group) => {
    const { style, compSwing } = feelAt(sheet, group.from);
    const arrangement =
      ARRANGEMENTS[isPickup(sheet, melody, group.bar) ? 'no-style' : (chart.style ?? style)];
    const first = Math.max(group.from, chart.from);
    const onsets = startingIn(sheet.chords, { from: first + 1, to: Math.min(group.to, chart.to) });
    const to = Math.min(group.to, end);
    const changes = [first, ...onsets.map(({ slot }) => slot)]
      .map((slot) => changeAt(slot, to))
      .filter((change) => change.to > change.from);
    const { bar } = group;
    const goesOn = group.to < chart.to;
    const coming = goesOn ? changeAt(group.to, end) : changeAfter();
    const isLast = !coming && chart.to >= sheetSlots(sheet) && chart.from < group.from;
    return {
      from: Math.max(group.from, start),
      to,
      group,
      arrangement,
      groove: group.beats.length === 3 ? arrangement.inThree : arrangement.inFour,
      swing: compSwing,
      changes,
      coming,
      // The last bar may turn out to be the ending, which starts afresh.
      mayPush: goesOn && barsAfter(sheet, group.to, 1) < sheetSlots(sheet),
      opensSection: group.from > chart.from && group.from === bar.from && startsSection(sheet, bar.number),
      closesPhrase: group.to === bar.to && !isLast && isPhraseEnd(sheet, bar.number),
      finalChord: isLast ? changes.at(-1)?.from : undefined,
    };
  };
}
