// Says how a take went against its written line, and which keys of a drill need work.
import { inPlayedKey, tuneKeyName } from '../band/played-key';
import { count } from '../describe/describe';
import { groupedBy } from '../grouped';
import type { Harmony } from '../harmony/harmony';
import { barAt } from '../leadsheet/form';
import { partName, partOf, type Cue, type Leadsheet, type Note } from '../leadsheet/leadsheet';
import { startingIn, type Span } from '../leadsheet/timeline';
import { drillKeys, isDrill } from '../practice/drill-keys';
import { remembered } from '../remembered';
import { signedName } from '../theory/tone';
import { share } from './figures';
import { remarkOn, weaknessOn, type Remark, type Weakness } from './remark';
import { soloOf } from './solo';
import { againstLine, partsThroughKeys, playedSpans, type ComparedBar } from './written-line';

/** 'the drill', 'the line of Head'. */
export function lineName(sheet: Leadsheet, index: number): string {
  const { over = 0 } = partOf(sheet, index).playing ?? {};
  if (isDrill(sheet)) return 'the drill';
  return over === 0 && partOf(sheet, 0).title === '' ? 'the written line' : `"${partName(sheet, over)}"`;
}

function differing(sheet: Leadsheet, index: number): ComparedBar[] {
  return againstLine(sheet, index).filter(({ differs }) => differs);
}

const cueAt = remembered((slot: number): Cue => ({ slot, text: 'differs' }));

/** A word for the staff over each bar that differs from the line. */
export function differenceCues(sheet: Leadsheet, index: number): Cue[] {
  return differing(sheet, index).map(({ from }) => cueAt(from));
}

function spelled(notes: readonly Note[]): string {
  return notes.map(({ pitch, isUnsure }) => signedName(pitch.tone) + (isUnsure ? '?' : '')).join(' ');
}

/** A remark for each bar, with the notes of both. */
export function differencesOf(sheet: Leadsheet, index: number): Remark<'differs'>[] {
  const verb = partOf(sheet, index).playing?.source === 'keyboard' ? 'played' : 'heard';
  return differing(sheet, index).map((bar) => {
    const played = bar.played.length > 0 ? `${verb} ${spelled(bar.played)}` : `nothing was ${verb}`;
    return remarkOn(sheet, 'differs', [bar], `Written ${spelled(bar.written)}; ${played}.`);
  });
}

export function accuracyOf(sheet: Leadsheet, index: number): Remark<'accuracy'>[] {
  const bars = againstLine(sheet, index);
  const right = bars.filter(({ differs }) => !differs);
  if (right.length === 0 || 2 * right.length < bars.length) return [];
  const some = right.length === bars.length ? 'every bar' : `${right.length} of the ${bars.length} bars`;
  return [remarkOn(sheet, 'accuracy', joined(right), `You played ${some} as written.`)];
}

/** Spans in order, with those that touch made one. */
function joined(spans: readonly Span[]): Span[] {
  const all: Span[] = [];
  for (const { from, to } of spans) {
    const before = all.at(-1);
    if (before && from <= before.to) all[all.length - 1] = { from: before.from, to };
    else all.push({ from, to });
  }
  return all;
}

/** The bars that differ, with a loop of them. Each run is looped from the bar before, so that there is a way in. */
export function missedBars(sheet: Leadsheet, index: number): Weakness | undefined {
  const [bars, missed] = [againstLine(sheet, index), differing(sheet, index)];
  if (missed.length === 0) return undefined;
  const [verb, them] = missed.length === 1 ? ['differs', 'it'] : ['differ', 'them'];
  const some =
    missed.length === bars.length ? count(bars.length, 'bar') : `${missed.length} of the ${bars.length} bars`;
  const text = `${some} ${verb} from ${lineName(sheet, index)}. Loop ${them} slowly, and speed up once you have ${them} three times running.`;
  const start = bars[0]?.from ?? 0;
  const spans = joined(
    missed.map(({ from, to }) => ({ from: barAt(sheet, Math.max(start, from - 1)).from, to })),
  );
  const { shift = 0 } = partOf(sheet, index).playing ?? {};
  return { ...weaknessOn(sheet, 'written', joined(missed), text), loop: { spans, keys: [shift] } };
}

