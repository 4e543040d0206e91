import { Box } from 'ink';
import type { ReactElement } from 'react';
import { dialogKey } from '../dialogs/dialog';
import { focusOn, type Field, type Form } from '../dialogs/form';
import type { Action } from '../editor/editor';
import type { Size } from '../screen/canvas';
import { truncate } from '../screen/glyphs';
import { ACCENT, BOLD, DIM, INVERSE } from '../screen/style';
import { Area, LineInput, Words } from './area';
import { linesOf, Paragraphs, SIDES, Window } from './window';

const WIDTH = 58;
const WIDTH_OF_TWO_COLUMNS = 76;

function press(key: string): Action {
  return (editor) => (editor.dialog ? dialogKey(editor, editor.dialog, key) : editor);
}

function Value({ field: { line, options } }: { readonly field: Field }): ReactElement {
  if (!options) return <LineInput line={line} />;
  return (
    <>
      <Words text="‹" style={ACCENT} flexShrink={0} marginLeft={-1} action={press('left')} />
      <Words text={line.text} style={INVERSE} action={press('right')} />
      <Words text="›" style={ACCENT} flexShrink={0} action={press('right')} />
    </>
  );
}

function Fields({
  form,
  from,
  to,
}: {
  readonly form: Form;
  readonly from: number;
  readonly to: number;
}): ReactElement {
  const fields = form.fields.slice(from, to);
  const labelWidth = Math.max(...fields.map(({ label }) => label.length)) + 2;
  return (
    <Box flexDirection="column" flexBasis={0} flexGrow={1}>
      {fields.map((field, offset) =>
        from + offset === form.index ? (
          <Box key={field.label}>
            <Words
              text={field.label}
              style={ACCENT | BOLD}
              flexShrink={0}
              marginRight={labelWidth - field.label.length}
            />
            <Value field={field} />
          </Box>
        ) : (
          <Area
            key={field.label}
            height={1}
            action={(editor) => focusOn(editor, form, from + offset)}
            paint={(canvas, { x, y, width }) => {
              canvas.write(x, y, field.label, DIM);
              canvas.write(x + labelWidth, y, truncate(field.line.text, width - labelWidth));
            }}
          />
        ),
      )}
    </Box>
  );
}

export function FormView({ form, room }: { readonly form: Form; readonly room: Size }): ReactElement {
  const { title, text, fields, columnsFrom = fields.length } = form;
  const hasColumns = columnsFrom < fields.length;
  const width = Math.min(room.width, hasColumns ? WIDTH_OF_TWO_COLUMNS : WIDTH);
  const middle = Math.ceil((columnsFrom + fields.length) / 2);
  return (
    <Window title={title} width={width}>
      <Paragraphs lines={linesOf(text ? [text] : [], width - SIDES)} style={DIM} />
      <Box>
        <Fields form={form} from={0} to={columnsFrom} />
      </Box>
      {hasColumns && (
        <Box marginTop={1} gap={2}>
          <Fields form={form} from={columnsFrom} to={middle} />
          <Fields form={form} from={middle} to={fields.length} />
        </Box>
      )}
      <Box justifyContent="flex-end" gap={2}>
        <Words text="[ OK ]" style={BOLD} action={press('return')} />
        <Words text="[ Cancel ]" action={press('escape')} />
      </Box>
    </Window>
  );
}
