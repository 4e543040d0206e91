import { expect, test } from '@jest/globals';
import { Chalk } from 'chalk';
import stringWidth, {
  styledCharsFromTokens,
  styledCharsToString,
  tokenize,
} from '../../src/tui/components/ink-measures';

const chalk = new Chalk({ level: 1 });

test('nested styles come back on the same characters', () => {
  const line = `a${chalk.red(`b${chalk.bold('e\u0301')}d`)}枯`;
  expect(styledCharsToString(styledCharsFromTokens(tokenize(line))).replaceAll('\x1b', '')).toBe(
    'a[31mb[0m[31m[1me\u0301[0m[31md[0m枯',
  );
  expect(stringWidth(line)).toBe(6);
});
