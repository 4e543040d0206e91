import { Box, Text } from 'ink';
import { useMemo, type ReactElement } from 'react';
import { pressing } from '../commands/respond';
import { isRange } from '../editor/selection';
import type { Editor } from '../editor/state';
import { Button } from './button';
import { Accent, Faint } from './styles';

/** What to show as the key, what it does, and the key that a click on it presses. */
type Hint = readonly [shown: string, does: string, key?: string];

const hint = (key: string, does: string): Hint => [key, does, key];
const enter = (does: string): Hint => ['Return', does, 'return'];
const escape = (does: string): Hint => ['Esc', does, 'escape'];

/** These stay when a narrow window drops others. */
const LAST_HINTS: readonly Hint[] = [hint(':', 'commands'), hint('h', 'help')];

/** The keys most likely to be wanted now, the likeliest first. */
function hintsFor(editor: Editor): readonly Hint[] {
  const { dialog, field, advice, playback, overview, document } = editor;
  if (dialog?.kind === 'help') return [['↑↓', 'topic'], escape('close')];
  if (dialog?.kind === 'form') {
    const isChoice = dialog.fields[dialog.index]?.options !== undefined;
    return [
      enter('OK'),
      escape('cancel'),
      ...(dialog.fields.length > 1 ? [['↑↓', 'field'] as const] : []),
      ...(isChoice ? [['←→', 'choose, or type a name'] as const] : []),
    ];
  }
  if (dialog)
    return [
      ...(dialog.filter ? [['type', 'to filter'] as const] : []),
      ['↑↓', 'move'],
      enter('choose'),
      escape('cancel'),
    ];
  if (field.focused)
    return [
      enter('enter'),
      ['ctrl-n', 'enter and go on', 'control-n'],
      escape('back'),
      ['Tab', 'complete', 'tab'],
      ['↑↓', 'history'],
    ];
  if (advice?.filter)
    return [['type', 'to filter'], ['↑↓', 'try'], enter('take'), hint('M', 'mark'), escape('stop filtering')];
  if (advice)
    return [
      ['↑↓', 'try'],
      ['←→', 'fold'],
      enter('take'),
      ['f/a', 'move'],
      hint('/', 'filter'),
      escape('close'),
      hint('i', 'play'),
      hint('M', 'mark'),
      hint('m', 'unmark'),
    ];
  if (editor.writing)
    return [
      ['a-g r', 'write'],
      ['1 2 4 8 6', 'length'],
      hint('3', 'triplet'),
      hint('.', 'dot'),
      hint('t', 'tie'),
      ['↑↓ + -', 'pitch'],
      escape('done'),
      ['Backspace', 'take back', 'backspace'],
    ];
  if (playback)
    return [
      hint('k', 'stop'),
      hint('o', 'loop'),
      hint('<', 'slower'),
      hint('>', 'faster'),
      hint('P', 'practice'),
      hint(overview === 'roadmap' ? 'K' : 'O', overview ? 'staff' : 'overview'),
      ...LAST_HINTS,
    ];
  if (overview === 'roadmap')
    return [
      hint('K', 'staff'),
      ['←↑↓→', 'move'],
      hint('Y', 'loop progression'),
      hint('l', 'advice'),
      hint('T', 'loop section'),
      hint('I', 'play from here'),
      ...LAST_HINTS,
    ];
  if (overview)
    return [
      hint('O', 'staff'),
      ['←↑↓→', 'move'],
      hint('i', 'play'),
      hint('T', 'loop section'),
      [',/.', 'bar'],
      hint('I', 'play from here'),
      ...LAST_HINTS,
    ];
  if (isRange(document.draft)) {
    return [
      enter('play'),
      hint('x', 'cut'),
      hint('c', 'copy'),
      ['e/d', 'transpose'],
      hint('G', 'improvise'),
      hint('U', 'save lick'),
      escape('unselect'),
      hint('z', 'undo'),
      ...LAST_HINTS,
    ];
  }
  return [
    ['f/a', 'move'],
    hint('N', 'write'),
    ['e/d', 'transpose'],
    hint('l', 'advice'),
    hint('i', 'play'),
    hint('S', 'staff'),
    hint('K', 'roadmap'),
    hint('T', 'loop section'),
    ['↑↓ n', 'note', 'n'],
    hint('r', 'rest'),
    hint('G', 'improvise'),
    hint('v', 'paste'),
    hint('z', 'undo'),
    hint('p', 'preferences'),
    ['ctrl-s', 'save', 'control-s'],
    ['ctrl-q', 'quit', 'control-q'],
    ...LAST_HINTS,
  ];
}

export function HintLine({ editor }: { editor: Editor }): ReactElement {
  const hints = [...hintsFor(editor)];
  const width = (): number => hints.reduce((sum, [shown, does]) => sum + shown.length + does.length + 3, 0);
  while (width() > editor.size.width + 1)
    hints.splice(
      hints.findLastIndex((each) => !LAST_HINTS.includes(each)),
      1,
    );
  // Most keys leave them as they are.
  return useMemo(
    () => (
      <Box paddingLeft={1} gap={2}>
        {hints.map(([shown, does, key]) => (
          <Button key={shown} action={key === undefined ? undefined : pressing(key)}>
            <Text>
              <Accent bold>{shown}</Accent> <Faint>{does}</Faint>
            </Text>
          </Button>
        ))}
      </Box>
    ),
    [hints.join()],
  );
}