function playedKeyName(sheet: Leadsheet, index: number): string {
  return tuneKeyName(inPlayedKey(sheet, partOf(sheet, index).playing?.shift ?? 0));
}

export function playedKeyNotice(sheet: Leadsheet, index: number): string | undefined {
  if (!partOf(sheet, index).playing?.shift) return undefined;
  return `It was played in ${playedKeyName(sheet, index)}, and is written in the tune's key.`;
}

/** One time through one key. */
interface Try {
  readonly name: string;
  readonly part: number;
  readonly spans: readonly Span[];
}

function triesOf(sheet: Leadsheet, index: number): Try[] {
  const spans = playedSpans(sheet, index);
  if (isDrill(sheet))
    return drillKeys(sheet)
      .filter((key) => spans.some(({ from, to }) => from < key.to && to > key.from))
      .map((key) => ({ name: key.name, part: index, spans: [{ from: key.from, to: key.to }] }));
  const parts = partsThroughKeys(sheet, index);
  return (parts.length > 1 ? parts : []).map((part) => ({
    name: playedKeyName(sheet, part),
    part,
    spans: playedSpans(sheet, parts[0] ?? part),
  }));
}

/** A key needs work from this share of its bars on. Without a line, it is by the notes that are outside their chords. */
const [MOST_DIFFERING, MOST_OUTSIDE] = [0.2, 0.25];

function needsWork(harmony: Harmony, { part, spans }: Try): boolean {
  const { sheet } = harmony;
  const bars = againstLine(sheet, part);
  if (bars.length > 0) {
    const own = bars.filter((bar) => spans.some(({ from, to }) => bar.from < to && bar.to > from));
    return share(own, ({ differs }) => differs) >= MOST_DIFFERING;
  }
  const played = spans.flatMap((span) => startingIn(partOf(sheet, part).notes, span));
  const judged = soloOf(harmony, played).notes.filter(({ role }) => role !== undefined);
  const outside = judged.filter(({ role }) => role === 'outside').length;
  return played.length === 0 || (outside > 1 && outside >= MOST_OUTSIDE * judged.length);
}

/** 'E♭, A♭ and B major', or with each key's own mode where they differ. */
function keyList(names: readonly string[]): string {
  const isOneMode = new Set(names.map((name) => name.split(' ')[1])).size === 1;
  const words = names.map((name, at) => (isOneMode && at < names.length - 1 ? name.split(' ')[0] : name));
  return [words.slice(0, -1).join(', '), words.at(-1)].filter(Boolean).join(' and ');
}

/** For a drill, or a take in which the key moved. A key that came round again is judged by its last time. */
export function keyRemarks(harmony: Harmony, index: number): { good?: Remark<'keys'>; weak?: Weakness } {
  const { sheet } = harmony;
  const tries = [...groupedBy(triesOf(sheet, index), ({ name }) => [name]).values()].flatMap((all) =>
    all.slice(-1),
  );
  if (tries.length === 0) return {};
  const weak = tries.filter((each) => needsWork(harmony, each));
  const names = keyList(weak.map(({ name }) => name));
  if (weak.length === 0) {
    const text = tries.length > 1 ? `All ${tries.length} keys went well.` : `${tries[0]?.name} went well.`;
    return { good: remarkOn(sheet, 'keys', playedSpans(sheet, index), text) };
  }
  const rest = tries.length - weak.length;
  const others =
    rest === 0 ? '' : rest === 1 ? ' The other key went well.' : ` The other ${rest} keys went well.`;
  const [verb, them] = weak.length === 1 ? ['needs', 'it'] : ['need', 'them'];
  const text = `${names} ${verb} work.${others} Loop ${them} slowly until the fingers know the way.`;
  const shiftOf = (part: number): number => partOf(sheet, part).playing?.shift ?? 0;
  const loop = isDrill(sheet)
    ? { spans: weak.flatMap(({ spans }) => spans), keys: [shiftOf(index)] }
    : { spans: weak[0]?.spans ?? [], keys: weak.map(({ part }) => shiftOf(part)) };
  return { weak: { ...weaknessOn(sheet, 'keys', loop.spans, text), loop } };
}
