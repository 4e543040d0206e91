// A dialog with fields to fill in.
import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { closeDialog } from '../editor/editor';
import { focusOn, pageShown, submitForm, turnOption } from '../editor/form-dialog';
import type { FormDialog, FormField } from '../editor/state';
import { Canvas, type Size } from '../terminal/canvas';
import { fit, truncate, wrap } from '../terminal/glyphs';
import { DIM } from '../terminal/style';
import { Button } from './button';
import { CellBox } from './cells';
import { Accent, Faint, LineInput } from './styles';
import { SIDES, Window } from './window';

const WIDTH = 60;
/** What a number takes, when a note follows it. */
const NUMBER_WIDTH = 7;
/** The border, the tabs, the buttons, and an empty row beside each of those two. */
const ROWS_AROUND_PAGE = 6;
const WIDTH_OF_TWO_COLUMNS = 76;

function Value({ form, field, width }: { form: FormDialog; field: FormField; width: number }): ReactElement {
  const { line, options, note } = field;
  if (note)
    return (
      <>
        <Box width={NUMBER_WIDTH}>
          <LineInput line={line} width={NUMBER_WIDTH} />
        </Box>
        <Accent>{truncate(note(line.text.trim()), width - NUMBER_WIDTH)}</Accent>
      </>
    );
  if (!options) return <LineInput line={line} width={width} />;
  return (
    <>
      <Button action={(editor) => turnOption(editor, form, -1)} marginLeft={-1}>
        <Accent>‹</Accent>
      </Button>
      <Button action={(editor) => turnOption(editor, form, 1)}>
        <Text inverse>{truncate(line.text, width - 1)}</Text>
        <Accent>›</Accent>
      </Button>
    </>
  );
}

interface FieldsProps {
  readonly form: FormDialog;
  readonly from: number;
  readonly to: number;
  readonly width: number;
}

/** Those that do not have the focus. */
function IdleFields({
  form,
  from,
  to,
  width,
  labelWidth,
}: FieldsProps & { labelWidth: number }): ReactElement {
  const fields = form.fields.slice(from, to);
  const canvas = new Canvas(width, fields.length);
  fields.forEach(({ label, line: { text }, note }, y) => {
    let x = canvas.write(0, y, label.padEnd(labelWidth), DIM);
    x = canvas.write(x, y, note ? fit(text, NUMBER_WIDTH) : truncate(text, width - x));
    if (note) canvas.write(x, y, truncate(note(text.trim()), width - x), DIM);
  });
  return (
    <CellBox canvas={canvas} actions={fields.map((_, y) => (editor) => focusOn(editor, form, from + y))} />
  );
}

function Fields({ form, from, to, width }: FieldsProps): ReactElement {
  const { fields, index } = form;
  const labelWidth = Math.max(...fields.slice(from, to).map(({ label }) => label.length)) + 2;
  const focused = index >= from && index < to ? fields[index] : undefined;
  const idle = { form, width, labelWidth };
  return (
    <Box flexDirection="column" width={width}>
      <IdleFields {...idle} from={from} to={focused ? index : to} />
      {focused && (
        <>
          <Box>
            <Accent bold>{focused.label.padEnd(labelWidth)}</Accent>
            <Value form={form} field={focused} width={width - labelWidth} />
          </Box>
          <IdleFields {...idle} from={index + 1} to={to} />
        </>
      )}
    </Box>
  );
}

/** A tab for each page, over the page that has the focus. All are as tall, so that the buttons stay where they are. */
function Pages({ form, width, room }: { form: FormDialog; width: number; room: Size }): ReactElement {
  const { pages = [], fields } = form;
  const spans = pages.map((page, at) => ({ ...page, to: pages[at + 1]?.from ?? fields.length }));
  const shown = spans[pageShown(form)];
  const rows = Math.max(...spans.map(({ from, to }) => to - from));
  return (
    <>
      <Box gap={1} marginBottom={rows + ROWS_AROUND_PAGE <= room.height ? 1 : 0}>
        {spans.map((page) => (
          <Button key={page.name} action={(editor) => focusOn(editor, form, page.from)}>
            {page === shown ? (
              <Accent bold inverse>{` ${page.name} `}</Accent>
            ) : (
              <Text>{` ${page.name} `}</Text>
            )}
          </Button>
        ))}
      </Box>
      <Box height={rows}>{shown && <Fields form={form} from={shown.from} to={shown.to} width={width} />}</Box>
    </>
  );
}

export function FormWindow({ form, room }: { form: FormDialog; room: Size }): ReactElement {
  const { title, text, fields, columnsFrom = fields.length } = form;
  const hasColumns = columnsFrom < fields.length;
  const width = Math.min(room.width, hasColumns ? WIDTH_OF_TWO_COLUMNS : WIDTH) - SIDES;
  const [middle, half] = [Math.ceil((columnsFrom + fields.length) / 2), Math.floor(width / 2) - 1];
  return (
    <Window title={title} width={width + SIDES}>
      {text && <Faint>{wrap(text, width, 5).join('\n') + '\n'}</Faint>}
      {form.pages ? (
        <Pages form={form} width={width} room={room} />
      ) : (
        <Fields form={form} from={0} to={columnsFrom} width={width} />
      )}
      {hasColumns && (
        <Box marginTop={1} gap={2}>
          <Fields form={form} from={columnsFrom} to={middle} width={half} />
          <Fields form={form} from={middle} to={fields.length} width={half} />
        </Box>
      )}
      <Box justifyContent="flex-end" gap={2} marginTop={1}>
        <Button action={(editor) => submitForm(editor, form)}>
          <Text bold>[ OK ]</Text>
        </Button>
        <Button action={closeDialog}>
          <Text>[ Cancel ]</Text>
        </Button>
      </Box>
    </Window>
  );
}
