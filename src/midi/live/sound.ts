// The sound system as the editor and the command line use it.
import { withFittingBass } from '../../model/band/instruments';
import { styleFinder, type Styles } from '../../model/band/style/find-style';
import type { StyleOf } from '../../model/band/style/style';
import type { Take } from '../../model/take/take';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import { programsOf } from '../messages';
import {
  SILENT,
  type AuditionRequest,
  type BandNews,
  type OutputChoice,
  type PlayRequest,
  type Ports,
  type SoundEvent,
} from '../requests';
import { withOwnBarsOnly, type PlayOrder, type Reply } from './orders';
import { MOST_NOTES_AT_ONCE, SoundProcess } from './sound-process';

export interface Sound {
  /** Says what may be played next. After a pause it is sent ahead, so that playing starts at once. */
  expect(request: () => PlayRequest): void;
  /** A recording always ends in a `recorded` event. */
  play(request: PlayRequest, onBand?: (news: BandNews) => void): void;
  /** Tempo, mixer, mutes and looping change at once; edits are heard the next time round. */
  update(request: PlayRequest): void;
  stop(): void;
  /** A note just entered, or a lick over its chords. Replaces the audition before, and never disturbs playback. */
  audition(request: AuditionRequest): void;
  /** After a lick has been saved, marked or deleted. */
  useVocabulary(vocabulary: Vocabulary): void;
  listPorts(): Promise<Ports>;
  chooseOutput(choice: OutputChoice): void;
  chooseInput(name: string | undefined): void;
  /** Leaves no note hanging. */
  close(): Promise<void>;
}

const PAUSE_MS = 700;
const NO_TAKE = { notes: [], passes: [], isDelayKnown: false };
const FAILED = 'the sound system stopped unexpectedly';

/** The sheet goes in an order of its own. */
function withoutSheet({ sheet, ...request }: PlayRequest, styleOf: StyleOf): PlayOrder {
  return { request, programs: programsOf(withFittingBass(sheet, styleOf), request.stretches) };
}

/** Returns at once. An `output` event follows when it is known what will sound. */
export function openSound(
  choice: OutputChoice,
  vocabulary: Vocabulary,
  styles: Styles,
  onEvent: (event: SoundEvent) => void,
): Sound {
  const styleOf = styleFinder(styles);
  let running: SoundProcess | undefined;
  let pause: NodeJS.Timeout | undefined;
  let run = 0;
  let playing = false;
  let recording: { readonly source: Take['source']; readonly onBand?: (news: BandNews) => void } | undefined;
  let silent = false;
  let listening = false;
  let awaitsPort = false;
  let closed = false;
  let unansweredChoices = 0;
  const listings: ((ports: Ports) => void)[] = [];

  function started(): SoundProcess | undefined {
    if (running || closed) return running;
    const fresh = new SoundProcess(vocabulary, styleOf, hear, () => running === fresh && fail());
    return (running = fresh);
  }

  /** With nothing to sound, hear or wait for, the process would only take up memory. */
  function closeIfIdle(): void {
    if (!silent || playing || listening || awaitsPort || unansweredChoices > 0 || listings.length > 0) return;
    void running?.close();
    running = undefined;
  }

  function hear(reply: Reply): void {
    if ('ports' in reply) listings.shift()?.(reply.ports);
    else if ('band' in reply) recording?.onBand?.(reply.band);
    else {
      const { event } = reply;
      awaitsPort = reply.awaitsPort ?? awaitsPort;
      if ((event.type === 'playhead' || event.type === 'stopped') && reply.run !== run) return;
      if (event.type === 'stopped') playing = false;
      if (event.type === 'recorded') recording = undefined;
      if (event.type === 'output') silent = event.name === SILENT;
      if (event.type === 'input') listening = event.name !== undefined;
      if (event.type === 'output' || event.type === 'input')
        unansweredChoices = Math.max(0, unansweredChoices - 1);
      if (!closed || event.type === 'recorded') onEvent(event);
    }
    closeIfIdle();
  }

  function fail(): void {
    const [wasPlaying, wasListening] = [playing, listening];
    [running, playing, listening, silent, unansweredChoices] = [undefined, false, false, true, 0];
    for (const answer of listings.splice(0)) answer({ outputs: [], inputs: [], problem: FAILED });
    if (recording) hear({ run, event: { type: 'recorded', take: { ...NO_TAKE, source: recording.source } } });
    if (closed) return;
    onEvent({ type: 'output', name: SILENT, problem: FAILED });
    if (wasListening) onEvent({ type: 'input', problem: FAILED });
    if (wasPlaying) onEvent({ type: 'stopped', problem: FAILED });
  }

  function sendAhead(request: () => PlayRequest): void {
    if (playing || closed || !running) return;
    const expected = request();
    const { chords, parts } = expected.sheet;
    const events = parts.reduce((sum, { notes }) => sum + notes.length, chords.length);
    // Sending more would hold up the next key.
    if (events <= MOST_NOTES_AT_ONCE)
      running.send({ type: 'prepare', ...withoutSheet(expected, styleOf) }, expected);
  }

  const sound: Sound = {
    expect(request) {
      clearTimeout(pause);
      pause = setTimeout(sendAhead, PAUSE_MS, request).unref();
    },
    play(request, onBand) {
      playing = true;
      if (request.recording) recording = { source: request.recording, onBand };
      if (silent && choice.kind !== 'silent') started()?.send({ type: 'retry-sound-card' });
      started()?.send({ type: 'play', run: ++run, ...withoutSheet(request, styleOf) }, request);
    },
    update(request) {
      const { stretches, practice } = request;
      if (playing) running?.send({ type: 'update', request: { stretches, practice } }, request);
    },
    stop() {
      run++;
      playing = false;
      running?.send({ type: 'stop' });
      closeIfIdle();
    },
    audition(request) {
      running?.send({ type: 'audition', request: withOwnBarsOnly(request) });
    },
    useVocabulary(next) {
      vocabulary = next;
      running?.useVocabulary(next);
    },
    listPorts: () =>
      new Promise((resolve) => {
        if (closed) return resolve({ outputs: [], inputs: [] });
        listings.push(resolve);
        started()?.send({ type: 'ports' });
      }),
    chooseOutput(next) {
      choice = next;
      unansweredChoices++;
      if (running || next.kind !== 'silent') started()?.send({ type: 'output', choice: next });
      else queueMicrotask(() => hear({ run, event: { type: 'output', name: SILENT } }));
    },
    chooseInput(name) {
      unansweredChoices++;
      if (running || name !== undefined) started()?.send({ type: 'input', name });
      else queueMicrotask(() => hear({ run, event: { type: 'input' } }));
    },
    async close() {
      closed = true;
      await running?.close();
    },
  };
  sound.chooseOutput(choice);
  return sound;
}
