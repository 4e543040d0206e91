// The `listen` command, which hears the notes of a recording, and can write them down over a tune.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { MOST_TAKE_MINUTES } from '../model/listening/heard-note';
import {
  addTuneOptions,
  asciiOption,
  exactOption,
  instrumentOption,
  partList,
  seedOption,
  styleOption,
  vocabOption,
  wholeNumber,
  widthOption,
} from './options';
import { addPracticeOptions } from './practice-options';
import type { ListenFlags } from './take-down';

/** The options that mean something without a tune. */
const WITHOUT_TUNE = ['instrument', 'range', 'json', 'width', 'ascii'];

function seconds(text: string): number {
  const value = /^[-+]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
  if (Math.abs(value) <= 60 * MOST_TAKE_MINUTES) return value;
  throw new InvalidArgumentError('It takes a number of seconds, such as 4.5.');
}

async function listen(path: string, flags: ListenFlags, command: Command): Promise<void> {
  const needsTune = command.options.find(
    (option) =>
      !WITHOUT_TUNE.includes(option.attributeName()) &&
      command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (flags.over === undefined && needsTune) command.error(`error: ${needsTune.long} needs --over TUNE`);
  if (flags.output === '') command.error('error: -o needs a name');
  const { printHeard, takeDown } = await import('./take-down');
  await (flags.over === undefined ? printHeard(path, flags) : takeDown(path, flags.over, flags));
}

export function addListen(program: Command): void {
  const command = program
    .command('listen')
    .description('hear the notes of a recording, or write it down over a tune and review it')
    .argument('<file>', 'one player, in WAV, FLAC, MP3 or Ogg, or in M4A if ffmpeg is installed')
    .addOption(instrumentOption())
    .addOption(
      new Option('--json', 'print the notes in seconds, at the pitch that sounded').conflicts('over'),
    )
    .addOption(widthOption())
    .addOption(asciiOption())
    .optionsGroup('Writing a take down:')
    .option('--over <tune>', 'the tune whose track, from export with --count-in, was played to')
    .option('-o, --output <file>', 'write the tune with the new choruses to this leadsheet')
    .option(
      '--start <seconds>',
      'where the count-in starts in the recording, if the band cannot be heard; negative if before it',
      seconds,
    )
    .action(listen);
  addTuneOptions(command).addOption(vocabOption());
  addPracticeOptions(command.optionsGroup('The options that export was given for the track:'))
    .option('--transpose <n>', 'move everything by semitones', wholeNumber(-127, 127))
    .option('--parts <list>', 'only these parts, such as 2 or 1,3-4; none leaves the chords', partList)
    .option('--no-band', 'the melody alone')
    .addOption(styleOption())
    .addOption(seedOption())
    .addOption(exactOption())
    .optionsGroup('Options:');
}
