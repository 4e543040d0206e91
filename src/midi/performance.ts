// A whole sheet as timed MIDI messages, for a file.
import type { Wait } from '../model/band/fermatas';
import { withFittingBass } from '../model/band/instruments';
import { playedForm, wholeTune } from '../model/band/passes';
import { MUSICIANS, type Musician } from '../model/band/played-note';
import {
  performanceClicks,
  performanceWaits,
  performSheet,
  placedStretches,
  type PerformanceOptions,
} from '../model/band/perform';
import { styleFinder } from '../model/band/style/find-style';
import { timeAt } from '../model/leadsheet/form';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { indexFrom, lastBefore } from '../model/leadsheet/timeline';
import type { TimedPass } from '../model/take/take';
import { noteMessages, setUp, type TimedMessage } from './messages';

/** Those who play. */
export function musiciansOf({ band, practice }: PerformanceOptions): readonly Musician[] {
  return MUSICIANS.filter(
    (musician) => (band || musician === 'melody') && !practice?.muted.includes(musician),
  );
}

/** The count-in goes at the first bar's tempo. */
function steadyClock(
  sheet: Leadsheet,
  { practice }: PerformanceOptions,
  perSecond: number,
): (slot: number) => number {
  const routine = wholeTune(sheet, practice);
  let end: number | undefined;
  const starts = placedStretches(sheet, practice).map(({ from, to, offset, progress }) => {
    const form = playedForm(routine, progress);
    const delay = end === undefined ? -timeAt(form, -offset, perSecond) : end - timeAt(form, from, perSecond);
    end = timeAt(form, to, perSecond) + delay;
    return { slot: from + offset, form, offset, delay };
  });
  return (slot) => {
    const { form = sheet, offset = 0, delay = 0 } = lastBefore(starts, slot + 1) ?? starts[0] ?? {};
    return timeAt(form, slot - offset, perSecond) + delay;
  };
}

/**
 * Says when a slot of the performance comes, in a unit of which a second has so many. A slot of the sheet is at that
 * slot plus the offset of its pass, which `placedStretches` gives.
 */
export function performanceClock(
  sheet: Leadsheet,
  options: PerformanceOptions,
  perSecond: number,
): (slot: number) => number {
  const steady = steadyClock(sheet, options, perSecond);
  const waited = ({ from, to, slowing }: Wait, slot = to): number =>
    (slowing - 1) * (steady(Math.min(slot, to)) - steady(from));
  let total = 0;
  const waits = performanceWaits(sheet, options.styles, options.practice).map((wait) => {
    const before = total;
    total += waited(wait);
    return { slot: wait.from, wait, before };
  });
  return (slot) => {
    const last = lastBefore(waits, slot);
    return steady(slot) + (last ? last.before + waited(last.wait, slot) : 0);
  };
}

/** When each pass of a performance is played, in seconds from its start, for writing down a take that was played to it. */
export function timedPasses(sheet: Leadsheet, options: PerformanceOptions): TimedPass[] {
  const clock = performanceClock(sheet, options, 1);
  const edges = performanceWaits(sheet, options.styles, options.practice).flatMap(({ from, to }) => [
    from,
    to,
  ]);
  return placedStretches(sheet, options.practice).map(({ part, from, to, offset, progress }) => {
    const changes = [...sheet.formChanges.map(({ slot }) => slot), ...edges.map((edge) => edge - offset)];
    const slots = new Set([from, ...changes.filter((slot) => slot > from && slot < to), to]);
    const times = [...slots].sort((a, b) => a - b).map((slot) => ({ slot, seconds: clock(slot + offset) }));
    return { part, from, to, shift: progress.shift, times };
  });
}

/** The clicks have a track of their own, so that they can be turned down without the drums. */
export interface FileMessage extends TimedMessage {
  readonly isClick?: boolean;
}

function bySlot(a: TimedMessage, b: TimedMessage): number {
  return a.slot - b.slot;
}

/** The count-in and the metronome. They are on the drums' channel, so they set that up if no drummer does. */
function clickMessages(sheet: Leadsheet, options: PerformanceOptions): FileMessage[] {
  const clicks = noteMessages(performanceClicks(sheet, options));
  const isSetUp = clicks.length === 0 || musiciansOf(options).includes('drums');
  const settings = isSetUp ? [] : setUp(sheet, 0, 'drums').map((message) => ({ slot: 0, message }));
  return [...settings, ...clicks].map((timed) => ({ ...timed, isClick: true })).sort(bySlot);
}

/** The whole sheet for a file, in order. */
export function* performanceMessages(
  sheet: Leadsheet,
  options: PerformanceOptions,
): Generator<FileMessage, void> {
  const passes = placedStretches(sheet, options.practice);
  const starts = passes.map(({ from, offset }, index) => (index === 0 ? 0 : from + offset));
  const clicks = clickMessages(sheet, options);
  const fitted = withFittingBass(sheet, styleFinder(options.styles));
  let index = 0;
  // A pushed chord ends in the next part.
  let late: FileMessage[] = [];
  for (const notes of performSheet(sheet, options)) {
    const [slot = 0, end = Infinity] = [starts[index], starts[index + 1]];
    const settings = musiciansOf(options)
      .filter((musician) => index === 0 || musician === 'melody')
      .flatMap((musician) => setUp(fitted, passes[index]?.part ?? 0, musician))
      .map((message) => ({ slot, message }));
    const own = clicks.splice(0, indexFrom(clicks, end));
    const all = [...late, ...settings, ...noteMessages(notes), ...own].sort(bySlot);
    late = all.splice(indexFrom(all, end));
    yield* all;
    index++;
  }
}
