import { styleNamed } from '../../storage/styles';
import type { PageBar } from './page-bar';

const LONGEST = 80;
const JUMP = /\bD\.? ?([CS])\.?(?= ?al|\W|$)|\b[Dd](?:a ?([Cc])apo|al ?([Ss])egno)/;
const SECTION = /^(intro(duction)?|verse|chorus|refrain|bridge|interlude|tag)( ?\d)?\W?$/i;

/** Words that name a style, such as 'Bossa Nova' or 'Med. swing', and are no sentence that happens to have one. */
function styleIn(words: string): string | undefined {
  const { name } = styleNamed(words);
  const isStyle = name === 'swing' ? /\bswing\b|\b(be)?bop\b/i.test(words) : name !== 'no-style';
  return isStyle && words.split(' ').length <= 4 ? name : undefined;
}

/** Takes note of what words over a bar say about its form or style. Returns whether they were a jump or lead to one. */
export function readWords(bar: PageBar, text: string, isAtStart: boolean): boolean {
  const words = text.slice(0, LONGEST).trim();
  const [jump, ...letters] = JUMP.exec(words.replace(/^d\.[cs]\./, (sign) => sign.toUpperCase())) ?? [];
  const ending = Number(/\bal? ?(\d)\w* end/i.exec(words)?.[1]) || undefined;
  const until = /fine/i.test(words) ? 'fine' : /coda/i.test(words) ? 'coda' : undefined;
  const times = /^(?:play )?\(?(?:(\d+) ?(?:[x×]|times)|[x×] ?(\d+))\)?$/i.exec(words);
  const isToCoda = /^\(?(to|al|da) ?(the )?(coda|[𝄌⊕]|$)/iu.test(words);
  if (jump) bar.jump = { to: /s/i.test(letters.join('')) ? 'segno' : 'top', ending, until };
  else if (isToCoda) bar.toCoda = true;
  else if (/^\(?fine\W*$/i.test(words)) bar.fine = true;
  else if (/^[𝄌⊕]? ?coda\W*$|^[𝄌⊕]$/iu.test(words)) bar.codaSign = isAtStart ? 'before' : 'after';
  else if (/^(𝄋|segno)$/iu.test(words)) bar.segno = true;
  else if (times) bar.times = Number(times[1] ?? times[2]) || undefined;
  else if (SECTION.test(words)) bar.mark ||= words;
  else if (words) bar.style = styleIn(words) ?? bar.style;
  return jump !== undefined || isToCoda;
}
