// The user's library of tunes, and the index that spares reading them all again.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { createHash } from 'node:crypto';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { formatDiagnostic } from '../model/notation/diagnostic';
import { readLeadsheet } from '../model/notation/read-leadsheet';
import { Refusal } from '../model/refusal';
import { summaryOf, type Summary } from '../model/search/summary';
import { titleKey, titleLookup, type TitleKey } from '../model/search/titles';
import { savedSymbol } from '../model/theory/chord-symbol';
import { listFolder } from './browse';
import { ifPossible, unlessRefused, withFile } from './failure';
import { Stems } from './file-name';
import { finish } from './long-jobs';
import { bundledFolder, homeFolder, standardsFolder } from './places';
import { parseRecord, readText, withinLimit } from './read-text';
import { leadsheetText } from './styles';
import { writeNew, writeWhole } from './write-file';

/** Raise it whenever an entry would come out differently. */
const INDEX_VERSION = 3;

/** What is known of one file. */
interface IndexEntry extends Summary {
  readonly path: string;
  /** Its size and times, which tell whether it has changed. */
  readonly stamp: string;
  /** Of its text and, if it was imported, of what came in and of its music now. */
  readonly fingerprints: string;
  /** Why it cannot be read; empty if it can. */
  readonly problem: string;
}

const FIELDS = ['path', 'stamp', 'fingerprints', 'problem', 'title', 'composer', 'about', 'changes'] as const;

function indexPath(): string {
  return join(homeFolder(), 'library-index.json');
}

function isEntry(value: unknown): value is IndexEntry {
  return FIELDS.every((field) => typeof (value as Partial<IndexEntry> | null)?.[field] === 'string');
}

/** The index is only a cache: one that is missing, damaged or of another version is an empty one. */
function readIndex(): IndexEntry[] {
  const { version, entries } = parseRecord(ifPossible(() => readFileSync(indexPath(), 'utf8')) ?? '') ?? {};
  return version === INDEX_VERSION && Array.isArray(entries) ? entries.filter(isEntry) : [];
}

/** Where it cannot be written, the files are read again next time. */
function writeIndex(entries: readonly IndexEntry[]): void {
  const text = JSON.stringify({ version: INDEX_VERSION, entries }, ['version', 'entries', ...FIELDS]);
  ifPossible(() => writeWhole(indexPath(), text));
}

/**
 * A directive of ours, by which a tune is known again after it has been edited or renamed. Version 2 holds the
 * fingerprint of its music. The first version has no number, and holds that of the text as it was then saved.
 */
const IMPORTED = /^\(imported (2 )?([\da-f]{16})\)\n?/m;
/** So many notes tell a tune, whatever it is called. */
const FEWEST_TELLING_NOTES = 16;
const NO_SUMMARY: Summary = { title: '', composer: '', about: '', changes: '' };

export interface LibraryTune extends IndexEntry {
  readonly key: TitleKey;
  /** Whether it is one of the standards, or the user's own tune in the place of one. */
  readonly isStandard?: boolean;
}

export function libraryFolder(): string {
  return join(homeFolder(), 'library');
}

function fingerprintOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** Unlike its text, this stays the same when a later version imports or saves a tune a little differently. */
function musicFingerprint({ title, composer, chords, parts }: Leadsheet): string {
  // A chord may be written again to carry a fermata or a hit.
  const changes = chords
    .filter(({ symbol }, index) => symbol !== chords[index - 1]?.symbol)
    .map(({ slot, symbol }) => [slot, savedSymbol(symbol)]);
  const melodies = parts.map(({ notes }) => notes.map(({ slot, slots, pitch }) => [slot, slots, pitch.midi]));
  return fingerprintOf(JSON.stringify([title, composer, changes, melodies]));
}

function nameFingerprint({ title, composer }: Leadsheet): string {
  return fingerprintOf(JSON.stringify([title, composer]));
}

function melodyFingerprints({ parts: [part] }: Leadsheet): string[] {
  const notes = (part?.notes ?? []).map(({ slots, pitch }) => [slots, pitch.midi]);
  return notes.length < FEWEST_TELLING_NOTES ? [] : [fingerprintOf(JSON.stringify(notes))];
}

/**
 * No tune is saved today exactly as it was under the first version, and a score's title may be read differently. So such
 * a tune is also known by its melody alone, and by its name once an edit has changed what came in.
 */
function importedFingerprints(text: string, sheet: Leadsheet): string[] {
  const [directive, version, stored] = IMPORTED.exec(text) ?? [];
  if (!directive || !stored) return [];
  const known = [stored, musicFingerprint(sheet)];
  if (version) return known;
  const isEdited = fingerprintOf(text.replace(directive, '')) !== stored;
  return [...known, ...melodyFingerprints(sheet), ...(isEdited ? [nameFingerprint(sheet)] : [])];
}

function stampOf(path: string): string | undefined {
  const stats = ifPossible(() => statSync(path));
  return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
}

function entryOf(path: string, stamp: string, text: string, sheet: Leadsheet): IndexEntry {
  const fingerprints = [fingerprintOf(text), ...importedFingerprints(text, sheet)].join(' ');
  return {
    ...summaryOf(sheet),
    title: sheet.title || parse(path).name,
    path,
    stamp,
    fingerprints,
    problem: '',
  };
}

function readEntry(path: string, stamp: string): IndexEntry {
  const read = (): IndexEntry => {
    const text = readText(path);
    const { sheet, diagnostics } = readLeadsheet(text);
    if (sheet) return entryOf(path, stamp, text, sheet);
    const fatal = diagnostics.find(({ severity }) => severity === 'fatal');
    throw new Refusal(fatal ? formatDiagnostic(path, fatal) : `${path}: not a leadsheet`);
  };
  const unread = { ...NO_SUMMARY, title: parse(path).name, path, stamp, fingerprints: '' };
  return unlessRefused(read, (problem) => ({ ...unread, problem }));
}

