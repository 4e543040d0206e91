// Reads what the files of a list hold, between keys, and fills the list in as it goes.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { formatOf, LEADSHEET } from '../../formats/formats';
import { loadTunes, type TuneFile } from '../../formats/tune-file';
import { count } from '../../model/describe/describe';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { summaryOf } from '../../model/search/summary';
import { titleKey, type TitleKey } from '../../model/search/titles';
import { failureText, ifPossible, withFile } from '../../storage/failure';
import { isVocabularyName } from '../../storage/vocabulary';
import { refillPicker } from '../editor/picker';
import type { Choice, Editor, Picker, Preview } from '../editor/state';
import type { Host } from './host';

/** Milliseconds of reading before a list is shown, and between two fillings of it. */
const [AT_FIRST, BETWEEN_FRAMES] = [30, 200];
/** The first file takes longest, and the start screen must not come without its titles. */
const FEWEST_AT_FIRST = 5;
/** A file of more bytes may hold up a key, so it is read only when the highlight is on it. */
const LARGE = 1_000_000;
/** So many rows on either side of the highlight may be in sight. */
const IN_SIGHT = 20;
const MOST_TITLES = 40;

export interface FileSummary {
  /** The file's name, if its music has no title. */
  readonly title: string;
  /** The composer, or else what the file holds. */
  readonly detail: string;
  readonly preview: Preview;
  readonly key: TitleKey;
  /** Its one tune, where the list has asked for that. */
  readonly sheet?: Leadsheet;
}

/** 'set list of 5 tunes', or nothing for a file of one tune. */
function holdings({ name, set, tunes }: TuneFile): string | undefined {
  if (set) return `set list of ${count(tunes.length, 'tune')}`;
  if (isVocabularyName(name)) return `vocabulary of ${count(tunes.length, 'lick')}`;
  return tunes.length > 1 ? `playlist of ${tunes.length} tunes` : undefined;
}

function summaryOfFile(file: TuneFile, keepsSheet: boolean): FileSummary {
  const [name, held, [tune]] = [basename(file.name), holdings(file), file.tunes];
  if (tune && !held) {
    const { sheet } = tune.read();
    const { title, composer, about, changes } = summaryOf(sheet);
    const preview = { about: `${name}: ${about}`, changes };
    const key = titleKey(title || name, composer, name);
    return { title: title || name, detail: composer, preview, key, sheet: keepsSheet ? sheet : undefined };
  }
  const titles = file.tunes.slice(0, MOST_TITLES).map(({ title }) => title);
  const text = [...titles, ...(file.tunes.length > MOST_TITLES ? ['…'] : [])].join(' · ');
  const title = file.set?.title ?? name;
  const preview = { about: `${name}: ${held}`, changes: '', text };
  return { title, detail: held ?? '', preview, key: titleKey(title, name) };
}

export function unreadable(path: string, problem: string): FileSummary {
  const title = basename(path);
  const preview = { about: `${title}: cannot be read`, changes: '', text: problem.replaceAll(path, title) };
  return { title, detail: 'cannot be read', preview, key: titleKey(title) };
}

/** A leadsheet is read at once. Any other format has to wait for its reader. */
function summarise(path: string, keepsSheet: boolean): FileSummary | Promise<FileSummary> {
  const failed = (error: unknown): FileSummary => unreadable(path, failureText(error));
  try {
    // Reading a pipe would never end.
    if (!withFile(path, () => statSync(path)).isFile()) throw new Refusal(`${path}: not an ordinary file`);
    const loading = loadTunes(path);
    return loading instanceof Promise
      ? loading.then((file) => summaryOfFile(file, keepsSheet)).catch(failed)
      : summaryOfFile(loading, keepsSheet);
  } catch (error) {
    return failed(error);
  }
}

function isLarge(path: string): boolean {
  return (ifPossible(() => statSync(path).size) ?? 0) > LARGE;
}

export type Summaries = ReadonlyMap<string, FileSummary>;

/** A list of files, which is made again as more is known of them. The reading ends when the list is closed. */
export class FileList<List extends Pick<Picker, 'choices'>> {
  private readonly summaries = new Map<string, FileSummary>();
  private readonly unread: Set<string>;
  /** Those that wait for the highlight. */
  private readonly large = new Set<string>();
  private choices?: readonly Choice[];

  constructor(
    private readonly host: Host,
    paths: readonly string[],
    private readonly make: (summaries: Summaries) => List,
    private readonly keepsSheets = false,
  ) {
    this.unread = new Set(paths);
  }

  /** The list as it is first shown, with as many leadsheets as are quickly read. */
  start(): List {
    const end = performance.now() + AT_FIRST;
    for (const path of this.unread) {
      if (performance.now() > end && this.summaries.size >= FEWEST_AT_FIRST) break;
      if (formatOf(path) !== LEADSHEET || isLarge(path)) continue;
      const summary = summarise(path, this.keepsSheets);
      if (!(summary instanceof Promise)) this.note(path, summary);
    }
    void setImmediate().then(() => this.readOn());
    return this.list();
  }

  /** The list's dialog, if it is open, in front or behind another. */
  pickerIn({ dialog }: Editor): Picker | undefined {
    return [dialog, dialog && 'behind' in dialog ? dialog.behind : undefined].find(
      (each): each is Picker => each?.kind === 'picker' && each.choices === this.choices,
    );
  }

  refill(): void {
    if (!this.pickerIn(this.host.editor)) return;
    this.host.change((editor) => {
      const [front, picker] = [editor.dialog, this.pickerIn(editor)];
      if (!picker) return editor;
      const refilled = refillPicker(editor, picker, this.list());
      return front?.kind === 'picker' && front !== picker
        ? { ...editor, dialog: { ...front, behind: refilled.dialog } }
        : refilled;
    });
  }

  private list(): List {
    const list = this.make(this.summaries);
    this.choices = list.choices;
    return list;
  }

  private note(path: string, summary: FileSummary): void {
    this.summaries.set(path, summary);
    this.unread.delete(path);
    this.large.delete(path);
  }

  private inSight({ shown, index }: Picker): string | undefined {
    const highlighted = shown[index]?.path ?? '';
    if (this.large.has(highlighted) || this.unread.has(highlighted)) return highlighted;
    const rows = shown.slice(Math.max(0, index - IN_SIGHT), index + IN_SIGHT);
    return rows.find(({ path = '' }) => this.unread.has(path))?.path;
  }

  /** The highlighted file comes first, then those in sight, and then the rest, so that their titles can be searched. */
  private async readOn(): Promise<void> {
    let [filled, hasNews] = [performance.now(), false];
    for (let picker; (picker = this.pickerIn(this.host.editor)) && this.unread.size + this.large.size > 0;) {
      const wanted = this.inSight(picker);
      const [path] = wanted === undefined ? this.unread : [wanted];
      if (path === undefined) await setTimeout(BETWEEN_FRAMES);
      else if (path !== picker.shown[picker.index]?.path && isLarge(path)) {
        this.unread.delete(path);
        this.large.add(path);
      } else {
        this.note(path, await summarise(path, this.keepsSheets));
        hasNews = true;
      }
      const isSightRead = wanted !== undefined && this.inSight(picker) === undefined;
      const isDue = isSightRead || this.unread.size === 0 || performance.now() > filled + BETWEEN_FRAMES;
      if (hasNews && isDue) {
        this.refill();
        [filled, hasNews] = [performance.now(), false];
      }
      await setImmediate();
    }
  }
}
