// The entry point of the microphone's process, which carries out the editor's orders one after another.
import { constants, getPriority, setPriority } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { Refusal } from '../../model/refusal';
import { failureText } from '../../storage/failure';
import { replaceFile } from '../../storage/kept-copies';
import { allDevices, Microphone } from './microphone';
import type { MicrophoneEvent, MicrophoneOrder } from './orders';
import { LONGEST_TAKE_MINUTES, Recorder } from './recorder';
import { replay, takeAsWav, type TakeSound } from './take-sound';

/** When the band stops, the player's last note is still on its way. */
const TAIL_MS = 400;
/** The sound card has settled by then. */
const DELAY_ASKED_MS = 1000;
/** The band and the keys come first, but on a busy machine a much lower priority would leave listening far behind. */
const NICENESS = 4;

let microphone: Microphone | undefined;
let recorder: Recorder | undefined;
let lastSound: TakeSound | undefined;
let stopReplay: (() => void) | undefined;

function emit(event: MicrophoneEvent): void {
  if (process.connected) process.send?.(event, () => undefined);
}

function close(): void {
  microphone?.close();
  microphone = undefined;
}

function record(from: Microphone, fresh: Recorder): void {
  [recorder, lastSound] = [fresh, undefined];
  from.onSound = (samples) => {
    fresh.hear(samples);
    if (!fresh.isFull) return;
    close();
    emit({ type: 'failed', problem: `a take may last ${LONGEST_TAKE_MINUTES} minutes at most` });
  };
  void setTimeout(DELAY_ASKED_MS).then(async () => (fresh.clock.deviceDelay = await from.device.delay?.()));
}

async function closeAfterTake(): Promise<void> {
  if (microphone) await setTimeout(TAIL_MS);
  close();
  emit({ type: 'closed' });
}

async function finish(): Promise<void> {
  await closeAfterTake();
  const take = await recorder?.finish((share) => emit({ type: 'listening', share }));
  [recorder, lastSound] = [undefined, take?.sound ?? lastSound];
  emit({ type: 'heard', ...(take?.heard ?? { notes: [], isDelayKnown: false }) });
}

function latestSound(): TakeSound {
  if (!lastSound) throw new Refusal('there is no take');
  return lastSound;
}

async function save(path: string): Promise<void> {
  const wav = await takeAsWav(latestSound(), (share) => emit({ type: 'saving', share }));
  emit({ type: 'saved', copy: replaceFile(path, wav) });
}

async function carryOut(order: MicrophoneOrder): Promise<void> {
  switch (order.type) {
    case 'list':
      return emit({ type: 'listed', names: (await allDevices()).map(({ name }) => name) });
    case 'open':
      close();
      microphone = await Microphone.open(order.name, emit);
      return;
    case 'close':
      return recorder ? closeAfterTake() : close();
    case 'band':
      if (order.news.type !== 'band-starts') return recorder?.hearBand(order.news);
      return microphone && record(microphone, new Recorder(order.instrument, order.news.hasSound));
    case 'finish':
      return finish();
    case 'replay':
      stopReplay?.();
      stopReplay = await replay(latestSound(), emit);
      return;
    case 'stop-replay':
      return stopReplay?.();
    case 'save':
      // Other orders need not wait for a long take to be written.
      return void save(order.path).catch((error: unknown) => report(order, error));
  }
}

function report({ type }: MicrophoneOrder, error: unknown): void {
  const problem = failureText(error);
  if (type === 'list') emit({ type: 'listed', names: [], problem });
  else emit({ type: type === 'save' ? 'saved' : type === 'replay' ? 'replayed' : 'failed', problem });
}

setPriority(Math.min(constants.priority.PRIORITY_LOW, getPriority() + NICENESS));
let work = Promise.resolve();
process.on('message', (order: MicrophoneOrder) => {
  work = work.then(() => carryOut(order)).catch((error: unknown) => report(order, error));
});
process.on('disconnect', () => process.exit());
