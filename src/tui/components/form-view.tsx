import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { dialogKey } from '../dialogs/dialog';
import { focusOn, type Form } from '../dialogs/form';
import type { Action } from '../editor/editor';
import type { Size } from '../screen/canvas';
import { fit, truncate, wrap } from '../screen/glyphs';
import { Clickable } from './clickable';
import { LineInput } from './line-input';
import { SIDES, Window } from './window';

const WIDTH = 58;
const WIDTH_OF_TWO_COLUMNS = 76;

function press(key: string): Action {
  return (editor) => (editor.dialog ? dialogKey(editor, editor.dialog, key) : editor);
}

interface FieldsProps {
  readonly form: Form;
  readonly from: number;
  readonly to: number;
  readonly width: number;
}

function Fields({ form, from, to, width }: FieldsProps): ReactElement {
  const fields = form.fields.slice(from, to);
  const labelWidth = Math.max(...fields.map(({ label }) => label.length)) + 2;
  const room = width - labelWidth;
  return (
    <Box flexDirection="column" width={width}>
      {fields.map(({ label, line, options }, offset) =>
        from + offset !== form.index ? (
          <Clickable key={label} action={(editor) => focusOn(editor, form, from + offset)}>
            <Text>
              <Text dimColor>{fit(label, labelWidth)}</Text>
              {truncate(line.text, room)}
            </Text>
          </Clickable>
        ) : (
          <Box key={label}>
            <Text color="magenta" bold>
              {fit(label, labelWidth - (options ? 1 : 0))}
            </Text>
            {options ? (
              <>
                <Clickable action={press('left')}>
                  <Text color="magenta">‹</Text>
                </Clickable>
                <Clickable action={press('right')}>
                  <Text>
                    <Text inverse>{truncate(line.text, room - 1)}</Text>
                    <Text color="magenta">›</Text>
                  </Text>
                </Clickable>
              </>
            ) : (
              <LineInput line={line} width={room} />
            )}
          </Box>
        ),
      )}
    </Box>
  );
}

export function FormView({ form, room }: { readonly form: Form; readonly room: Size }): ReactElement {
  const { title, text, fields, columnsFrom = fields.length } = form;
  const hasColumns = columnsFrom < fields.length;
  const width = Math.min(room.width, hasColumns ? WIDTH_OF_TWO_COLUMNS : WIDTH) - SIDES;
  const middle = Math.ceil((columnsFrom + fields.length) / 2);
  const left = Math.floor(width / 2) - 1;
  return (
    <Window title={title} width={width + SIDES}>
      {text && (
        <Box marginBottom={1}>
          <Text dimColor>{wrap(text, width, 3).join('\n')}</Text>
        </Box>
      )}
      <Fields form={form} from={0} to={columnsFrom} width={width} />
      {hasColumns && (
        <Box marginTop={1} gap={2}>
          <Fields form={form} from={columnsFrom} to={middle} width={left} />
          <Fields form={form} from={middle} to={fields.length} width={width - left - 2} />
        </Box>
      )}
      <Box justifyContent="flex-end" gap={2}>
        <Clickable action={press('return')}>
          <Text bold>[ OK ]</Text>
        </Clickable>
        <Clickable action={press('escape')}>
          <Text>[ Cancel ]</Text>
        </Clickable>
      </Box>
    </Window>
  );
}
