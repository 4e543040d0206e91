import { partOf, sheetSlots, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { endOf, lastBefore, type Span } from '../leadsheet/timeline';
import { pick, seededRandom } from '../random';
import { EIGHTH, HALF, QUARTER } from '../theory/duration';
import type { Vocabulary } from '../vocabulary/vocabulary';
import { complete, linksOf, notesOfChain, type Chain } from './chain';
import type { Figure } from './figure';
import { middleOf, octavesToward, overshoot } from './range';
import { onGrid } from './runs';
import { settingOf } from './setting';
import { figuresFor, type PhrasePlan, type Soloist } from './solo-figures';

function phrases(soloist: Soloist, plan: PhrasePlan, near: number): Chain[] {
  const { setting } = soloist;
  const figuresAt = figuresFor(soloist, plan);
  const costOf = ({ low, high }: Figure, shift: number): number =>
    overshoot(setting.range, low + shift, high + shift) > 0 ? Infinity : 0;
  const openings = figuresAt(plan.from).flatMap((figure) => {
    const shift = octavesToward(figure.first, near);
    const cost = figure.cost + costOf(figure, shift);
    return cost < Infinity ? [{ figure, shift, cost }] : [];
  });
  return complete({ setting, figuresAt, costOf, width: 6 }, openings);
}

/** A solo over a span of a part, at its slots in the sheet. The same seed gives the same solo. */
export function improvise(
  vocabulary: Vocabulary,
  sheet: Leadsheet,
  part: number,
  span: Span,
  seed: number,
): Note[] {
  const setting = settingOf(vocabulary, sheet, part, span);
  const soloist: Soloist = { setting, random: seededRandom(seed), played: new Map() };
  const limit = Math.min(span.to, sheetSlots(sheet));
  const notes: Note[] = [];
  for (let from = onGrid(span.from); from < limit;) {
    const latest = Math.min(onGrid(limit) - EIGHTH, from + pick(soloist.random, [4, 5, 6, 7]) * HALF);
    const near =
      (notes.at(-1) ?? lastBefore(partOf(sheet, part).notes, from))?.pitch.midi ?? middleOf(setting.range);
    const [best] = phrases(
      soloist,
      { from, earliest: Math.max(from, latest - 3 * QUARTER), latest, limit },
      near,
    );
    for (const {
      figure: { item },
    } of best ? linksOf(best) : [])
      if (item) soloist.played.set(item, (soloist.played.get(item) ?? 0) + 1);
    notes.push(...(best ? notesOfChain(best) : []));
    from = onGrid(Math.max(from, ...notes.slice(-1).map(endOf)) + pick(soloist.random, [3, 4, 5]) * EIGHTH);
  }
  return notes;
}
