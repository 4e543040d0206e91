// Starts the microphone's process, and sends it orders.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { bundledFolder } from '../../storage/places';
import type { MicrophoneEvent, MicrophoneNames, MicrophoneOrder } from './orders';

export const LISTENING_FAILED = 'listening has stopped unexpectedly';

/**
 * Listening has a process of its own, at a low priority, so that it holds up neither a key nor the band. What the
 * native libraries print never reaches the terminal, and it ends with the editor however that ends.
 */
export class MicrophoneProcess {
  private readonly child = fork(join(bundledFolder('dist'), 'microphone-worker.js'), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    execArgv: [],
    // The terminal's control-c must not reach it, or a take would be lost.
    detached: true,
  });

  constructor(onEvent: (event: MicrophoneEvent) => void, onCrash: () => void) {
    this.child.on('message', onEvent).on('close', onCrash).on('error', onCrash);
  }

  send(order: MicrophoneOrder): void {
    // A failure to send means that the process has ended, which is reported once.
    if (this.child.connected) this.child.send(order, () => undefined);
  }

  end(): void {
    this.child.removeAllListeners().on('error', () => undefined);
    this.child.kill('SIGKILL');
  }
}

/** None of them is opened. */
export function listMicrophones(): Promise<MicrophoneNames> {
  return new Promise((resolve) => {
    function answer(microphones: MicrophoneNames): void {
      asked.end();
      resolve(microphones);
    }
    const asked = new MicrophoneProcess(
      (event) => event.type === 'listed' && answer(event),
      () => answer({ names: [], problem: LISTENING_FAILED }),
    );
    asked.send({ type: 'list' });
  });
}
