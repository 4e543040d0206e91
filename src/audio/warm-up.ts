// Decodes the instruments' samples before they are played.
import { CHANNELS, noteOff, noteOn, programsOf, type Programs } from '../midi/messages';
import { DOUBLE_BASS } from '../model/band/instruments';
import { EMPTY_SHEET } from '../model/leadsheet/leadsheet';
import { FRAME_BYTES, INAUDIBLE, type Synthesizer } from './synthesizer';

type Range = readonly [program: number | 'drums', lowest: number, highest: number];

const RETRY_MS = 200;
const [STEPS, STEP_FRAMES] = [90, 700];

function rangesOf({ leads, piano, bass }: Programs): Range[] {
  return [['drums', 35, 81], [piano, 39, 84], [bass, 24, 55], ...leads.map((lead): Range => [lead, 40, 100])];
}

/** The first notes would otherwise be rendered by code that has not been compiled yet, and too slowly. */
function renderUnheard(synth: Synthesizer): void {
  const pcm = Buffer.alloc(STEP_FRAMES * FRAME_BYTES);
  const channels = Object.values(CHANNELS);
  for (let step = 0; step < STEPS; step++) {
    const [channel = 0, midi] = [channels[step % channels.length], 40 + (step % 30)];
    synth.send(noteOn(channel, midi, 30 + step));
    synth.render(pcm);
    synth.send(noteOff(channel, midi));
  }
  while (synth.render(pcm) > INAUDIBLE / 10);
}

/** Decoding one sample takes longer than the card can wait. */
export class WarmUp {
  private readonly warm = new Set<string>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly synth: Synthesizer,
    private readonly isSounding: () => boolean,
  ) {
    this.now(programsOf({ ...EMPTY_SHEET, bassInstrument: DOUBLE_BASS }, [{ part: 0 }]));
    renderUnheard(synth);
  }

  now(programs: Programs): void {
    for (const decode of this.steps(programs)) decode();
  }

  /** A key at a time, so that a note which comes meanwhile is not kept waiting. */
  inSilence(programs: Programs): void {
    const steps = this.steps(programs);
    const next = (): void => {
      const isSounding = this.isSounding();
      const step = isSounding ? undefined : steps.next();
      step?.value?.();
      if (!step?.done) this.timer = setTimeout(next, isSounding ? RETRY_MS : 0);
    };
    clearTimeout(this.timer);
    next();
  }

  private *steps(programs: Programs): Generator<() => void, undefined> {
    for (const [program, lowest, highest] of rangesOf(programs))
      for (let key = lowest; key <= highest; key++) {
        const name = `${program} ${key}`;
        if (this.warm.has(name)) continue;
        this.warm.add(name);
        yield () => this.synth.warmUp(program, key);
      }
  }
}
