// Says how a take sits on the beat, how it swings and whether it is in tune.
import { timingAt } from '../band/as-played';
import { count } from '../describe/describe';
import { partOf, type Leadsheet, type Part, type Playing } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { remarkOn, type PlayingKind, type Remark } from './remark';
import { playedSpans } from './written-line';

/** A listener does not hear a note as early or late within this many milliseconds. */
const ON_THE_BEAT = 15;
/** So many milliseconds further behind than players usually are, a line drags. */
const DRAGGING = 35;
/** In cents: what passes for in tune, and what a listener minds. */
const [IN_TUNE, OUT_OF_TUNE] = [8, 20];
/** Ratios of a long eighth to a short one. */
const [NEARLY_EVEN, SAME_SWING, DOTTED] = [1.15, 0.35, 2.4];

/** The measures are no finer than this. */
function roughly(figure: number): number {
  return 5 * Math.round(Math.abs(figure) / 5);
}

function beatText({ isDelayKnown, lagMs, tempo, swingRatio }: Playing): string | undefined {
  if (!isDelayKnown)
    return "Where you sit on the beat can't be told, because the microphone's delay is unknown. A take with the band on speakers shows it.";
  if (lagMs === undefined) return undefined;
  // The figures of players are for swing.
  const usual = swingRatio === undefined ? 0 : timingAt(tempo).soloLagMs;
  const isOnIt = roughly(lagMs) <= ON_THE_BEAT;
  if (lagMs < 0 && !isOnIt)
    return `You play about ${roughly(lagMs)} ms ahead of the beat, which sounds hurried. Listen to the bass, and let each beat arrive before you join it.`;
  if (isOnIt)
    return `You play right on the beat.${usual > 2 * ON_THE_BEAT ? ` At this tempo, soloists often lay back by about ${roughly(usual)} ms.` : ''}`;
  const behind = `You play about ${roughly(lagMs)} ms behind the beat`;
  return lagMs > usual + DRAGGING
    ? `${behind}, which begins to drag. Breathe earlier, and aim your downbeats at the bass.`
    : `${behind}, which sounds relaxed${usual > 0 ? `: at this tempo, soloists lay back by about ${roughly(usual)} ms` : ''}.`;
}

function swingText({ swingRatio, tempo }: Playing): string | undefined {
  if (swingRatio === undefined) return undefined;
  const usual = timingAt(tempo).soloRatio;
  const [own, theirs] = [swingRatio, usual].map((ratio) => `${ratio.toFixed(1)} to 1`);
  const soloists = `at ${tempo} beats a minute, soloists play about ${theirs}`;
  if (swingRatio < NEARLY_EVEN && usual - swingRatio > NEARLY_EVEN - 1)
    return `Your eighths are nearly even; ${soloists}, long to short. Hold the first of each pair a little longer, and lean on the second.`;
  if (swingRatio <= usual + SAME_SWING)
    return `Your eighths swing at ${own}, long to short, and that is in the style: ${soloists}.`;
  return swingRatio < DOTTED
    ? `Your eighths swing hard, at ${own}, long to short; ${soloists}. For a smoother line, play them more evenly.`
    : `Your eighths are almost dotted, at ${own}, long to short; ${soloists}. Play them more evenly, and let the accents do the swinging.`;
}

function tuningText({ cents }: Playing): string | undefined {
  if (cents === undefined) return undefined;
  if (Math.abs(cents) <= IN_TUNE) return 'You are in tune with the band.';
  const way = cents > 0 ? 'sharp' : 'flat';
  return roughly(cents) < OUT_OF_TUNE
    ? `You are a little ${way}, by about ${roughly(cents)} cents.`
    : `You are ${way} by about ${roughly(cents)} cents. Tune ${cents > 0 ? 'down' : 'up'} before the next take.`;
}

function unsureRemarks(sheet: Leadsheet, { notes }: Part): Remark<'unsure'>[] {
  const spans = notes
    .filter(({ isUnsure }) => isUnsure)
    .map((note) => ({ from: note.slot, to: endOf(note) }));
  const text = `${count(spans.length, 'note')} may have been misheard, so ${spans.length === 1 ? 'it is' : 'they are'} marked ? and not judged.`;
  return spans.length > 0 ? [remarkOn(sheet, 'unsure', spans, text)] : [];
}

/** Those on the beat, the swing and the tuning are about the whole take. */
export function playingRemarks(sheet: Leadsheet, index: number): Remark<PlayingKind>[] {
  const part = partOf(sheet, index);
  const { playing } = part;
  const texts = playing && {
    beat: beatText(playing),
    swing: swingText(playing),
    tuning: tuningText(playing),
  };
  const ofTake = (['beat', 'swing', 'tuning'] as const).flatMap((kind) =>
    texts?.[kind] ? remarkOn(sheet, kind, playedSpans(sheet, index), texts[kind]) : [],
  );
  return [...ofTake, ...unsureRemarks(sheet, part)];
}
