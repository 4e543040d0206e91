import type { Command } from 'commander';
import { loadSettings } from '../storage/settings';
import { openOrStart, type OpenedFile } from '../storage/sheet-file';
import { Refusal } from '../model/refusal';
import { asciiOption, outputOptions, vocabOption, type OutputFlags } from './options';
import { outputChoice } from './output-choice';
import { BAD_USAGE, reportFailure } from './report';
import type { ShowFlags } from './show-staff';

interface EditFlags extends OutputFlags, ShowFlags {
  readonly input?: string;
}

async function edit(paths: readonly string[], flags: EditFlags, program: Command): Promise<void> {
  if (!process.stdout.isTTY || !process.stdin.isTTY) {
    if (paths.length === 0)
      program.error('improvisor: the editor needs a terminal; name a file to print its staff', {
        exitCode: BAD_USAGE,
      });
    return (await import('./show-staff')).showStaff(paths, flags);
  }
  const files: OpenedFile[] = [];
  const refusals: Refusal[] = [];
  for (const path of paths) {
    try {
      files.push(openOrStart(path));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
    }
  }
  if (files.length === 0 && refusals.length > 0) return refusals.forEach(reportFailure);

  const { settings, problem } = loadSettings();
  const { runEditor } = await import('../tui/session/run-editor');
  await runEditor({
    files,
    settings,
    problems: [...refusals.map(({ message }) => message), ...(problem ? [problem] : [])],
    vocabFiles: flags.vocab ?? [],
    output: outputChoice(flags, settings),
    input: flags.input ?? settings.inputPort,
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

/** The editor is what runs when no command is named. */
export function addEdit(program: Command): void {
  program.argument('[file...]', 'leadsheets to edit; one that does not exist yet is a new one');
  for (const option of [...outputOptions(), vocabOption(), asciiOption()]) program.addOption(option);
  program
    .option('--input <name>', 'enter notes from the MIDI keyboard with this in its name')
    .hook('preSubcommand', passOptionsOn)
    .helpCommand(true)
    .action(edit);
}
