// The running editor, which takes input, carries out effects and paints frames.
import { listMicrophones } from '../../audio/microphone/microphone-process';
import { openSound, type Sound } from '../../midi/live/sound';
import type { OutputChoice } from '../../midi/requests';
import { plainText } from '../../model/plain-text';
import { failureText } from '../../storage/failure';
import { removeRecovery, type Recovered } from '../../storage/recovery';
import { changeSettings } from '../../storage/settings';
import { openPorts } from '../commands/dialogs/ports';
import { keepTake } from '../commands/keep-take';
import { respond } from '../commands/respond';
import { Screen } from '../components/screen';
import { documentsOf } from '../editor/documents';
import { say } from '../editor/editor';
import { withGraphics } from '../editor/graphics';
import { hear } from '../editor/hear';
import { playedStyle, playRequest, stopPlaying } from '../editor/playback';
import { perform } from '../editor/settle';
import type { Action, Editor, Effect, SoundEffect } from '../editor/state';
import { unenteredText } from '../editor/unentered';
import type { Input } from '../terminal/input';
import type { Terminal } from '../terminal/terminal';
import { Engravings } from './engravings';
import { Exports } from './exporting';
import { FileWatch, withGoneFilesMarked } from './file-watch';
import { startQuestions } from './first-start';
import { failure, type Host } from './host';
import { importTunes } from './importing';
import { LibraryScan } from './library-scan';
import { Microphones } from './microphone';
import { browse, open, reload } from './opening';
import { notEntered, RecoveryKeeper, withRecovered } from './recovery-keeper';
import { save } from './saving';
import { keepUnsavedSet, saveSetFile, showSetTune } from './sets';
import { changeVocabulary } from './vocabulary';

function play(editor: Editor, sound: Sound, microphones: Microphones): Editor {
  const { playback } = editor;
  const request = playRequest(editor);
  if (playback?.isReplay || request.recording === 'microphone') sound.stop();
  if (request.recording === 'microphone')
    return microphones.record(editor, (onBand) => sound.play(request, onBand));
  const interrupted = microphones.interrupt(editor);
  if (playback?.isReplay) microphones.replay();
  else sound.play(request);
  return interrupted;
}

function makeSound(
  host: Host,
  editor: Editor,
  sound: Sound,
  microphones: Microphones,
  effect: SoundEffect,
): Editor {
  switch (effect.type) {
    case 'play':
      return play(editor, sound, microphones);
    case 'stop':
      sound.stop();
      return microphones.closeTuner(microphones.interrupt(editor));
    case 'open-tuner':
      return microphones.open(editor);
    case 'close-tuner':
      return microphones.closeTuner(editor);
    case 'save-take':
      return microphones.save(editor, effect);
    case 'audition':
      sound.audition(effect.request);
      return editor;
    case 'choose-output':
      sound.chooseOutput(effect.choice);
      return editor;
    case 'choose-input':
      sound.chooseInput(effect.name);
      return editor;
    case 'list-ports': {
      const { show = openPorts } = effect;
      const shown = Promise.all([sound.listPorts(), listMicrophones()]).then((lists) =>
        host.change((now) => show(now, ...lists)),
      );
      // Keys that are typed ahead are meant for the list, unless a dialog is open already.
      if (!editor.dialog) host.holdKeys(shown);
      return editor;
    }
  }
}

export interface Surroundings {
  readonly terminal: Terminal;
  readonly vocabFiles: readonly string[];
  readonly recoveries: readonly Recovered[];
}

/** Quitting, and closing from the palette, must know of every file that has gone, even where none can be watched. */
const KEYS_TO_LEAVE = ['control-q', ':'];

/** This is the only place where the editor's state changes. */
export class Session implements Host {
  private readonly screen = new Screen();
  private sound?: Sound;
  private isEnding = false;
  private held?: Input[];
  private readonly exports = new Exports(this);
  private readonly recovery = new RecoveryKeeper(this);
  private readonly engravings = new Engravings(this);
  private readonly library = new LibraryScan();
  private readonly microphones = new Microphones(this);
  private readonly watch = new FileWatch(this);

  constructor(
    public editor: Editor,
    private readonly surroundings: Surroundings,
  ) {}

  startSound(output: OutputChoice, input: string | undefined): void {
    this.sound = openSound(output, this.editor.vocabulary, this.editor.styles, (event) => {
      if (event.type !== 'recorded') this.change((editor) => hear(editor, event));
      else if (event.take.source === 'microphone') this.microphones.finish(event.take);
      else this.change((editor) => keepTake(editor, event.take));
    });
    this.sound.chooseInput(input);
    this.sound.expect(() => playRequest(this.editor));
  }

  change(action: Action): void {
    this.step((editor) => perform(editor, action));
    this.paint();
  }

  holdKeys(work: Promise<void>): void {
    const held = (this.held ??= []);
    void work.finally(() => {
      this.held = undefined;
      this.take(held.splice(0));
    });
  }

  /** Keys that arrive together share one paint. */
  take(inputs: readonly Input[]): void {
    // The terminal's answers about pictures arrive among the keys.
    const graphics = this.engravings.problem ?? this.surroundings.terminal.graphics;
    this.editor = perform(this.editor, (editor) => withGraphics(editor, graphics));
    inputs.forEach((input, index) => {
      if (this.held) return void this.held.push(input);
      // A click is aimed at what the inputs before it have put on the screen.
      if (index > 0 && input.type === 'mouse' && input.action === 'press') this.paint();
      if (input.type === 'key' && KEYS_TO_LEAVE.includes(input.key))
        this.editor = withGoneFilesMarked(this.editor);
      if (!this.isEnding)
        this.step((editor) => respond(editor, input, this.screen.actionAt, this.soundFirst));
    });
    this.paint();
  }

