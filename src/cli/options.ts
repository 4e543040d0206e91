import { InvalidArgumentError, Option } from 'commander';

/** A parser for an option's value, which makes anything else bad usage. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^[-+]?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It takes a whole number from ${least} to ${most}.`);
  };
}

export function vocabOption(): Option {
  return new Option(
    '--vocab <file>',
    'use the chords, cells and licks of this vocabulary (repeatable)',
  ).argParser((file: string, earlier: readonly string[] | undefined) => [...(earlier ?? []), file]);
}

export function asciiOption(): Option {
  return new Option('--ascii', 'draw with ASCII characters only');
}

export interface OutputFlags {
  readonly port?: string;
  readonly virtual?: boolean;
  readonly synth?: boolean;
  readonly silent?: boolean;
}

export function outputOptions(): Option[] {
  return [
    new Option('--port <name>', 'play through the MIDI port with this in its name').conflicts([
      'virtual',
      'synth',
      'silent',
    ]),
    new Option('--virtual', 'open a MIDI port named improvisor').conflicts(['synth', 'silent']),
    new Option('--synth', 'play through the built-in synthesizer').conflicts('silent'),
    new Option('--silent', 'play without sound'),
  ];
}
