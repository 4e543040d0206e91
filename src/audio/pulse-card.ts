// The default sound card of a PulseAudio or PipeWire server.
import type { OpenCard } from './card-player';
import {
  ANSWER_MS,
  CODES,
  connectToPulse,
  flag,
  joined,
  NONE,
  number,
  packet,
  property,
  pulseCommand,
  pulseServer,
  sampleFormat,
  text,
  word,
} from './pulse';
import { FRAME_BYTES, SAMPLE_RATE } from './synthesizer';

const [LEFT, RIGHT, FULL_VOLUME] = [1, 2, 0x10000];
const REQUESTS_IN_BUFFER = 7;
const TRIAL_BUFFER_MS = 100;

/** Asks for a stream on the default card, which keeps some bytes waiting and asks for some at a time. */
function streamRequest(waitingBytes: number, requestBytes: number): Buffer {
  const [sink, mostBytes, bytesToStart, group] = [NONE, NONE, requestBytes, 0];
  return pulseCommand(
    CODES.createPlaybackStream,
    sampleFormat(SAMPLE_RATE, [LEFT, RIGHT]),
    joined(number(sink), text()),
    number(mostBytes),
    flag(false), // paused
    joined(...[waitingBytes, bytesToStart, requestBytes, group].map(number)),
    joined('v', Buffer.of(2), word(FULL_VOLUME), word(FULL_VOLUME)),
    flag(false).repeat(9), // ways to restrict, mute or resize the stream
    property('media.name', 'improvisor'),
    flag(false), // whether that volume counts
    flag(true), // the card's own buffer is one request long
    flag(false).repeat(3), // muting and suspending
  );
}

/**
 * The default card of a PulseAudio or PipeWire server, if one answers. The native library would reach it too, but through
 * two buffers in a row, and either may run empty. One buffer of the same total length survives a longer hold-up.
 */
export async function findPulseCard(env = process.env): Promise<OpenCard | undefined> {
  const server = pulseServer(env);
  if (!server) return undefined;
  const open: OpenCard = (bufferMs, { render, onFailure }) => {
    const requestBytes = FRAME_BYTES * Math.round((SAMPLE_RATE * bufferMs) / 1000 / REQUESTS_IN_BUFFER);
    function feed(stream: number, bytes: number): void {
      const pcm = render(Math.floor(bytes / FRAME_BYTES));
      if (pcm.length > 0) connection.send(packet(stream, pcm));
    }
    const connection = connectToPulse(server, {
      onCommand(code, tag, [stream, requested, wantedAtFirst]) {
        if (code === CODES.error || code === CODES.playbackKilled) onFailure();
        else if (code === CODES.request) feed(Number(stream), Number(requested));
        else if (code === CODES.reply && tag === CODES.createPlaybackStream)
          feed(Number(stream), Number(wantedAtFirst));
      },
      onEnd: onFailure,
    });
    connection.send(streamRequest(REQUESTS_IN_BUFFER * requestBytes, requestBytes));
    return () => connection.close();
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
