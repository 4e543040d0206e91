// Carries out what the editor asks of the microphone: the tuner, a take, and hearing or saving that take.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { LISTENING_FAILED, MicrophoneProcess } from '../../audio/microphone/microphone-process';
import type { HeardTake, MicrophoneEvent, MicrophoneOrder } from '../../audio/microphone/orders';
import type { BandNews } from '../../midi/requests';
import type { Take } from '../../model/take/take';
import { fullPath, shortPath } from '../../storage/places';
import { keepTake } from '../commands/keep-take';
import { ask, say, warn } from '../editor/editor';
import { hear } from '../editor/hear';
import { instrumentOf } from '../editor/instrument';
import { confirm } from '../editor/picker';
import { stopPlaying } from '../editor/playback';
import type { Editor, OpenMicrophone, SaveTakeEffect } from '../editor/state';
import { replayPlayhead } from '../editor/takes';
import { progress, type Host } from './host';
import { withCopy } from './saving';

const WRITING_DOWN = 'writing the take down';

/** A take from when the microphone is asked for until its notes are in the leadsheet. */
interface TakeUnderWay {
  /** Until sound comes from the microphone, the band waits. */
  startBand?: (onBand: (news: BandNews) => void) => void;
  /** What the band played, once it has stopped. */
  played?: Take;
  problem?: string;
}

export class Microphones {
  /** It runs only while the microphone is open or a take's sound is kept. */
  private process?: MicrophoneProcess;
  private take?: TakeUnderWay;
  private isReplaying = false;
  private savingTo?: string;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly host: Host) {}

  open(editor: Editor): Editor {
    this.send({ type: 'open', name: editor.settings.microphone ?? '' });
    return { ...editor, microphone: editor.microphone ?? { name: '' } };
  }

  record(editor: Editor, startBand: TakeUnderWay['startBand']): Editor {
    this.stopReplay();
    this.take = { startBand };
    return this.open(editor);
  }

  replay(): void {
    this.isReplaying = true;
    this.send({ type: 'replay' });
  }

  /** Before the band starts or stops. A take that has begun is written down when the band says what it played. */
  interrupt(editor: Editor): Editor {
    this.stopReplay();
    // The microphone does not wait for that, since the editor may be about to be suspended.
    if (this.take) this.process?.send({ type: 'close' });
    if (!this.take?.startBand) return editor;
    this.take = undefined;
    return this.closeTuner({ ...editor, awaitedTake: undefined });
  }

  closeTuner(editor: Editor): Editor {
    if (this.take || !editor.microphone) return editor;
    this.send({ type: 'close' });
    this.endIfIdle({ ...editor, microphone: undefined });
    return { ...editor, microphone: undefined };
  }

  /** The band has stopped. */
  finish(played: Take): void {
    if (!this.take) return;
    this.take.played = played;
    if (!this.process) return this.keep({ notes: [], isDelayKnown: false });
    this.send({ type: 'finish' });
    this.host.change((editor) => say(editor, `${WRITING_DOWN}…`));
  }

  save(editor: Editor, effect: SaveTakeEffect): Editor {
    const path = fullPath(effect.path);
    if (this.savingTo) return warn(editor, `${basename(this.savingTo)} is still being written`);
    if (!effect.agreed && existsSync(path)) {
      return confirm(editor, 'Overwrite?', `${basename(path)} already exists. Overwrite it?`, [
        { key: 'y', label: 'Overwrite', action: (now) => ask(now, { ...effect, agreed: true }) },
      ]);
    }
    this.savingTo = path;
    this.send({ type: 'save', path });
    return say(editor, 'saving the take…');
  }

  /** Resolves when no take is left to write down or to save. The band must have been stopped. */
  async finished(): Promise<void> {
    while (this.take?.played || this.savingTo)
      await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  private stopReplay(): void {
    if (this.isReplaying) this.send({ type: 'stop-replay' });
    this.isReplaying = false;
  }

  private send(order: MicrophoneOrder): void {
    this.process ??= new MicrophoneProcess(
      (event) => this.hear(event),
      () => this.crash(),
    );
    this.process.send(order);
  }

  private endIfIdle({ microphone, lastTake }: Editor): void {
    if (microphone || lastTake || this.take || this.savingTo) return;
    this.process?.end();
    this.process = undefined;
  }

  private hear(event: MicrophoneEvent): void {
    this.respondTo(event);
    this.endIfIdle(this.host.editor);
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private respondTo(event: MicrophoneEvent): void {
    const { host } = this;
    const show = (shown: Partial<OpenMicrophone>): void =>
      host.change((editor) => ({
        ...editor,
        microphone: editor.microphone && { ...editor.microphone, ...shown },
      }));
    switch (event.type) {
      case 'opened':
        this.startBand();
        return show({ name: event.name });
      case 'reading':
        return show({ reading: event.reading });
      case 'closed':
        return host.change((editor) => ({ ...editor, microphone: undefined }));
      case 'failed':
        return this.fail(event.problem);
      case 'heard':
        return this.keep(event);
      case 'replaying': {
        const playhead = this.isReplaying && replayPlayhead(host.editor, event.seconds);
        return playhead ? host.change((editor) => hear(editor, playhead)) : undefined;
      }
      case 'replayed':
        return this.endReplay(event.problem);
      case 'listening':
        return host.change(progress(WRITING_DOWN, event.share));
      case 'saving':
        return host.change(progress('saving the take', event.share));
      case 'saved':
        return this.endSaving(event);
      case 'listed':
    }
  }

  private startBand(): void {
    const { take } = this;
    const instrument = instrumentOf(this.host.editor.settings);
    take?.startBand?.((news) => this.process?.send({ type: 'band', news, instrument }));
    if (take) take.startBand = undefined;
  }

  /** A take that has begun is stopped, and kept as far as it went. */
  private fail(problem: string): void {
    const { take } = this;
    if (take) take.problem ??= problem;
    this.host.change((editor) =>
      warn(
        { ...(take && editor.playback?.recording ? stopPlaying(editor) : editor), microphone: undefined },
        problem,
      ),
    );
  }

  private keep({ notes, isDelayKnown, warning }: HeardTake): void {
    const { played, problem = warning } = this.take ?? {};
    this.take = undefined;
    if (!played) return;
    // Whatever goes wrong in writing it down, the editor no longer waits for it.
    this.host.change((editor) => ({ ...editor, awaitedTake: undefined, lastTake: undefined }));
    this.host.change((editor) => keepTake(editor, { ...played, notes, isDelayKnown }, problem));
  }

  private endReplay(problem?: string): void {
    if (!this.isReplaying) return;
    this.isReplaying = false;
    this.host.change((editor) => ({
      ...(problem ? warn(editor, `the take cannot be played: ${problem}`) : editor),
      playback: undefined,
    }));
  }

  private endSaving({ copy, problem }: { copy?: string; problem?: string }): void {
    const path = this.savingTo;
    this.savingTo = undefined;
    if (path)
      this.host.change((editor) =>
        problem ? warn(editor, problem) : say(editor, withCopy(`wrote ${shortPath(path)}`, copy)),
      );
  }

  private crash(): void {
    this.process?.end();
    this.process = undefined;
    const problem = LISTENING_FAILED;
    this.endReplay(problem);
    this.endSaving({ problem });
    if (this.take || this.host.editor.microphone) this.fail(problem);
    if (this.take?.played) this.keep({ notes: [], isDelayKnown: false });
    this.host.change((editor) => ({ ...editor, lastTake: undefined }));
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
