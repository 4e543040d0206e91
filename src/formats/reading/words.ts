import { styleNamed } from '../../storage/styles';
import { isFine, isToCoda, jumpIn } from './jump-words';
import type { PageBar } from './page-bar';

const LONGEST = 80;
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
  const jump = jumpIn(words);
  const times = /^(?:play )?\(?(?:(\d+) ?(?:[x×]|times)|[x×] ?(\d+))\)?$/i.exec(words);
  if (jump) bar.jump = jump;
  else if (isToCoda(words)) bar.toCoda = true;
  else if (isFine(words)) bar.fine = true;
  else if (/^[𝄌⊕]? ?coda\W*$|^[𝄌⊕]$/iu.test(words)) bar.codaSign = isAtStart ? 'before' : 'after';
  else if (/^(𝄋|segno)$/iu.test(words)) bar.segno = true;
  else if (times) bar.times = Number(times[1] ?? times[2]) || undefined;
  else if (SECTION.test(words)) bar.mark ||= words;
  else if (words) bar.style = styleIn(words) ?? bar.style;
  return jump !== undefined || isToCoda(words);
}
