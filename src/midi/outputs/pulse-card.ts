import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { FRAME_BYTES, SAMPLE_RATE } from '../synthesizer';
import type { OpenCard } from './card';
import { COOKIE_BYTES, messageReader, opening, packet } from './pulse-protocol';

const REQUESTS_IN_BUFFER = 7;
const [TRIAL_BUFFER_MS, ANSWER_MS] = [100, 5000];

/** Where PulseAudio's own clients look. A server on another machine is left to them. */
function socketPath(env: NodeJS.ProcessEnv): string | undefined {
  if (env.PULSE_SERVER) return /^(?:unix:)?(\/\S+)$/.exec(env.PULSE_SERVER)?.[1];
  return env.XDG_RUNTIME_DIR && join(env.XDG_RUNTIME_DIR, 'pulse', 'native');
}

/** PipeWire asks for none. */
function cookie(env: NodeJS.ProcessEnv): Buffer {
  try {
    const folder = env.XDG_CONFIG_HOME || join(homedir(), '.config');
    return Buffer.concat([readFileSync(env.PULSE_COOKIE || join(folder, 'pulse', 'cookie'))], COOKIE_BYTES);
  } catch {
    return Buffer.alloc(COOKIE_BYTES);
  }
}

/**
 * The default card of a PulseAudio or PipeWire server, if one answers. The native library would reach it too, but through
 * two buffers in a row, which add up their delays and run dry one by one. Here all that waits can cover a hold-up.
 */
export async function findPulseCard(env = process.env): Promise<OpenCard | undefined> {
  const path = socketPath(env);
  if (!path) return undefined;
  const open: OpenCard = (bufferMs, { render, onFailure }) => {
    const requestBytes = FRAME_BYTES * Math.round((SAMPLE_RATE * bufferMs) / 1000 / REQUESTS_IN_BUFFER);
    const [socket, read] = [connect(path), messageReader()];
    let [stream, isOpen] = [0, true];
    const fail = (): unknown => isOpen && onFailure();
    socket.on('error', fail).on('end', fail);
    socket.on('data', (piece: Buffer) => {
      for (const message of read(piece)) {
        if (!isOpen || message.type === 'failed') return fail();
        if (message.type === 'created') stream = message.stream;
        const pcm = render(Math.floor(message.bytes / FRAME_BYTES));
        if (isOpen && pcm.length > 0) socket.write(packet(stream, pcm));
      }
    });
    socket.write(opening(cookie(env), REQUESTS_IN_BUFFER * requestBytes, requestBytes));
    return () => {
      isOpen = false;
      socket.destroy();
    };
  };

  return new Promise((resolve) => {
    const timer = setTimeout(() => decide(undefined), ANSWER_MS);
    const close = open(TRIAL_BUFFER_MS, {
      render: () => (decide(open), Buffer.alloc(0)),
      onFailure: () => decide(undefined),
    });
    function decide(card: OpenCard | undefined): void {
      clearTimeout(timer);
      close();
      resolve(card);
    }
  });
}
