// Has a program of the user's turn a phone's recording into a WAV file.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { MOST_TAKE_MINUTES } from '../../model/listening/heard-note';
import { LISTENING_RATE } from '../../model/listening/samples';
import { Refusal } from '../../model/refusal';
import { errorCode, ifPossible, withFile } from '../../storage/failure';

/**
 * A full path is never taken for an option, nor for a protocol after `file:`. The format is named, so that ffmpeg does
 * not follow a playlist. It stops just past the limit, which is enough to refuse the file.
 */
function converters(source: string, format: string, target: string): [string, string[]][] {
  const input = [
    '-nostdin',
    '-v',
    'error',
    '-protocol_whitelist',
    'file',
    '-f',
    format,
    '-i',
    `file:${source}`,
  ];
  const output = [
    '-vn',
    '-t',
    `${60 * (MOST_TAKE_MINUTES + 1)}`,
    '-ar',
    `${LISTENING_RATE}`,
    `file:${target}`,
  ];
  return [
    ['ffmpeg', [...input, ...output]],
    ['afconvert', ['-f', 'WAVE', '-d', `LEI16@${LISTENING_RATE}`, source, target]],
  ];
}

/** Gives the open file, which has no name any more, so that nothing is left behind however the program ends. */
export function convertedSound(path: string, format: string): { descriptor: number; isDamaged: boolean } {
  const folder = withFile(tmpdir(), () => mkdtempSync(join(tmpdir(), 'improvisor-')));
  const target = join(folder, 'take.wav');
  try {
    for (const [program, args] of converters(resolve(path), format, target)) {
      const { status, error, stderr } = spawnSync(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
      if (errorCode(error) === 'ENOENT') continue;
      if (status !== 0)
        throw new Refusal(`${path}: ${program} could not read it; it may be cut short, or hold no sound`);
      return { descriptor: withFile(target, () => openSync(target, 'r')), isDamaged: stderr.length > 0 };
    }
    throw new Refusal(
      `${path}: this kind of file needs the program ffmpeg, which is not installed; install it, or save the take as WAV, FLAC, MP3 or Ogg`,
    );
  } finally {
    // Windows may keep a folder while a file in it is open.
    ifPossible(() => rmSync(folder, { recursive: true }));
  }
}
