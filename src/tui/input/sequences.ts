import type { Input, MouseInput } from './input';

const BY_LETTER: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  P: 'f1',
  Z: 'shift-tab',
};

const BY_NUMBER: Readonly<Record<number, string>> = {
  1: 'home',
  3: 'delete',
  4: 'end',
  5: 'page-up',
  6: 'page-down',
  7: 'home',
  8: 'end',
  11: 'f1',
};

const BY_CODE: Readonly<Record<number, string>> = {
  8: 'backspace',
  9: 'tab',
  13: 'return',
  27: 'escape',
  32: 'space',
  127: 'backspace',
  // The keypad's Enter in CSI-u.
  57414: 'return',
};

/** The key that sends one character. Other control characters, and private codes, are no key of ours. */
export function keyOfCode(code: number): string | undefined {
  if (BY_CODE[code]) return BY_CODE[code];
  if (code >= 1 && code <= 26) return `control-${String.fromCharCode(96 + code)}`;
  const character = code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
  return /[\p{Cc}\p{Co}\p{Cs}]/u.test(character) ? undefined : character;
}

function withModifiers(key: string | undefined, modifiers: number): Input | undefined {
  if (key === undefined) return undefined;
  const bits = Math.max(0, modifiers - 1);
  const [shift, alt, control] = [bits & 1, bits & 2, bits & 4];
  if (alt) return { type: 'key', key: `alt-${key}` };
  if (control) return { type: 'key', key: `control-${key.toLowerCase()}` };
  if (!shift || key.startsWith('shift-') || key === 'space' || key === 'backspace')
    return { type: 'key', key };
  return { type: 'key', key: key.length === 1 ? key.toUpperCase() : `shift-${key}` };
}

export function mouseReport(
  code: number,
  column: number,
  row: number,
  released: boolean,
): MouseInput | undefined {
  const button = (['left', 'middle', 'right'] as const)[code & 3];
  const wheel = (['wheel-up', 'wheel-down'] as const)[code & 3];
  const action = code & 64 ? wheel : released ? 'release' : code & 32 ? button && 'drag' : 'press';
  if (!action || code >= 128) return undefined;
  const [shift, control] = [(code & 4) !== 0, (code & 16) !== 0];
  return { type: 'mouse', action, button: button ?? 'left', shift, control, x: column - 1, y: row - 1 };
}

/** What a control sequence means, given what stands between its introducer and its final character. */
export function sequenceInput(parameters: string, final: string): Input | undefined {
  const numbers = parameters
    .replace(/^</, '')
    .split(';')
    .map((each) => parseInt(each) || 0);
  const [first = 0, second = 1, third = 1] = numbers;
  if (parameters.startsWith('<'))
    return /m/i.test(final) ? mouseReport(first, second, third, final === 'm') : undefined;
  if (!/^[\d;:]*$/.test(parameters)) return undefined;
  if (final === 'u') return withModifiers(keyOfCode(first), second);
  if (final === '~') return withModifiers(first === 27 ? keyOfCode(third) : BY_NUMBER[first], second);
  return withModifiers(BY_LETTER[final], second);
}
