// The passes as they are played live, with the edits made meanwhile and the improviser's solos.
import { beatsOf } from '../../model/band/beats';
import type { Chart } from '../../model/band/chart';
import { feelAt } from '../../model/band/feel';
import { notesOfPass, passAfter, passAt, tradedSpan, turnsIn, type Pass } from '../../model/band/passes';
import { chartOf } from '../../model/band/perform';
import type { StyleOf } from '../../model/band/style/style';
import { barAt } from '../../model/leadsheet/form';
import { indexFrom, type Span } from '../../model/leadsheet/timeline';
import type { Playhead, PlayRequest } from '../requests';
import type { Improviser } from './improviser';

export interface LivePass extends Chart, Pass {
  readonly turnAt: (slot: number) => Playhead['turn'];
  /** Has the melody ready for the group of beats that starts at a slot. */
  readonly reach: (slot: number) => void;
}

const TURNS_AHEAD = 2;

/** A pass from `from` on, which is later than its start after a pause. */
function livePass(
  latest: () => PlayRequest,
  pass: Pass,
  from: number,
  styleOf: StyleOf,
  improviser: Improviser,
): LivePass {
  const routine = latest();
  const { sheet, recording, seed } = routine;
  const next = (): Pass | undefined => passAfter(latest(), pass);
  const turns = turnsIn(routine, pass);
  const untaken = turns.filter(({ to }) => to > from);
  const written = notesOfPass(routine, pass, []);
  const withSolos = routine.practice.tradeFours ? [...written] : undefined;
  return {
    ...chartOf(routine, pass, styleOf, seed),
    from,
    melody: recording ? [] : (withSolos ?? written),
    mayEnd: !recording,
    // Unlike other edits, another style is heard at once.
    feelAt: (slot) =>
      feelAt(styleOf, { ...sheet, style: latest().sheet.style, sections: latest().sheet.sections }, slot),
    onward() {
      const following = next();
      return following && { slot: following.from, shift: following.progress.shift };
    },
    turnAt(slot) {
      const holds = (span: Span): boolean => slot >= span.from && slot < span.to;
      if (!withSolos || !holds(tradedSpan(routine, pass))) return undefined;
      return turns.some(holds) ? 'improviser' : 'you';
    },
    reach(slot) {
      const due = untaken[0] && untaken[0].from <= slot ? untaken.shift() : undefined;
      if (due) withSolos?.splice(indexFrom(withSolos, due.from), 0, ...improviser.take(sheet, due));
      for (const turn of untaken.slice(0, TURNS_AHEAD)) improviser.prepare(sheet, turn);
      if (untaken.length >= TURNS_AHEAD) return;
      const [first] = turnsIn(latest(), next());
      if (first) improviser.prepare(latest().sheet, first);
    },
  };
}

/** The top, or the beat that was paused in, as long as the sheet still has that. */
function startOf(request: PlayRequest): { pass?: Pass; from?: number } {
  const { sheet, pausedAt } = request;
  const pass = pausedAt && passAt(request, pausedAt.progress);
  if (!pass) return { pass: passAt(request) };
  const { slot } = pausedAt;
  const beat = beatsOf(barAt(sheet, slot)).findLast(({ from }) => from <= slot);
  return { pass, from: beat && beat.from > pass.from && beat.from < pass.to ? beat.from : undefined };
}

/** Each pass is made from the request as it is by then, which is how edits come to be heard. */
export function* passes(
  latest: () => PlayRequest,
  styleOf: StyleOf,
  improviser: Improviser,
): Generator<LivePass, void> {
  let { pass, from } = startOf(latest());
  for (let followsOn = false; pass; followsOn = true) {
    const live = { ...livePass(latest, pass, from ?? pass.from, styleOf, improviser), followsOn };
    live.reach(live.from);
    yield live;
    [pass, from] = [passAfter(latest(), pass), undefined];
  }
}

/** Sets the improviser to work on its first turn, if it has one. */
export function prepareFirstTurn(request: PlayRequest, improviser: Improviser): void {
  const [firstTurn] = turnsIn(request, passAt(request));
  if (firstTurn) improviser.prepare(request.sheet, firstTurn);
}
