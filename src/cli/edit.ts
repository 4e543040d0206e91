// Starts the editor, which is what runs when no command is named.
import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { formatOf, isLink, isMusicName, LEADSHEET } from '../formats/formats';
import { loadTunes, readTune, type TuneFile, type TuneOptions } from '../formats/tune-file';
import { instrumentNamed, narrowed } from '../model/theory/instruments';
import { failureText, withFile } from '../storage/failure';
import { loadSettings, STAFF_KINDS, type Settings } from '../storage/settings';
import {
  addTuneOptions,
  asciiOption,
  chordStyleOption,
  exactOption,
  instrumentOption,
  outputChoice,
  outputOptions,
  staffOption,
  styleOption,
  vocabOption,
  type OutputFlags,
} from './options';
import { BAD_INPUT, BAD_USAGE, printMessage } from './report';
import { showStaff, type ShowFlags } from './show';

interface EditFlags extends OutputFlags, ShowFlags {
  readonly input?: string;
  readonly mic?: string | true;
  readonly range?: string;
  readonly style?: string;
  readonly exact?: boolean;
}

/** A leadsheet that does not exist yet, in a folder that does, is a new one. */
function isNew(path: string): boolean {
  if (isLink(path) || (isMusicName(path) && formatOf(path) !== LEADSHEET)) return false;
  return existsSync(dirname(path)) && !withFile(path, () => statSync(path, { throwIfNoEntry: false }));
}

/** A lone tune is read now, so that a bad one is refused before the screen changes. */
async function loadToEdit(path: string, options: TuneOptions): Promise<TuneFile> {
  const file = await loadTunes(path, options);
  const [tune, ...more] = file.tunes;
  if (!tune || more.length > 0) return file;
  const reading = readTune(file, tune);
  return { ...file, tunes: [{ ...tune, read: () => reading }] };
}

/** A range alone narrows the instrument that is remembered. Another instrument starts with all of its range. */
function chosenInstrument(
  { instrument, range }: EditFlags,
  program: Command,
  settings: Settings,
): Partial<Settings> {
  if (!instrument) return {};
  const name =
    program.getOptionValueSource('instrument') === 'implied' ? settings.instrument : instrument.name;
  if (range === undefined) return name === settings.instrument ? {} : { instrument: name, range };
  narrowed(instrumentNamed(name) ?? instrument, range);
  return { instrument: name, range: range || undefined };
}

/** In `--mic song.ls`, the word is a tune and not the microphone's name. */
function microphoneAndPaths(
  { mic }: EditFlags,
  paths: readonly string[],
): [string | undefined, readonly string[]] {
  if (typeof mic !== 'string') return [mic && '', paths];
  return isMusicName(mic) || isLink(mic) ? ['', [mic, ...paths]] : [mic, paths];
}

async function edit(named: readonly string[], flags: EditFlags, program: Command): Promise<void> {
  const [microphone, paths] = microphoneAndPaths(flags, named);
  if (!process.stdout.isTTY || !process.stdin.isTTY) {
    if (paths.length === 0)
      program.error('improvisor: the editor needs a terminal; name a file to print its staff', {
        exitCode: BAD_USAGE,
      });
    return showStaff(paths, flags);
  }
  const refusals: string[] = [];
  const files: (TuneFile | string)[] = [];
  for (const path of paths) {
    try {
      files.push(isNew(path) ? path : await loadToEdit(path, flags));
    } catch (error) {
      refusals.push(failureText(error));
    }
  }
  if (files.length === 0 && refusals.length > 0) {
    process.exitCode = BAD_INPUT;
    return refusals.forEach(printMessage);
  }

  const { settings, problem } = loadSettings();
  const { runEditor } = await import('../tui/session/run-editor');
  runEditor({
    files,
    // A keyboard that is named for this run is what R records, though a microphone is remembered.
    settings: microphone === undefined && flags.input === undefined ? settings : { ...settings, microphone },
    problems: [...refusals, ...(problem ? [problem] : [])],
    vocabFiles: flags.vocab ?? [],
    style: flags.style,
    exact: flags.exact,
    output: outputChoice(flags, settings),
    input: flags.input ?? settings.inputPort,
    chosen: {
      ...(flags.staff && { staff: flags.staff }),
      ...(flags.chordStyle && { chordStyle: flags.chordStyle }),
      ...chosenInstrument(flags, program, settings),
    },
    ascii: flags.ascii === true,
  });
}

/** An option may stand before the command's name too, if the command has it. */
function passOptionsOn(program: Command, command: Command): void {
  for (const [name, value] of Object.entries(program.opts())) {
    if (command.options.some((option) => option.attributeName() === name))
      command.setOptionValueWithSource(name, value, 'cli');
    else program.error(`error: ${command.name()} has no option '--${name}'`, { exitCode: BAD_USAGE });
  }
}

export function addEdit(program: Command): void {
  program.argument('[file...]', 'leadsheets to edit; one that does not exist yet is a new one');
  for (const option of [
    ...outputOptions(),
    vocabOption(),
    styleOption(),
    exactOption(),
    staffOption(STAFF_KINDS),
    chordStyleOption('written'),
    instrumentOption(),
    asciiOption(),
  ])
    program.addOption(option);
  addTuneOptions(program)
    .option('--input <name>', 'enter notes from the MIDI keyboard with this in its name')
    .option('--mic [name]', "record from the microphone with this in its name, or else from the system's own")
    .hook('preSubcommand', passOptionsOn)
    .helpCommand(true)
    .action(edit);
}
