// The thread on which the built-in synthesizer plays to the sound card.
import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../model/refusal';
import { findCard } from './card';
import { CardPlayer, type CardTap } from './card-player';
import type { SpeakerOrder, SpeakerReply, SpeakerWorkerData } from './speaker';
import { FRAME_BYTES, loadSynthesizer, SAMPLE_RATE } from './synthesizer';

const { closed, timeOrigin } = workerData as SpeakerWorkerData;
const reply = (message: SpeakerReply): void => parentPort?.postMessage(message);

async function openPlayer(): Promise<CardPlayer> {
  const openCard = await findCard();
  const synth = await loadSynthesizer().catch(() => {
    throw new Refusal('the sound font cannot be loaded');
  });
  return new CardPlayer(synth, openCard, {
    onLatency: (latency) => reply({ type: 'latency', latency }),
    onFailure: () => reply({ type: 'failed', problem: 'the sound card has stopped answering' }),
  });
}

/** The card asks for a few milliseconds at a time, which would be too many messages. */
function inTenths(): CardTap {
  const samples = new Float32Array(SAMPLE_RATE / 10);
  let [filled, start] = [0, 0];
  return (pcm, time) => {
    for (let at = 0; at < pcm.length; at += FRAME_BYTES) {
      if (filled === 0) start = time + (1000 * at) / FRAME_BYTES / SAMPLE_RATE;
      samples[filled++] = (pcm.readInt16LE(at) + pcm.readInt16LE(at + 2)) / 0x10000;
      if (filled < samples.length) continue;
      reply({ type: 'sound', samples, time: start + performance.timeOrigin - timeOrigin });
      filled = 0;
    }
  };
}

function carryOut(player: CardPlayer, order: SpeakerOrder): void {
  switch (order.type) {
    case 'send':
      return player.send(order.message, order.time && order.time + timeOrigin - performance.timeOrigin);
    case 'expect':
      return player.expect(order.programs);
    case 'get-ready':
      return void player.getReady(order.programs, order.isUnattended).then(() => reply({ type: 'ready' }));
    case 'tap':
      return player.setTap(order.isOn ? inTenths() : undefined);
    case 'close':
      player.close();
      Atomics.store(closed, 0, 1);
      Atomics.notify(closed, 0);
      process.exit();
  }
}

try {
  const player = await openPlayer();
  parentPort?.on('message', (order: SpeakerOrder) => carryOut(player, order));
  reply({ type: 'ready' });
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  reply({ type: 'failed', problem: error.message });
}
