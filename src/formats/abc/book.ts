import { Refusal } from '../../model/refusal';

/** One tune's text, as the parser can take it. */
export interface AbcSource {
  readonly title: string;
  readonly composer: string;
  /** The line of the file that its text would start on, counting the file's own header fields as its first. */
  readonly line: number;
  readonly text: () => string;
}

const MOST_TUNES = 20_000;
/** The parser takes a second for every few hundred kilobytes, and a long tune has five. */
const LONGEST_TUNE = 50_000;
const LONGEST_LINE = 5_000;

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
  // The parser lacks two of the standard's signs.
  return `${lines.join('\n')}\n`
    .replace(/^X:.*/gm, '%')
    .replace(/[!+](dacapo|dacoda)[!+]/g, '"^$1"')
    .replaceAll('\xa0', ' ');
}

/** The tunes of a file, each from its X: line. A lone tune may lack one. */
export function tunesIn(file: string): AbcSource[] {
  const text = file.includes('\r')
    ? Buffer.from(file.replaceAll('\r\n', '\n'))
        .map((byte) => (byte === 13 ? 10 : byte))
        .toString()
    : file;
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
      text: () => [...opening, cleaned(tune)].join('\n'),
    };
  });
}