function withKey(entry: IndexEntry): LibraryTune {
  return { ...entry, key: titleKey(entry.title, entry.composer, parse(entry.path).name) };
}

/** A folder that cannot be read is passed over, and so is one that a link has already led to. */
function leadsheetsIn(folder: string, seen?: Set<string>): string[] {
  const real = ifPossible(() => realpathSync(folder));
  if (real === undefined || seen?.has(real)) return [];
  seen?.add(real);
  const { folders = [], files = [] } = ifPossible(() => listFolder(folder)) ?? {};
  const deeper = seen ? folders.flatMap((inner) => leadsheetsIn(inner, seen)) : [];
  return [...files.filter((path) => /\.ls$/i.test(path)), ...deeper];
}

/** The leadsheets in a folder. The user's own library includes the folders in it, and has an index on disk. */
export class Library {
  private known?: Map<string, LibraryTune>;
  private fingerprints?: Set<string>;
  private stems?: Stems;
  private hasChanged = false;
  private readonly isUsersOwn: boolean;

  constructor(readonly folder = libraryFolder()) {
    this.isUsersOwn = folder === libraryFolder();
  }

  /** Reads the files that are new or changed, and gives all. Between files it yields the share done. */
  *scan(): Generator<number, LibraryTune[]> {
    const paths = leadsheetsIn(this.folder, this.isUsersOwn ? new Set() : undefined);
    yield 0;
    const stored = this.known || !this.isUsersOwn ? [] : readIndex();
    const before = this.known ?? new Map(stored.map((entry) => [entry.path, entry]));
    const now = new Map<string, LibraryTune>();
    for (const [index, path] of paths.entries()) {
      yield index / paths.length;
      const stamp = stampOf(path);
      if (stamp === undefined) continue;
      const kept = before.get(path);
      const entry = kept?.stamp === stamp ? kept : readEntry(path, stamp);
      this.hasChanged ||= entry !== kept;
      now.set(path, (entry === kept && this.known?.get(path)) || withKey(entry));
    }
    this.hasChanged ||= now.size !== before.size;
    this.known = now;
    this.saveIndex();
    return [...now.values()];
  }

  /**
   * After a scan: saves a tune under a name that no file has, unless it is there already, and says whether it did.
   * A leadsheet keeps the text that it came with.
   */
  add(sheet: Leadsheet, stem: string, original?: string): boolean {
    const fingerprint = original === undefined ? musicFingerprint(sheet) : fingerprintOf(original);
    const earlier = original === undefined ? [nameFingerprint(sheet), ...melodyFingerprints(sheet)] : [];
    this.fingerprints ??= new Set(
      [...(this.known?.values() ?? [])].flatMap((tune) => tune.fingerprints.split(' ')),
    );
    if ([fingerprint, ...earlier].some((each) => this.fingerprints?.has(each))) return false;
    const text = original ?? withinLimit(`(imported 2 ${fingerprint})\n${leadsheetText(sheet)}`, {});
    this.stems ??= new Stems(this.namesAtScan());
    let path = join(this.folder, `${this.stems.take(stem)}.ls`);
    while (!writeNew(path, text)) {
      // Another import has made this file since the scan, perhaps of the same tune.
      for (const other of readEntry(path, '').fingerprints.split(' ')) this.fingerprints.add(other);
      if (this.fingerprints.has(fingerprint)) return false;
      path = join(this.folder, `${this.stems.take(stem)}.ls`);
    }
    this.fingerprints.add(fingerprint);
    this.known?.set(path, withKey(entryOf(path, stampOf(path) ?? '', text, sheet)));
    return (this.hasChanged = true);
  }

  /** Leadsheets that have come since are left out, so that `add` meets them and looks at what they hold. */
  private namesAtScan(): string[] {
    return withFile(this.folder, () => readdirSync(this.folder))
      .filter((name) => !name.endsWith('.ls') || this.known?.has(join(this.folder, name)))
      .map((name) => parse(name).name);
  }

  saveIndex(): void {
    if (this.isUsersOwn && this.hasChanged && this.known) writeIndex([...this.known.values()]);
    this.hasChanged = false;
  }
}

/** Everywhere that a tune is looked for by its title. */
export class Libraries {
  readonly own = new Library();
  readonly bundled = new Library(bundledFolder('leadsheets'));
  readonly standards = new Library(standardsFolder());

  /** The tunes that come with the program, which are few and quickly read. */
  installed(): LibraryTune[] {
    const standards = finish(this.standards.scan()).map((tune) => ({ ...tune, isStandard: true }));
    return inTitleOrder([...finish(this.bundled.scan()), ...standards]);
  }

  /** All of them, by title. The user's own tune takes the place of a standard of the same title. */
  *scan(): Generator<number, LibraryTune[]> {
    const own = yield* this.own.scan();
    const lookup = titleLookup(own.filter(({ problem }) => !problem));
    const inPlaceOf = ({ title, isStandard }: LibraryTune): LibraryTune[] =>
      isStandard ? lookup.whole(title) : [];
    const installed = this.installed();
    const ownStandards = new Set(installed.flatMap(inPlaceOf));
    return inTitleOrder([
      ...installed.filter((tune) => inPlaceOf(tune).length === 0),
      ...own.map((tune) => (ownStandards.has(tune) ? { ...tune, isStandard: true } : tune)),
    ]);
  }
}

function inTitleOrder(tunes: LibraryTune[]): LibraryTune[] {
  return tunes.sort(({ key: a }, { key: b }) => (a.title < b.title ? -1 : Number(a.title > b.title)));
}
