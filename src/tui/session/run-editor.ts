// Starts the editor: opens its files, takes over the terminal and listens for keys and signals.
import { constants } from 'node:os';
import { resolve } from 'node:path';
import type { TuneFile } from '../../formats/tune-file';
import type { OutputChoice } from '../../midi/requests';
import { findRecoveries, type Recovered } from '../../storage/recovery';
import type { Settings } from '../../storage/settings';
import { loadStyles } from '../../storage/styles';
import { builtInDefinitions, loadVocabulary } from '../../storage/vocabulary';
import { newDocument } from '../editor/document';
import { blankSheet, documentsOf, switchTo } from '../editor/documents';
import { attempt, newEditor, remember, say } from '../editor/editor';
import { explainFallback } from '../editor/graphics';
import { perform } from '../editor/settle';
import type { Editor } from '../editor/state';
import { InputDecoder, marksPastes } from '../terminal/decoder';
import { NO_ANSWER } from '../terminal/graphics';
import { lookOf } from '../terminal/style';
import { Terminal } from '../terminal/terminal';
import { hasPrinter } from './background';
import { startQuestions, withFirstHint } from './first-start';
import { noteRecent, withOpened, withProblems, withTunes } from './opening';
import { offerRecovery } from './recovery-keeper';
import { Session } from './session';
import { openStartScreen } from './start-screen';

export interface Start {
  /** A path stands for a leadsheet that does not exist yet. */
  readonly files: readonly (TuneFile | string)[];
  readonly settings: Settings;
  /** What has gone wrong so far without stopping the editor. */
  readonly problems: readonly string[];
  readonly vocabFiles: readonly string[];
  /** A name or a file, from the command line. */
  readonly style?: string;
  /** Whether playing starts on the grid. */
  readonly exact?: boolean;
  readonly output: OutputChoice;
  readonly input?: string;
  /** What the command line chose, to be remembered. */
  readonly chosen: Partial<Settings>;
  readonly ascii: boolean;
}

/** After so many milliseconds, the user is told that the terminal has not answered. Nothing waits for it. */
const TIME_TO_ANSWER = 1000;

function readKeys(session: Session, terminal: Terminal): void {
  const arePastesMarked = marksPastes(process.platform, process.versions.node);
  const decoder = new InputDecoder((reply) => terminal.takeReply(reply), arePastesMarked);
  let timer: NodeJS.Timeout | undefined;
  process.stdin.setEncoding('utf8').on('data', (chunk: string) => {
    clearTimeout(timer);
    session.take(decoder.read(chunk).map((input) => terminal.inCells(input)));
    if (decoder.patience !== undefined)
      timer = setTimeout(() => session.take(decoder.flush()), decoder.patience);
  });
}

/** However the editor ends, unsaved work is kept and the terminal restored. */
function guard(session: Session, terminal: Terminal): void {
  const hangUp = (): void => void session.abandon(128 + constants.signals.SIGHUP);

  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const) {
    process.on(signal, () => void session.abandon(128 + constants.signals[signal]));
  }
  process.on('uncaughtException', (error) => session.crash(error)).on('exit', () => terminal.leave());
  process.on('SIGTSTP', () => session.suspend()).on('SIGCONT', () => session.resume());
  process.stdin.on('end', hangUp).on('error', hangUp);
  process.stdout.removeAllListeners('error').on('error', hangUp);
}

function opening(editor: Editor, files: Start['files']): { opened: Editor; problems: string[] } {
  const problems: string[] = [];
  const all = files.reduce((now, file) => {
    if (typeof file === 'string') return withOpened(now, blankSheet(now.settings), { path: resolve(file) });
    if (file.tunes.length > 1) return now;
    const opened = attempt(now, (each) => withTunes(each, file));
    if (!opened.message?.isProblem) return opened;
    problems.push(opened.message.text);
    return { ...opened, message: undefined };
  }, editor);
  const playlists = files.filter((file) => typeof file !== 'string').filter(({ tunes }) => tunes.length > 1);
  const shown = switchTo(all, documentsOf(all)[0]?.id);
  const first = playlists.length > 0 ? withTunes(shown, ...playlists) : shown;
  const hint = 'a new leadsheet; Tab to type its chords, p for title and key';
  return { opened: typeof files[0] === 'string' ? say(first, hint) : first, problems };
}

/** What stands in front at the start. Unsaved work matters more than the questions, which then wait for the next start. */
function greeting(
  session: Session,
  editor: Editor,
  files: Start['files'],
  recoveries: readonly Recovered[],
): Editor {
  const shown = files.length === 0 ? openStartScreen(session, editor) : editor;
  if (recoveries.length > 0) return offerRecovery(shown, recoveries);
  if (files.length === 0) return editor.settings.isNewUser ? startQuestions(shown) : shown;
  return files.some((file) => typeof file !== 'string' && file.path) ? withFirstHint(shown) : shown;
}

/** Shows the first frame, and then loads the licks, the styles and the sound before it takes a key. */
export function runEditor(start: Start): void {
  const { files, settings, problems, vocabFiles, output, input, chosen, ascii } = start;
  const terminal = new Terminal(lookOf(ascii));
  // A wrong --vocab or --style has to be refused while there is still an ordinary screen to say so on.
  const given = vocabFiles.length > 0 ? loadVocabulary(vocabFiles) : undefined;
  const givenStyles = start.style === undefined ? undefined : loadStyles(start.style);
  const { found: recoveries, problems: unrecovered } = findRecoveries();
  const blank = newEditor({
    document: newDocument(0, blankSheet({ ...settings, ...chosen })),
    vocabulary: given?.vocabulary ?? builtInDefinitions(),
    settings,
    size: terminal.size,
    take: Date.now() % 2 ** 31,
  });
  const { opened, problems: unopened } = opening(
    Object.keys(chosen).length > 0 ? remember(blank, chosen) : blank,
    files,
  );
  const session = new Session(
    perform(blank, () => opened),
    { terminal, vocabFiles, recoveries },
  );
  guard(session, terminal);
  try {
    terminal.enter();
    session.change((editor) => greeting(session, editor, files, recoveries));

    const { vocabulary, problems: unread } = given ?? loadVocabulary([]);
    const { styles, chosen: givenStyle, problems: unplayed } = givenStyles ?? loadStyles();
    session.change((editor) => {
      const noted = files.reduceRight(
        (now, file) => (typeof file === 'string' || !file.path ? now : noteRecent(now, resolve(file.path))),
        editor,
      );
      const practice = { ...noted.practice, exact: start.exact };
      const all = [...problems, ...unopened, ...unread, ...unplayed, ...unrecovered];
      return withProblems(
        { ...noted, practice, vocabulary, styles, givenStyle, hasPrinter: hasPrinter(), size: terminal.size },
        all,
      );
    });
    session.startSound(output, input);
    process.stdout.on('resize', () => {
      terminal.noticeResize();
      session.change((editor) => ({ ...editor, size: terminal.size }));
    });
    readKeys(session, terminal);
    setTimeout(
      () => session.editor.graphics === NO_ANSWER && session.change(explainFallback),
      TIME_TO_ANSWER,
    );
  } catch (error) {
    session.crash(error);
  }
}
