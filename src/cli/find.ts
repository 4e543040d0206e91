// The `find` command, which searches the library by title or by changes.
import { InvalidArgumentError, type Command } from 'commander';
import { asciiJson, plainText } from '../model/plain-text';
import { progressionFinder, type Occurrence } from '../model/search/progression';
import { titleSearch } from '../model/search/titles';
import { unlessRefused } from '../storage/failure';
import { Libraries, libraryFolder, type LibraryTune } from '../storage/library';
import { shortPath } from '../storage/places';
import { textWidth } from '../tui/terminal/glyphs';
import { printMessage, withProgress } from './report';

interface FindFlags {
  readonly changes?: ReturnType<typeof progressionFinder>;
  readonly json?: boolean;
}

interface Finding {
  readonly tune: LibraryTune;
  readonly places?: readonly Occurrence[];
}

const WIDEST_COLUMN = 36;

function asJson(findings: readonly Finding[]): string {
  const rows = findings.map(({ tune: { title, composer, path }, places }) =>
    asciiJson({
      title,
      composer,
      path,
      matches: places?.map(({ bar, chords }) => ({ bar: bar + 1, chords })),
    }),
  );
  return rows.length === 0 ? '[]\n' : `[\n  ${rows.join(',\n  ')}\n]\n`;
}

/** 'bars 5, 21: Am7b5 D7 Gm6', with the chords of the first. */
function placesText(places: readonly Occurrence[]): string {
  const bars = [...new Set(places.map(({ bar }) => bar + 1))];
  return `${bars.length > 1 ? 'bars' : 'bar'} ${bars.join(', ')}: ${places[0]?.chords.join(' ')}`;
}

function asLines(findings: readonly Finding[]): string {
  const rows = findings.map(({ tune, places }) =>
    [tune.title, tune.composer, ...(places ? [placesText(places)] : []), shortPath(tune.path)].map(plainText),
  );
  const widths = rows[0]?.map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((widest, row) => Math.max(widest, textWidth(row[column] ?? '')), 0),
    ),
  );
  const padded = (text: string, column: number): string =>
    text + ' '.repeat(Math.max(0, (widths?.[column] ?? 0) - textWidth(text)));
  return rows.map((row) => `${row.map(padded).join('  ').trimEnd()}\n`).join('');
}

function find(words: readonly string[], { changes, json }: FindFlags): void {
  const all = withProgress(new Libraries().scan());
  const named = titleSearch(
    all,
    all.map(({ key }) => key),
  )(words.join(' '));
  for (const { problem } of named) if (problem) printMessage(problem);
  const findings = named
    .filter(({ problem }) => !problem)
    .map((tune) => ({ tune, places: changes?.(tune.changes) }))
    .filter(({ places }) => places?.length !== 0);
  process.stdout.write(json ? asJson(findings) : asLines(findings));
  if (findings.length === 0 && !json)
    printMessage(`no tune matches; "improvisor import" adds to ${shortPath(libraryFolder())}`);
}

function progression(text: string): FindFlags['changes'] {
  return unlessRefused(
    () => progressionFinder(text),
    (reason) => {
      throw new InvalidArgumentError(`It takes chords, as in "Dm7b5 G7 Cm": ${reason}.`);
    },
  );
}

export function addFind(program: Command): void {
  program
    .command('find')
    .description('list the tunes of your library, the standards and the bundled ones')
    .argument('[words...]', 'some of the title or the composer')
    .option('--changes <chords>', 'only those with this progression, in any key: "Dm7b5 G7 Cm"', progression)
    .option('--json', 'print a JSON array')
    .action(find);
}
