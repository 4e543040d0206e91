import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { noteOff, noteOn, setUp } from '../messages';
import { isLoopBack } from '../outputs/port-names';
import { openInput, type Input } from '../outputs/ports';
import type { SoundEvent } from '../requests';
import type { Stage } from './stage';

const ECHO_CHANNEL = 4;

/** The MIDI keyboard, which is heard through the output on a channel of its own. */
export class Keyboard {
  private input?: Input;

  constructor(
    private readonly stage: Stage,
    private readonly onKey: (midi: number, velocity: number) => void,
    private readonly emit: (event: SoundEvent) => void,
  ) {}

  get isOpen(): boolean {
    return this.input !== undefined;
  }

  choose(name: string | undefined): void {
    this.close();
    try {
      if (name !== undefined) this.input = openInput(name, (...key) => this.hear(...key));
      this.emit({ type: 'input', name: this.input?.name });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.emit({ type: 'input', problem: error.message });
    }
  }

  /** Sounds like the melody from now on. */
  playLike(sheet: Leadsheet, part: number): void {
    if (!this.input) return;
    for (const message of setUp(sheet, part, 'melody', ECHO_CHANNEL)) this.stage.send(message);
  }

  checkPresent(): void {
    if (!this.input || this.input.isPresent()) return;
    const problem = `${this.input.name} has disappeared`;
    this.close();
    this.emit({ type: 'input', problem });
  }

  close(): void {
    this.stage.hush([ECHO_CHANNEL]);
    this.input?.close();
    this.input = undefined;
  }

  private hear(channel: number, midi: number, velocity: number): void {
    const name = this.input?.name ?? '';
    const isOutput = name.includes(this.stage.output.name);
    // A loop-back brings our own notes round again.
    if (isOutput && isLoopBack(name) && this.stage.isSounding(channel, midi)) return;
    // A digital piano sounds its own keys.
    if (!isOutput)
      this.stage.send(velocity > 0 ? noteOn(ECHO_CHANNEL, midi, velocity) : noteOff(ECHO_CHANNEL, midi));
    this.onKey(midi, velocity);
  }
}
