import { Refusal } from '../../model/refusal';

export const VIRTUAL_NAME = 'improvisor';

const LOOP_BACK = /through|thru|loop|vir(tual raw )?midi|iac|network|session \d|rtmidi|pipewire|aseq/i;
/** Keyboards and control surfaces have an output for their lights, and make no sound. */
const CONTROLLER =
  /control|keystation|oxygen|axiom|launch|keystep|keylab|minilab|beatstep|\b(mpk|lpk|lpd|apc)|nano(key|pad|kontrol)|microkey|kontrol|\bdaw\b/i;

export function isLoopBack(name: string): boolean {
  return LOOP_BACK.test(name);
}

/** Whether it is safe to play through a port unasked. */
export function mightSound(name: string): boolean {
  return !isLoopBack(name) && !CONTROLLER.test(name);
}

/** ALSA puts client and process numbers in a name, and they change from one day to the next. */
function withoutNumbers(name: string): string {
  return name.replace(/ \d+:\d+$/, '').replace(/ \(\d+(:\d+)?\)/g, '');
}

/** The port of a name that was noted earlier. */
export function samePort(names: readonly string[], noted: string): string | undefined {
  return names.includes(noted) ? noted : names.find((name) => withoutNumbers(name) === withoutNumbers(noted));
}

/** The one port with some text in its name, whatever the case. */
export function matchPort(names: readonly string[], text: string, kind: 'output' | 'input'): string {
  if (names.includes(text)) return text;
  const matches = names.filter((name) => name.toLowerCase().includes(text.toLowerCase()));
  const list = (some: readonly string[]): string => some.map((name) => `"${name}"`).join(', ');
  if (matches.length > 1) throw new Refusal(`"${text}" matches several MIDI ${kind}s: ${list(matches)}`);
  const match = matches[0] ?? samePort(names, text);
  if (match !== undefined) return match;
  throw new Refusal(
    `no MIDI ${kind} matches "${text}"; there ${names.length > 0 ? `${names.length > 1 ? 'are' : 'is'} ${list(names)}` : 'are none'}`,
  );
}
