import { normalise, withPlainSpaces } from '../../model/notation/white-space';
import { Refusal } from '../../model/refusal';

/** One tune's text, as the parser can take it. */
export interface AbcSource {
  readonly title: string;
  readonly composer: string;
  /** The line of the file that its text would start on, counting the file's own header fields as its first. */
  readonly line: number;
  readonly text: () => string;
  readonly hasOverlay: boolean;
}

const MOST_TUNES = 20_000;
/** The parser takes a second for every few hundred kilobytes, and a long tune has five. */
const LONGEST_TUNE = 50_000;
const LONGEST_LINE = 5_000;
const MOST_VOICES = 64;
/** Fields and texts are kept. Slurs and overlaid voices are not read, and many of them would take the parser seconds. */
const KEPT_OR_UNREAD =
  /(^[A-Za-z+%][:%].*|"[^"\n]*"|![^!\s]{1,30}!|\[[A-Za-z]:[^\]\n]*)|\.?\((?!\d)|\)|&[^|:\n]*/gm;
/** The parser would take a field that it does not know for notes, and the notes after H: for history. */
const UNREAD_FIELD = /^(?:[HJY]:|[a-lnopqt-vx-z]:(?![|:])).*/gm;
/** The header's text may run on over lines that have no letter of their own. */
const RUN_ON = /^(?![A-Za-z%]:|%)[^|\n]+$/gm;

function fieldIn(tune: string, pattern: RegExp): string {
  return (pattern.exec(tune.slice(0, LONGEST_LINE))?.[1] ?? '').replace(/\s+/g, ' ').trim();
}

/** A blank line ends a tune, unless the whole of it is double-spaced. Comments go, and every line keeps its number. */
function cleaned(tune: string): string {
  const key = tune.search(/^[ \t]{0,8}K:/m);
  const blank = tune.search(/\n[ \t]*\n/);
  const text = blank > tune.indexOf('\n', key + 1) ? tune.slice(0, blank) : tune;
  if (text.length > LONGEST_TUNE) throw new Refusal('an ABC tune may have 50,000 characters at most');
  const lines = text
    .split('\n')
    .map((line) => (line.startsWith('%%') ? line : line.replace(/(?<!\\)%.*/s, '')).trim() || '%');
  if (lines.some(({ length }) => length > LONGEST_LINE))
    throw new Refusal('a line of ABC may have 5,000 characters at most');
  if (key < 0) throw new Refusal('it has no K: line to end its header, and may be cut short');
  if (new Set(text.match(/(?<=^V: ?|\[V: ?)\w+/gm)).size > MOST_VOICES)
    throw new Refusal('an ABC tune may have 64 voices at most');
  const body = lines.findIndex((line) => line.startsWith('K:'));
  const header = lines.slice(0, body).join('\n').replace(RUN_ON, '%');
  // The parser lacks two of the standard's keys, and two of its signs.
  return [...(body > 0 ? [header] : []), ...lines.slice(body), '']
    .join('\n')
    .replace(/^X:.*/gm, '%')
    .replace(UNREAD_FIELD, '%')
    .replace(/(?<=^K: ?|\[K: ?)(?:(HP)|[A-G][#b]? ?exp)/gm, (_, pipes?: string) => (pipes ? 'Hp' : 'C'))
    .replace(KEPT_OR_UNREAD, '$1')
    .replace(/[!+](dacapo|dacoda)[!+]/g, '"^$1"');
}

/** The tunes of a file, each from its X: line. A lone tune may lack one. */
export function tunesIn(file: string): AbcSource[] {
  const text = withPlainSpaces(normalise(file));
  const starts: number[] = [];
  for (const { index } of text.matchAll(/^[ \t]{0,8}X:/gm))
    if (starts.push(index) > MOST_TUNES) throw new Refusal('an ABC file may have 20,000 tunes at most');
  if (starts.length === 0) starts.push(Math.max(0, text.search(/^[A-Z]:/m)));
  const header = text.slice(0, Math.min(starts[0] ?? 0, LONGEST_LINE));
  const opening = ['X:1', ...(header.match(/(?<=^ ?)[LMU]:[^%\n]*/gm) ?? [])];
  let [line, counted] = [1, 0];
  return starts.map((start, index) => {
    for (; counted < start; counted++) if (text[counted] === '\n') line++;
    const tune = text.slice(start, starts[index + 1]);
    return {
      title: fieldIn(tune, /^ *T:([^%\n]*)/m),
      composer: fieldIn(tune, /^ *C:([^%\n]*)/m),
      line: line - opening.length,
      hasOverlay: /\|[^\n"%]{0,200}&/.test(tune.slice(0, LONGEST_TUNE)),
      text: () => [...opening, cleaned(tune)].join('\n'),
    };
  });
}
