// Reads a `.set` file by finding the tune that each line names, and writes one so that the same tunes are found again.
import { statSync } from 'node:fs';
import { dirname, isAbsolute, parse, relative, resolve, sep } from 'node:path';
import { quote } from '../../model/notation/diagnostic';
import { isInRange, TEMPO } from '../../model/notation/directive-values';
import { Refusal } from '../../model/refusal';
import { remembered } from '../../model/remembered';
import { titleLookup, type TitleLookup, type Titled } from '../../model/search/titles';
import { decode } from '../../storage/decode';
import { unlessRefused, withFile } from '../../storage/failure';
import { Libraries, type Library } from '../../storage/library';
import { finish } from '../../storage/long-jobs';
import { bundledFolder, fullPath, shortPath } from '../../storage/places';
import { namesTune, type SetLine, type SetList, type SetTune } from './set-list';
import { callsIn, isHeading, keyAndTempoText, splitLine, titleIn, type Call } from './set-text';

const MOST_LINES = 2000;
const LONGEST_LINE = 500;
const MOST_CANDIDATES = 6;
/** 'standards.html: Stella By Starlight'. */
const IN_PLAYLIST = /^(.+?\.\w+) ?: ?(.+)$/;

/** The tunes in a file of any other format. */
export type TunesIn = (path: string) => Promise<readonly SetTune[]>;

/** A tune that a line may mean. */
interface Candidate extends Titled {
  readonly path: string;
  /** One of the library is not read until it is chosen. */
  readonly tune?: SetTune;
}

function isFile(path: string): boolean {
  return unlessRefused(
    () => withFile(path, () => statSync(path).isFile()),
    () => false,
  );
}

/** The file that a name leads to. A set list from Windows has backslashes. */
function fileNamed(folder: string, name: string): string | undefined {
  return [name, name.replaceAll('\\', '/')]
    .map((each) => (each.startsWith('~') ? fullPath(each) : resolve(folder, each)))
    .find((path) => !path.includes('\0') && isFile(path));
}

/** A path as a set list in some folder gives it. One from far away is given in full, so that the set list can be moved. */
function pathFrom(folder: string, path: string): string {
  const way = relative(folder, path).split(sep).join('/');
  return isAbsolute(way) || way.startsWith('../../') ? path : way;
}

function lookupIn(library: Library): TitleLookup<Candidate> {
  return titleLookup(finish(library.scan()).map((tune) => ({ ...tune, otherName: parse(tune.path).name })));
}

function standardsLookup(): TitleLookup<Candidate> {
  return lookupIn(new Libraries().standards);
}

/** The user's own copy of a bundled tune is taken before that. */
function libraryLookup(): TitleLookup<Candidate> {
  const libraries = new Libraries();
  const [own, bundled] = [lookupIn(libraries.own), lookupIn(libraries.bundled)];
  return {
    whole: (title) => (own.whole(title).length > 0 ? own : bundled).whole(title),
    partly: (words) => [...own.partly(words), ...bundled.partly(words)],
  };
}

/** A standard is taken only if no other tune answers to its name: "Solar" may mean Solar.ls beside the set list. */
function hasOwnTune(library: TitleLookup<Candidate>, name: string, folder?: string): boolean {
  const isBeside = folder !== undefined && fileNamed(folder, `${name}.ls`) !== undefined;
  return isBeside || library.whole(name).length > 0 || library.partly(name).length > 0;
}

/** Finds the tunes for the lines of one set list. The library is read only if a line needs it. */
class TuneFinder {
  private readonly library = remembered(libraryLookup);
  private readonly standards = remembered(standardsLookup);
  private readonly playlist = remembered(async (path: string) => titleLookup(await this.candidatesIn(path)));
  private readonly tunesIn: TunesIn;

  constructor(
    private readonly folder: string,
    tunesIn: TunesIn,
  ) {
    this.tunesIn = remembered(tunesIn);
  }

  /** A file comes first, then a whole title, then a leadsheet's name without `.ls`, and last some words of a title. */
  async find(text: string): Promise<Omit<SetLine, 'text'>> {
    if (text.length > LONGEST_LINE) throw new Refusal(`a line may have ${LONGEST_LINE} characters at most`);
    const calls = callsIn(text);
    for (const way of ['path', 'whole', 'stem', 'partly'] as const) {
      if (way === 'partly' && isHeading(text)) return {};
      for (const call of calls) {
        const found = await this.candidates(call.name, way);
        if (found.length === 0) continue;
        const tune = { ...(await this.onlyOne(found, call)), isByPath: way === 'path' || way === 'stem' };
        const warning = way === 'partly' ? `this tune was taken for ${quote(call.name)}` : undefined;
        return { tune, warning, key: call.key, tempo: call.tempo };
      }
    }
    throw new Refusal(await this.whyNotFound(calls.at(-1)?.name ?? text));
  }

  private async candidatesIn(path: string): Promise<Candidate[]> {
    return (await this.tunesIn(path)).map((tune) => ({ ...tune, tune }));
  }

