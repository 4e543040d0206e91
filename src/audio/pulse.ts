// PulseAudio's native protocol, which PipeWire speaks too: finding the server, and what is said to it and by it.
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ifPossible } from '../storage/failure';

/** The first that can leave a stream's volume and muting to the user. */
const VERSION = 15;
export const CODES = {
  error: 0,
  reply: 2,
  createPlaybackStream: 3,
  createRecordStream: 5,
  auth: 8,
  setClientName: 9,
  sinkInfo: 21,
  sourceInfo: 23,
  sourceList: 24,
  request: 61,
  playbackKilled: 64,
  recordKilled: 65,
} as const;
/** As a channel it marks a command, and as a value it leaves the choice to the server. */
export const NONE = 0xffffffff;
/** How long a server may take to answer. */
export const ANSWER_MS = 5000;
const HEADER_BYTES = 20;
const COOKIE_BYTES = 256;
const S16LE = 3;

type Bytes = Buffer | string;
/** What we have no use for, such as a list of properties, is read as undefined. */
export type PulseValue = number | string | boolean | undefined;

export function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** Each value starts with a letter for its type. */
export const joined = (...parts: readonly Bytes[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
export const number = (value: number): Buffer => joined('L', word(value));
export const flag = (isSet: boolean): string => (isSet ? '1' : '0');
export const text = (value?: string): string => (value === undefined ? 'N' : `t${value}\0`);
const data = (bytes: Buffer): Buffer => joined('x', word(bytes.length), bytes);

/** Samples of 16 bits, and where each channel belongs. */
export function sampleFormat(rate: number, channels: readonly number[]): Buffer {
  return joined(
    'a',
    Buffer.of(S16LE, channels.length),
    word(rate),
    'm',
    Buffer.of(channels.length, ...channels),
  );
}

export function property(name: string, value: string): Buffer {
  const bytes = Buffer.from(`${value}\0`);
  return joined('P', text(name), number(bytes.length), data(bytes), text());
}

/** Sound for a stream, or a command. */
export function packet(channel: number, body: Buffer): Buffer {
  return Buffer.concat([word(body.length), word(channel), Buffer.alloc(HEADER_BYTES - 8), body]);
}

/** Its reply carries its code as a tag. */
export function pulseCommand(code: number, ...values: readonly Bytes[]): Buffer {
  return packet(NONE, joined(number(code), number(code), ...values));
}

/** The value that starts at a place, and where it ends. */
function valueAt(body: Buffer, at: number): readonly [PulseValue, number] {
  const [type, start] = [body.toString('latin1', at, at + 1), at + 1];
  switch (type) {
    case 'L':
    case 'V':
      return [body.readUInt32BE(start), start + 4];
    case 'U':
      return [Number(body.readBigUInt64BE(start)), start + 8];
    case '0':
    case '1':
      return [type === '1', start];
    case 't': {
      const length = body.subarray(start).indexOf(0);
      return length < 0
        ? [undefined, Infinity]
        : [body.toString('utf8', start, start + length), start + length + 1];
    }
    case 'N':
      return [undefined, start];
    case 'a':
      return [undefined, start + 6];
    case 'm':
      return [undefined, start + 1 + body.readUInt8(start)];
    case 'v':
      return [undefined, start + 1 + 4 * body.readUInt8(start)];
    case 'x':
      return [undefined, start + 4 + body.readUInt32BE(start)];
    case 'P': {
      let end = start;
      while (end < body.length && body.toString('latin1', end, end + 1) !== text())
        end = valueAt(body, end)[1];
      return [undefined, end + 1];
    }
    default:
      return [undefined, Infinity];
  }
}

function valuesIn(body: Buffer): PulseValue[] {
  const values: PulseValue[] = [];
  for (let at = 0; at < body.length;) {
    const [value, end] = valueAt(body, at);
    values.push(value);
    at = end;
  }
  return values;
}

export interface PulseServer {
  readonly path: string;
  readonly cookie: string;
}

/** Where PulseAudio's own clients look. A server on another machine is left to them. */
export function pulseServer(env: NodeJS.ProcessEnv): PulseServer | undefined {
  const path = env.PULSE_SERVER
    ? /^(?:unix:)?(\/\S+)$/.exec(env.PULSE_SERVER)?.[1]
    : env.XDG_RUNTIME_DIR && join(env.XDG_RUNTIME_DIR, 'pulse', 'native');
  const cookie =
    env.PULSE_COOKIE || join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'pulse', 'cookie');
  return path ? { path, cookie } : undefined;
}

/** None of these is called after the connection has been closed. */
interface PulseListener {
  /** The tag of a reply or an error is the code of the command that it answers. */
  readonly onCommand: (code: PulseValue, tag: PulseValue, values: readonly PulseValue[]) => void;
  readonly onSound?: (pcm: Buffer) => void;
  readonly onEnd: () => void;
}

export interface PulseConnection {
  send(bytes: Buffer): void;
  close(): void;
}

/** Connects and signs on. Commands may be sent at once. */
export function connectToPulse(
  server: PulseServer,
  { onCommand, onSound, onEnd }: PulseListener,
): PulseConnection {
  const socket = connect(server.path);
  let unread: Buffer = Buffer.alloc(0);
  let isOpen = true;
  const end = (): unknown => isOpen && onEnd();
  socket.on('end', end).on('error', end);
  socket.on('data', (piece: Buffer) => {
    unread = unread.length > 0 ? Buffer.concat([unread, piece]) : piece;
    while (
      isOpen &&
      unread.length >= HEADER_BYTES &&
      unread.length >= HEADER_BYTES + unread.readUInt32BE(0)
    ) {
      const [channel, body] = [
        unread.readUInt32BE(4),
        unread.subarray(HEADER_BYTES, HEADER_BYTES + unread.readUInt32BE(0)),
      ];
      unread = unread.subarray(HEADER_BYTES + body.length);
      if (channel !== NONE) onSound?.(body);
      else {
        const [code, tag, ...values] = ifPossible(() => valuesIn(body)) ?? [];
        onCommand(code, tag, values);
      }
    }
  });
  // PipeWire asks for no cookie.
  const cookie = Buffer.concat(
    [ifPossible(() => readFileSync(server.cookie)) ?? Buffer.alloc(0)],
    COOKIE_BYTES,
  );
  socket.write(
    joined(
      pulseCommand(CODES.auth, number(VERSION), data(cookie)),
      pulseCommand(CODES.setClientName, property('application.name', 'improvisor')),
    ),
  );
  return {
    send: (bytes) => void (isOpen && socket.write(bytes)),
    close() {
      isOpen = false;
      socket.destroy();
    },
  };
}
