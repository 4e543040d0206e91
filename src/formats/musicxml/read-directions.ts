import { endingPasses } from '../../model/notation/signs';
import { type PageBar } from '../reading/page-bar';
import { setTempo } from '../reading/source-bar';
import { readWords } from '../reading/words';
import { childOf, childrenOf, numberOf, textOf, type XmlElement } from './xml-tree';

const BEAT_UNITS = ['32nd', '16th', 'eighth', 'quarter', 'half', 'whole'];

/** In quarter notes a minute. */
function metronomeTempo(metronome: XmlElement): number {
  const quarters = 2 ** (BEAT_UNITS.indexOf(textOf(metronome, 'beat-unit')) - 3);
  const perMinute = Number(/\d+(\.\d+)?/.exec(textOf(metronome, 'per-minute'))?.[0]);
  return perMinute * quarters * (childOf(metronome, 'beat-unit-dot') ? 1.5 : 1);
}

export function readSound(bar: PageBar, sound: XmlElement, isAtStart: boolean): void {
  const { attributes } = sound;
  setTempo(bar, Number(attributes.tempo));
  if (attributes.segno !== undefined) bar.segno = true;
  if (attributes.coda !== undefined) bar.codaSign = isAtStart ? 'before' : 'after';
  if (attributes.tocoda !== undefined) bar.toCoda = true;
  if (attributes.fine !== undefined) bar.fine = true;
  if (attributes.dacapo === 'yes') bar.jump ??= { to: 'top' };
  if (attributes.dalsegno !== undefined) bar.jump ??= { to: 'segno' };
  if (attributes['forward-repeat'] === 'yes') bar.opens = 1;
  const swing = childOf(sound, 'swing');
  const [first = 1, second = 1] = [numberOf(swing, 'first'), numberOf(swing, 'second')];
  if (swing && first > 0 && second > 0) bar.swing = Math.round((100 * first) / (first + second)) / 100;
}

/** Marks, tempo, style and the signs of jumps. In our own files all words name a style, and a mark without a box a part. */
export function readDirection(
  bar: PageBar,
  direction: XmlElement,
  isAtStart: boolean,
  isOurs: boolean,
): void {
  const signs = childrenOf(direction, 'direction-type').flatMap(({ children }) => children);
  const sound = childOf(direction, 'sound');
  const words = signs.flatMap((sign) => (sign.name === 'words' ? textOf(sign) : [])).join(' ');
  if (isOurs && words) bar.style = words.toLowerCase().replace(/[\s()]+/g, '-');
  const isJump = !isOurs && readWords(bar, words, isAtStart);
  for (const sign of signs) {
    if (sign.name === 'metronome') setTempo(bar, metronomeTempo(sign));
    // In "D.S. al 𝄌" the sign is only a word.
    if (sign.name === 'segno' && !isJump) bar.segno = true;
    if (sign.name === 'coda' && !isJump && !sound?.attributes.tocoda)
      bar.codaSign = isAtStart ? 'before' : 'after';
    if (sign.name === 'rehearsal' && !(isOurs && sign.attributes.enclosure === 'none')) {
      bar.mark = textOf(sign);
      if (sound?.attributes['time-only'] === '1') bar.isMarkedOnce = true;
    }
  }
  if (sound) readSound(bar, sound, isAtStart);
}

/** A sign may be written with either of the two bars that its bar line parts. */
export function readBarLine(
  line: XmlElement,
  bar: PageBar,
  neighbours: { readonly before?: PageBar; readonly after: Partial<PageBar> },
): void {
  const { location = 'right' } = line.attributes;
  const [before, after] = location === 'left' ? [neighbours.before, bar] : [bar, neighbours.after];
  const repeat = childOf(line, 'repeat')?.attributes;
  const ending = childOf(line, 'ending');
  if (repeat?.direction === 'forward') (location === 'middle' ? bar : after).opens = 1;
  if (repeat?.direction === 'backward' && before)
    Object.assign(before, { closes: 1, times: Math.max(0, parseInt(repeat.times ?? '')) || before.times });
  if (ending?.attributes.type === 'start')
    bar.ending = endingPasses(ending.attributes.number?.trim() || ending.text);
  if (location !== 'middle' && textOf(line, 'bar-style') === 'light-light') after.mark ??= '';
  if (childOf(line, 'segno')) after.segno = true;
  if (childOf(line, 'coda')) after.codaSign = 'before';
}

/** Our own files say with bookmarks where each part, its chorus and the coda start. */
export function readBookmark(bar: PageBar, { attributes: { id = '', name = '' } }: XmlElement): void {
  if (id.startsWith('part-')) bar.startsPart = name;
  if (id.startsWith('chorus-')) bar.startsChorus = true;
  if (id === 'coda') bar.startsCoda = true;
}
