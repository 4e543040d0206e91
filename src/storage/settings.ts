// Reads and changes the user's settings file.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../model/refusal';
import { SOLO_LEVELS, type SoloLevel } from '../model/solo-level';
import { CHORD_STYLES, type ChordStyle } from '../model/theory/chord-style';
import { CONCERT, instrumentNamed } from '../model/theory/instruments';
import { parseRange } from '../model/theory/range';
import { unlessRefused } from './failure';
import { homeFolder } from './places';
import { parseRecord, readText } from './read-text';
import { makeFolder, writeWhole } from './write-file';

const VERSION = 1;

export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

export const STAFF_KINDS = ['compact', 'large', 'engraved'] as const;
export type StaffKind = (typeof STAFF_KINDS)[number];

/** What the row under the rhythm says of each note. */
export const NOTE_LABELS = ['none', 'names', 'degrees'] as const;
export type NoteLabels = (typeof NOTE_LABELS)[number];

export interface Settings {
  /** Full paths, the latest first. */
  readonly recentFiles: readonly string[];
  /** The port last chosen to play through, or to enter notes from. */
  readonly outputPort?: string;
  readonly inputPort?: string;
  /** The one that takes are recorded from: a part of its name, or nothing for the system's default. */
  readonly microphone?: string;
  /** Whether the built-in synthesizer was chosen although ports were there. */
  readonly preferSynth: boolean;
  readonly soundOnEntry: boolean;
  readonly paper: Paper;
  readonly staff: StaffKind;
  readonly labels: NoteLabels;
  /** Until one is chosen, the screen shows chords as they are written, and pages in the plain style. */
  readonly chordStyle?: ChordStyle;
  /** The name of the one whose written pitch the player reads. */
  readonly instrument: string;
  /** The written notes that the player can reach on it, such as 'C4-C6'; all of them when missing. */
  readonly range?: string;
  /** How hard the improviser plays, for `G` and when trading fours. */
  readonly soloLevel?: SoloLevel;
  /** Set where there were no settings, until the questions of the first start have been asked. */
  readonly isNewUser?: boolean;
}

const DEFAULTS: Settings = {
  recentFiles: [],
  preferSynth: false,
  soundOnEntry: true,
  paper: 'a4',
  staff: 'compact',
  labels: 'none',
  instrument: CONCERT.name,
};

const isText = (value: unknown): boolean => typeof value === 'string';
const isSwitch = (value: unknown): boolean => typeof value === 'boolean';
const CHECKS: Readonly<Record<keyof Settings, (value: unknown) => boolean>> = {
  recentFiles: (value) => Array.isArray(value) && value.every(isText),
  outputPort: isText,
  inputPort: isText,
  microphone: isText,
  isNewUser: isSwitch,
  preferSynth: isSwitch,
  soundOnEntry: isSwitch,
  paper: (value) => PAPERS.some((paper) => paper === value),
  staff: (value) => STAFF_KINDS.some((kind) => kind === value),
  instrument: (value) => typeof value === 'string' && instrumentNamed(value) !== undefined,
  range: (value) => typeof value === 'string' && parseRange(value) !== undefined,
  soloLevel: (value) => SOLO_LEVELS.some((level) => level === value),
  chordStyle: (value) => CHORD_STYLES.some((style) => style === value),
  labels: (value) => NOTE_LABELS.some((labels) => labels === value),
};

function settingsPath(): string {
  return join(homeFolder(), 'settings.json');
}

function parse(path: string): Settings {
  const stored = parseRecord(readText(path));
  if (typeof stored?.version !== 'number') throw new Refusal(`${path}: damaged`);
  if (stored.version > VERSION) throw new Refusal(`${path}: written by a later version`);
  const wrong = Object.entries(CHECKS).find(([name, check]) => name in stored && !check(stored[name]));
  if (wrong) throw new Refusal(`${path}: "${wrong[0]}" has a wrong value`);
  return { ...DEFAULTS, ...stored };
}

/** Never fails: settings that cannot be read give the defaults and a message. */
export function loadSettings(): { readonly settings: Settings; readonly problem?: string } {
  const path = settingsPath();
  return unlessRefused(
    () => ({ settings: existsSync(path) ? parse(path) : { ...DEFAULTS, isNewUser: true } }),
    (reason) => ({ settings: DEFAULTS, problem: `${reason}; using the default settings` }),
  );
}

/** Starts from what is stored now, since another editor may have written. A damaged file is left alone. */
export function changeSettings(change: (settings: Settings) => Partial<Settings>): void {
  const { settings, problem } = loadSettings();
  if (problem) return;
  makeFolder(homeFolder());
  writeWhole(
    settingsPath(),
    `${JSON.stringify({ version: VERSION, ...settings, ...change(settings) }, null, 2)}\n`,
  );
}
