// The `review` command, which reviews the solos in a file or those of a whole class.
import { Option, type Command } from 'commander';
import { formatOf, PDF } from '../formats/formats';
import { loadTunes, tuneName, type TuneOptions } from '../formats/tune-file';
import { instrumentTitle } from '../model/describe/describe';
import { CONCERT } from '../model/theory/instruments';
import { partOf, type Leadsheet } from '../model/leadsheet/leadsheet';
import { asciiJson } from '../model/plain-text';
import { remarkOn, type Remark } from '../model/review/remark';
import { NO_NOTES, reviewSheet, type Review } from '../model/review/review';
import { rulesOfThumb, type RulesOfThumb } from '../model/review/rules';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { printClass, printNotice, printReview, printRules, type Homework } from '../tui/staff/print-review';
import { printHeading } from '../tui/staff/print-staff';
import { lookOf } from '../tui/terminal/style';
import { HandBack, type HandBackFlags } from './hand-back';
import { forEachTune, openVocabulary } from './open';
import {
  addTuneOptions,
  asciiOption,
  instrumentOption,
  terminalWidth,
  vocabOption,
  widthOption,
} from './options';
import { paperOption } from './output';
import { forEachFile, print } from './report';

interface ReviewFlags extends TuneOptions, HandBackFlags {
  readonly json?: boolean;
  readonly rules?: boolean;
  readonly width?: number;
  readonly ascii?: boolean;
  readonly vocab?: readonly string[];
}

interface ReviewedTune {
  readonly file: string;
  /** As the player reads it. */
  readonly sheet: Leadsheet;
  readonly parts: readonly (Review & { readonly part: number; readonly rules?: RulesOfThumb })[];
}

function reviewTune(
  vocabulary: Vocabulary,
  file: string,
  concert: Leadsheet,
  flags: ReviewFlags,
): ReviewedTune {
  const { sheet, reviews } = reviewSheet(vocabulary, concert, flags.instrument);
  const parts = reviews.map((each) =>
    flags.rules ? { ...each, rules: rulesOfThumb(vocabulary, sheet, each.part) } : each,
  );
  return { file, sheet, parts };
}

function jsonOf({ file, sheet, parts }: ReviewedTune): string {
  const plain = (remarks: readonly Remark[]): unknown[] =>
    remarks.map(({ kind, bars, text }) => ({ kind, bars, text }));
  const rounded = (figure: number): number => Number(figure.toFixed(2));
  const takeOf = (part: number, playing: readonly Remark[], differences: readonly Remark[]): object => {
    const { source, tempo, lagMs, swingRatio, cents } = partOf(sheet, part).playing ?? {};
    const take = { source, tempo, lagMs, swingRatio, cents };
    return source ? { playing: plain(playing), differences: plain(differences), take } : {};
  };
  return asciiJson({
    file,
    title: sheet.title,
    notices: parts.length === 0 ? [NO_NOTES] : [],
    parts: parts.map(
      ({ part, name, notices, strengths, workOn, uses, playing, differences, figures, rules }) => ({
        name,
        notices,
        strengths: plain(strengths),
        workOn: plain(workOn),
        uses: plain(uses),
        ...takeOf(part, playing, differences),
        figures: Object.fromEntries(Object.entries(figures).map(([key, figure]) => [key, rounded(figure)])),
        rules:
          rules && plain(rules.remarks.map(({ kind, span, text }) => remarkOn(sheet, kind, [span], text))),
      }),
    ),
  });
}

async function reviewFiles(paths: readonly string[], flags: ReviewFlags, command: Command): Promise<void> {
  const { output, outDir } = flags;
  if (output !== undefined && formatOf(output) !== PDF)
    command.error('error: a review is handed back as a PDF, so the name after -o must end in .pdf');
  if (outDir === '') command.error('error: --out-dir needs a name');
  const { json, width = terminalWidth(), instrument = CONCERT, ascii = false, vocab } = flags;
  const vocabulary = openVocabulary(vocab);
  const handBack = (output ?? outDir) === undefined ? undefined : new HandBack(paths, flags, vocabulary);
  const page = { width, look: lookOf(ascii), player: instrumentTitle(instrument) };
  const textOf = ({ file, sheet, parts }: ReviewedTune, isInClass: boolean): string[] => [
    ...(isInClass ? [printNotice(file, page)] : []),
    printHeading(sheet, page),
    ...(parts.length === 0 ? ['\n', printNotice(NO_NOTES, page)] : []),
    ...parts.flatMap((part) => [
      ...printReview(part, page),
      ...(part.rules ? printRules(sheet, part.rules, page) : []),
    ]),
    ...(isInClass ? ['\n\n'] : []),
  ];
  const homework: Homework[] = [];
  for (const path of paths) {
    const before = homework.length;
    await forEachFile([path], async () => {
      const file = await loadTunes(path, { tune: flags.tune, track: flags.track });
      await forEachTune(
        file,
        async ({ sheet }, tune) => {
          const reviewed = reviewTune(vocabulary, tuneName(file, tune), sheet, flags);
          homework.push({ file: reviewed.file, reviews: reviewed.parts });
          if (json) await print([`${jsonOf(reviewed)}\n`]);
          else if (!handBack) await print(textOf(reviewed, paths.length > 1 || file.tunes.length > 1));
          await handBack?.add(file, tune, reviewed.sheet);
        },
        vocab,
      );
    });
    if (homework.length === before) homework.push({ file: path });
  }
  await handBack?.finish();
  if (!json && homework.length > 1) await print(printClass(homework, page));
}

export function addReview(program: Command): void {
  addTuneOptions(program.command('review'))
    .description('say what is good in a solo and what to work on, for one file or a class')
    .argument('<files...>', 'leadsheets, or tunes to import')
    .addOption(instrumentOption())
    .option('--json', 'print a line of JSON for each tune')
    .option('--rules', 'also list every wide leap, repeated note, long stretch and outside note')
    .addOption(
      new Option(
        '-o, --output <file>',
        'write one PDF of the music with the remarks at their bars',
      ).conflicts('outDir'),
    )
    .option('--out-dir <dir>', 'write such a PDF for each file in this folder')
    .addOption(paperOption())
    .option('--colors', 'in the PDF, colour notes by their role in the chord', false)
    .addOption(widthOption())
    .addOption(asciiOption())
    .addOption(vocabOption())
    .action(reviewFiles);
}
