import type { OutputChoice } from '../midi/requests';
import type { Settings } from '../storage/settings';
import type { OutputFlags } from './options';

/** The command line has the first word, then what was last chosen in the editor. */
export function outputChoice(flags: OutputFlags, settings: Settings): OutputChoice {
  if (flags.port !== undefined) return { kind: 'port', name: flags.port };
  if (flags.virtual) return { kind: 'virtual' };
  if (flags.silent) return { kind: 'silent' };
  if (flags.synth || settings.preferSynth) return { kind: 'synth' };
  return { kind: 'auto', remembered: settings.outputPort };
}
