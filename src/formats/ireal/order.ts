import { MOST_BARS } from '../../model/leadsheet/leadsheet';
import { RunawayRepeat, unfold, type BarSigns } from '../../model/leadsheet/repeats';
import type { Span } from '../../model/leadsheet/timeline';
import type { ChartBar } from './chart';
import { endsSection, signsOfChart } from './signs';

export interface PlayingOrder {
  /** The chart's bars, counted from 0, as they are played. */
  readonly order: readonly number[];
  /** The part of that order which every chorus has. */
  readonly chorus: Span;
  /** The chart's bar at which its coda starts. */
  readonly coda?: number;
  readonly remarks: readonly string[];
}

/** The chart's first bar after an intro and a verse, which are played once. */
function chorusStart(bars: readonly ChartBar[]): number {
  const isOnce = (mark?: string): boolean => mark === 'Intro' || mark === 'Verse';
  if (!isOnce(bars[0]?.mark)) return 0;
  const marked = bars.findIndex(({ mark }) => mark !== undefined && !isOnce(mark));
  const last = bars.findLastIndex(({ mark }) => mark !== undefined);
  const after = bars.findIndex((_, bar) => bar >= last && endsSection(bars, bar)) + 1;
  return marked > 0 ? marked : after % bars.length;
}

/**
 * Writes out a chart's repeats and jumps. A coda that no jump leads to ends the last chorus only. If its sign comes
 * before the chorus ends, the sheet's coda is that last chorus, up to the sign, and then the chart's coda.
 */
export function playingOrder(bars: readonly ChartBar[]): PlayingOrder {
  const signs = signsOfChart(bars);
  const { order, faults } = unfold(signs);
  const remarks = faults.length > 0 ? ['played once some bars whose repeat signs do not pair up'] : [];
  const coda = signs.findIndex((each) => each.coda);
  const start = chorusStart(bars);
  const from = Math.max(0, order.indexOf(start));
  const whole = { order, chorus: { from, to: order.length }, remarks };
  const to = order.indexOf(coda);
  if (to <= from) return whole;
  const before = signs.slice(0, coda);
  const hasExit = before.some(({ toCoda }) => toCoda);
  const leadsThere = ({ jump }: BarSigns): boolean =>
    jump !== undefined && (jump.until ? jump.until === 'coda' : hasExit && !jump.ending);
  if (before.some(leadsThere)) return { ...whole, coda };

  const exit = order.findLastIndex((bar, index) => index >= from && index < to && signs[bar]?.toCoda) + 1;
  const lastChorus = exit > 0 && exit < to ? order.slice(from, exit) : [];
  if (order.length + lastChorus.length > MOST_BARS) throw new RunawayRepeat(coda);
  return {
    order: [...order.slice(0, to), ...lastChorus, ...order.slice(to)],
    chorus: { from, to },
    coda,
    remarks:
      lastChorus.length > 0
        ? [...remarks, 'wrote out the last chorus, which leaves early for the coda']
        : remarks,
  };
}
