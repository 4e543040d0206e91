// The microphones of a PulseAudio or PipeWire server.
import {
  ANSWER_MS,
  CODES,
  connectToPulse,
  flag,
  joined,
  NONE,
  number,
  property,
  pulseCommand,
  pulseServer,
  sampleFormat,
  text,
  type PulseServer,
  type PulseValue,
} from '../pulse';
import { MICROPHONE_RATE, REFUSED, UNPLUGGED, type Device } from './device';

const MONO = 0;
/** A fiftieth of a second at a time. */
const FRAGMENT_BYTES = 2 * Math.round(MICROPHONE_RATE / 50);
/** How many values tell of a source or a sink, and where those that we need stand among them. */
const INFO = { values: 19, id: 1, name: 2, monitored: 8, microseconds: 10 };

/** The values of the reply, or none if there is no answer but an error. */
function query(server: PulseServer, code: number, name?: string): Promise<readonly PulseValue[] | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => answer(undefined), ANSWER_MS);
    const connection = connectToPulse(server, {
      onCommand(kind, tag, values) {
        if (kind === CODES.error) answer(undefined);
        else if (kind === CODES.reply && tag === code) answer(values);
      },
      onEnd: () => answer(undefined),
    });
    function answer(values: readonly PulseValue[] | undefined): void {
      clearTimeout(timer);
      connection.close();
      resolve(values);
    }
    connection.send(pulseCommand(code, ...(name === undefined ? [] : [number(NONE), text(name)])));
  });
}

function recordRequest(id: string): Buffer {
  const [source, mostBytes, onlyStream] = [NONE, NONE, NONE];
  return pulseCommand(
    CODES.createRecordStream,
    sampleFormat(MICROPHONE_RATE, [MONO]),
    joined(number(source), text(id)),
    number(mostBytes),
    flag(false), // paused
    number(FRAGMENT_BYTES),
    flag(false).repeat(5), // ways to keep the source's own format
    flag(true), // if it is unplugged, no other microphone is opened in its place
    flag(false).repeat(2), // a varying rate, and peaks alone
    flag(true), // the source's own buffer is as short as a fragment
    property('media.name', 'improvisor'),
    number(onlyStream),
    flag(false).repeat(3), // early requests and suspending
  );
}

function sourceDevice(server: PulseServer, id: string, name: string, isDefault: boolean): Device {
  return {
    id,
    name,
    isDefault,
    open({ onSound, onFailure }) {
      const connection = connectToPulse(server, {
        onCommand(code) {
          if (code === CODES.error) onFailure(REFUSED);
          if (code === CODES.recordKilled) onFailure(UNPLUGGED);
        },
        onSound,
        onEnd: () => onFailure(UNPLUGGED),
      });
      connection.send(recordRequest(id));
      return () => connection.close();
    },
    async delay() {
      const ends = await Promise.all([
        query(server, CODES.sinkInfo, '@DEFAULT_SINK@'),
        query(server, CODES.sourceInfo, id),
      ]);
      const seconds = ends.reduce((sum, info) => sum + Number(info?.[INFO.microseconds]) / 1e6, 0);
      return Number.isNaN(seconds) ? undefined : seconds;
    },
  };
}

/** None if no server answers. A monitor, which hears what a sound card plays, comes after the real microphones. */
export async function pulseDevices(env = process.env): Promise<Device[] | undefined> {
  const server = pulseServer(env);
  const values = server && (await query(server, CODES.sourceList));
  if (!values) return undefined;
  const usual = await query(server, CODES.sourceInfo, '@DEFAULT_SOURCE@');
  const isMonitor = (info: readonly PulseValue[]): number => Number(info[INFO.monitored] !== NONE);
  return Array.from({ length: Math.floor(values.length / INFO.values) }, (_, index) =>
    values.slice(index * INFO.values, (index + 1) * INFO.values),
  )
    .sort((a, b) => isMonitor(a) - isMonitor(b))
    .map(({ [INFO.id]: id, [INFO.name]: name }) =>
      sourceDevice(server, String(id), String(name ?? id), id === usual?.[INFO.id]),
    );
}