  private async candidates(name: string, way: 'path' | 'stem' | 'whole' | 'partly'): Promise<Candidate[]> {
    if (way === 'path' || way === 'stem') {
      const path = fileNamed(this.folder, way === 'path' ? name : `${name}.ls`);
      return path ? this.candidatesIn(path) : [];
    }
    const [, file = '', title = ''] = IN_PLAYLIST.exec(name) ?? [];
    const path = fileNamed(this.folder, file);
    if (path) return (await this.playlist(path))[way](title);
    const found = this.library()[way](name);
    if (found.length > 0) return found;
    return hasOwnTune(this.library(), name, this.folder) ? [] : this.standards()[way](name);
  }

  private async onlyOne(found: readonly Candidate[], { name, tempo }: Call): Promise<SetTune> {
    if (tempo !== undefined && !isInRange(tempo, TEMPO))
      throw new Refusal(`a tempo is ${TEMPO.least} to ${TEMPO.most}`);
    const [first] = found;
    const tune = first && found.length === 1 && (first.tune ?? (await this.tunesIn(first.path))[0]);
    if (tune) return tune;
    const labels = found.slice(0, MOST_CANDIDATES).map(({ title, composer, path, tune }) => {
      const place = pathFrom(this.folder, path);
      if (tune) return quote(`${title}${composer ? ` (${composer})` : ''}`);
      return quote(title) + (path.startsWith(bundledFolder('leadsheets') + sep) ? '' : ` (${place})`);
    });
    const more = found.length > labels.length ? ` and ${found.length - labels.length} more` : '';
    const remedy = first?.tune ? 'the file, a colon and the whole title' : 'the whole title or the path';
    throw new Refusal(
      `${found.length} tunes match ${quote(name)}: ${labels.join(', ')}${more}; give ${remedy}`,
    );
  }

  private async whyNotFound(name: string): Promise<string> {
    const [, before = '', word, after = ''] = /^(.+) (in|at) (.+)$/i.exec(name) ?? [];
    if (word && (fileNamed(this.folder, before) || (await this.candidates(before, 'whole')).length > 0))
      return `${quote(after)} is not ${/in/i.test(word) ? 'a key, such as Bb or F#m' : 'a tempo, such as 120'}`;
    const [, file = name] = IN_PLAYLIST.exec(name) ?? [];
    if (fileNamed(this.folder, file)) return `${file} has no tune of this title`;
    return /\.[a-z]{2,8}$/i.test(file)
      ? `there is no file ${shortPath(resolve(this.folder, file))}`
      : 'no tune in the library has this title';
  }
}

/** A line whose tune is not found keeps the reason, and concerns no other line. */
export async function readSet(bytes: Buffer, path: string, tunesIn: TunesIn): Promise<SetList> {
  const written = decode(bytes)
    .trimEnd()
    .split(/\r\n?|\n/, MOST_LINES + 1);
  if (written.length > MOST_LINES) throw new Refusal(`a set list may have ${MOST_LINES} lines at most`);
  const finder = new TuneFinder(dirname(resolve(path)), tunesIn);
  const split = written.map(splitLine);
  const lines: SetLine[] = [];
  for (const { text, comment } of split) {
    try {
      lines.push({ text, comment, ...(text === '' || titleIn({ text }) ? {} : await finder.find(text)) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      lines.push({ text, comment, problem: error.message });
    }
  }
  return {
    title: titleIn(...lines),
    isNumbered: split.some(({ isNumbered }) => isNumbered),
    lines,
  };
}

/**
 * The text of a set list that is to lie in some folder; without one, its paths are given in full. Comments, headings
 * and tunes that were not found stay.
 */
export function writeSet({ lines, isNumbered }: SetList, folder?: string): string {
  const [library, standards] = [remembered(libraryLookup), remembered(standardsLookup)];
  const titled = (title: string): Candidate[] =>
    (hasOwnTune(library(), title, folder) ? library() : standards()).whole(title);

  function nameOf({ title, composer, path, holder, isByPath }: SetTune): string {
    const file = folder === undefined ? path : pathFrom(folder, path);
    if (holder === 'playlist') return `${file}: ${title}${composer ? ` (${composer})` : ''}`;
    const [known, ...others] = isByPath ? [] : titled(title);
    return known?.path === path && others.length === 0 ? title : file;
  }

  function wordsOf(line: SetLine): string {
    if (!line.tune) return line.text;
    const [name, ending] = [nameOf(line.tune), keyAndTempoText(line)];
    const plain = `${name} ${ending}`.trim();
    // "Blues" in F needs its quotes if the library also has "Blues in F".
    const longer = callsIn(plain).filter((call) => call.name.length > name.length);
    const isMisread =
      splitLine(plain).text !== plain ||
      titleIn({ text: plain }) !== undefined ||
      longer.some((call) => titled(call.name).length > 0);
    return isMisread ? `"${name}" ${ending}`.trim() : plain;
  }

  let number = 0;
  const written = lines.map((line) =>
    [isNumbered && namesTune(line) && `${++number}.`, wordsOf(line), line.comment].filter(Boolean).join(' '),
  );
  return `${written.join('\n')}\n`;
}
