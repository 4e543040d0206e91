import { InvalidArgumentError, Option, type Command } from 'commander';
import { formatOf, FORMATS, PAPERS, type ExportOptions, type FormatName } from '../formats/formats';
import { MOST_PARTS } from '../model/leadsheet/leadsheet';
import { vocabOption, wholeNumber } from './options';

export interface ExportFlags extends ExportOptions {
  readonly output?: string;
  readonly to?: FormatName;
  readonly outDir?: string;
  readonly vocab?: readonly string[];
}

const NAMES = FORMATS.map(({ name }) => name);

/** Reads '1,3-4' as the indices 0, 2 and 3. */
function partList(text: string): number[] {
  if (text === 'none') return [];
  const indices = text.split(',').flatMap((range) => {
    const [, from, to = from] = /^ *(\d+)(?:-(\d+))? *$/.exec(range) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (first >= 1 && last >= first && last <= MOST_PARTS)
      return Array.from({ length: last - first + 1 }, (_, step) => first - 1 + step);
    throw new InvalidArgumentError('It takes part numbers from 1, such as 2 or 1,3-4, or the word none.');
  });
  return [...new Set(indices)];
}

/** The format that the flags ask for, if they go together. */
function chooseFormat(
  files: readonly string[],
  { output, to, outDir }: ExportFlags,
  command: Command,
): FormatName {
  const misuse: (message: string) => never = (message) => command.error(`error: ${message}`);
  if (output === '' || outDir === '') misuse('-o and --out-dir need a name');
  if (output !== undefined) {
    const format = formatOf(output) ?? to;
    if (files.length > 1) misuse('-o takes one leadsheet; for several, use --to FORMAT --out-dir DIR');
    if (!format) misuse(`cannot tell the format of ${output}; end its name in one of ${NAMES.join(', ')}`);
    if (to && to !== format) misuse(`--to ${to} does not match the name ${output}`);
    return format;
  }
  if (!to) misuse('say what to write, with -o FILE or --to FORMAT');
  if (outDir !== undefined) return to;
  if (!FORMATS.some(({ name, isText }) => name === to && isText))
    misuse(`${to} is not text, so it needs -o FILE or --out-dir DIR`);
  // JSON comes one sheet to a line. The others would run together into a broken file.
  if (files.length > 1 && to !== 'json') misuse(`several ${to} files need --out-dir DIR`);
  return to;
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('write leadsheets in another format')
    .argument('<file...>', 'the leadsheets')
    .addOption(
      new Option('-o, --output <file>', 'write this file; its extension gives the format').conflicts(
        'outDir',
      ),
    )
    .addOption(
      new Option('--to <format>', 'write this format, to standard output if it is text').choices(NAMES),
    )
    .option('--out-dir <dir>', 'write NAME.FORMAT for each leadsheet in this folder')
    .option(
      '--transpose <n>',
      'move everything by semitones: 2 for B-flat, 9 for E-flat horns',
      wholeNumber(-127, 127),
      0,
    )
    .option('--parts <list>', 'only these parts, such as 2 or 1,3-4; none leaves the chords', partList)
    .addOption(new Option('--paper <size>', 'paper for pdf, svg and musicxml').choices(PAPERS).default('a4'))
    .option('--colors', 'colour notes by their role in the chord', false)
    .option('--no-band', 'the melody alone in mid and wav')
    .addOption(vocabOption())
    .addHelpText(
      'after',
      `\nFormats:\n${FORMATS.map(({ name, description }) => `  ${name.padEnd(10)}${description}`).join('\n')}`,
    )
    .action(async (files: string[], flags: ExportFlags, command: Command) => {
      const format = chooseFormat(files, flags, command);
      const { exportFiles } = await import('./export-files');
      await exportFiles(files, format, flags);
    });
}