  paint(): void {
    const { terminal } = this.surroundings;
    terminal.paint(
      this.engravings.draw((pictureOf) => this.screen.draw(this.editor, terminal.look, pictureOf)),
    );
  }

  /** Gives the terminal back to the shell and stops, silent and with unsaved work kept. */
  suspend(): void {
    this.change(stopPlaying);
    this.recovery.write(this.editor);
    this.surroundings.terminal.leave();
    // By then the order to stop playing has gone out.
    setImmediate(() => process.kill(process.pid, 'SIGSTOP'));
  }

  /** The shell may have changed the terminal's modes while the editor was stopped, so all of them are set again. */
  resume(): void {
    const { terminal } = this.surroundings;
    if (this.isEnding) return;
    terminal.leave();
    terminal.enter();
    this.change((editor) => ({ ...editor, size: terminal.size }));
  }

  /** Ends after a signal or a crash, keeping any unsaved work. */
  async abandon(status: number, ...reasons: string[]): Promise<void> {
    const kept = this.isEnding
      ? []
      : [...this.recovery.writeAtEnd(withGoneFilesMarked(this.editor)), ...keepUnsavedSet(this.editor)];
    await this.end(status, [...reasons, ...kept]);
  }

  crash(error: unknown): void {
    void this.abandon(1, failureText(error));
  }

  private async end(status: number, lastWords: readonly string[]): Promise<void> {
    const tell = (line: string): void => void process.stderr.write(`improvisor: ${plainText(line)}\n`);
    this.isEnding = true;
    this.surroundings.terminal.leave();
    lastWords.forEach(tell);
    const sheets = documentsOf(this.editor).map(({ draft }) => draft.sheet);
    await this.sound?.close();
    await this.microphones.finished();
    // A take that was being recorded arrives only now.
    if (documentsOf(this.editor).some(({ draft }) => !sheets.includes(draft.sheet)))
      this.recovery.writeAtEnd(withGoneFilesMarked(this.editor)).forEach(tell);
    process.exit(status);
  }

  private async quit(): Promise<void> {
    this.isEnding = true;
    this.recovery.clear();
    if (this.exports.isBusy) await this.exports.finished();
    const typed = unenteredText(this.editor);
    await this.end(0, typed ? [notEntered(typed)] : []);
  }

  /** An entered note sounds before the page is laid out, since the layout is the slowest part of a key. */
  private readonly soundFirst: Action = (editor) => {
    const [effect, ...effects] = editor.effects;
    if (effect?.type !== 'audition') return editor;
    this.sound?.audition(effect.request);
    return { ...editor, effects };
  };

  private step(action: Action): void {
    const before = this.editor;
    this.apply(action);
    for (let [effect, ...rest] = this.editor.effects; effect; [effect, ...rest] = this.editor.effects) {
      const asked = effect;
      this.editor = { ...this.editor, effects: rest };
      this.apply((editor) => perform(editor, () => this.carryOut(editor, asked)));
    }
    if (this.isEnding) return;
    const { playback, document, practice } = this.editor;
    const hasChanged =
      document.draft.sheet !== before.document.draft.sheet ||
      practice !== before.practice ||
      playedStyle(this.editor) !== playedStyle(before);
    if (this.editor.vocabulary !== before.vocabulary) this.sound?.useVocabulary(this.editor.vocabulary);
    if (playback && hasChanged) this.sound?.update(playRequest(this.editor));
    else if (hasChanged) this.sound?.expect(() => playRequest(this.editor));
    this.recovery.notice();
    this.watch.follow();
  }

  private apply(action: Action): void {
    try {
      this.editor = action(this.editor);
    } catch (error) {
      this.editor = failure(error)(this.editor);
    }
  }

  private carryOut(editor: Editor, effect: Effect): Editor {
    const { terminal, vocabFiles, recoveries } = this.surroundings;
    switch (effect.type) {
      case 'open':
        return open(this, editor, effect.path, effect.tune);
      case 'browse':
        return browse(this, this.library, editor, effect.folder);
      case 'import':
        return importTunes(this, editor, effect);
      case 'first-start':
        return startQuestions(editor);
      case 'reload':
        return reload(editor);
      case 'save':
        return save(editor, effect);
      case 'export':
        return this.exports.export(editor, effect);
      case 'show-set-tune':
        return showSetTune(editor, effect);
      case 'save-set':
        return saveSetFile(editor, effect);
      case 'books':
        return this.exports.books(editor, effect);
      case 'print':
        return this.exports.print(editor, effect.options, effect.sheet);
      case 'save-item':
      case 'mark-item':
      case 'tag-item':
      case 'replace-item':
      case 'rename-item':
      case 'delete-item':
        return changeVocabulary(editor, effect, vocabFiles);
      case 'recover': {
        const recovered = withGoneFilesMarked(withRecovered(editor, recoveries));
        // The old files go only once this run has its own.
        if (!this.recovery.write(recovered))
          recoveries.forEach(({ recoveryPath }) => removeRecovery(recoveryPath));
        return recovered;
      }
      case 'discard-recovery':
        recoveries.forEach(({ recoveryPath }) => removeRecovery(recoveryPath));
        return editor;
      case 'remember':
        changeSettings(() => effect.settings);
        return editor;
      case 'repaint':
        terminal.forget();
        return editor;
      case 'quit':
        void this.quit();
        return say(editor, 'finishing the export…');
      default:
        return this.sound ? makeSound(this, editor, this.sound, this.microphones, effect) : editor;
    }
  }
}
