// A list that fills the window, around its music: the title, the question, the answers and the words beside them.
import { Box, Spacer, Text } from 'ink';
import { Fragment, type ReactElement } from 'react';
import { openPageOf, pageContents, pageRows, type PagedPicker } from '../editor/page';
import type { Editor, PickerPage } from '../editor/state';
import { textWidth, truncate, wrap } from '../terminal/glyphs';
import { fieldRow } from './footer';
import type { PaneContent } from './pane';
import { ChoiceList } from './picker-window';
import { Accent, Faint, LineInput } from './styles';

const WIDEST = { list: 60, text: 64, label: 26 };
const GAP = 3;

function Title({ tune, output }: { tune: string; output: string }): ReactElement {
  return (
    <Box height={1} paddingX={1} gap={2}>
      <Accent bold>improvisor</Accent>
      <Text>{tune}</Text>
      <Spacer />
      <Faint>{output}</Faint>
    </Box>
  );
}

interface QuestionProps {
  readonly title: string;
  readonly steps: PickerPage['steps'];
  readonly width: number;
}

/** A rule with the question at its left and, where there is room, the row of questions at its right. */
function Question({ title, steps, width }: QuestionProps): ReactElement {
  const spare = width - textWidth(title) - 3;
  const stepsWidth = textWidth(` ${steps?.names.join(' › ')} ─`);
  const shown = stepsWidth < spare ? steps : undefined;
  return (
    <Text>
      <Faint>─</Faint>
      <Text bold> {title} </Text>
      <Faint>{'─'.repeat(Math.max(0, shown ? spare - stepsWidth : spare))}</Faint>
      {shown?.names.map((name, index) => (
        <Fragment key={name}>
          <Faint>{index > 0 ? ' › ' : ' '}</Faint>
          {index === shown.index ? <Accent bold>{name}</Accent> : <Faint>{name}</Faint>}
        </Fragment>
      ))}
      {shown && <Faint> ─</Faint>}
    </Text>
  );
}

interface AnswersProps {
  readonly picker: PagedPicker;
  readonly text: readonly string[];
  readonly width: number;
  readonly rows: number;
}

function Answers({
  picker: { choices, shown, index, filter },
  text,
  width,
  rows,
}: AnswersProps): ReactElement {
  const listWidth = Math.min(WIDEST.list, Math.floor(width * 0.52));
  const textRoom = Math.min(WIDEST.text, width - listWidth - GAP - 2);
  const room = rows - (filter ? 1 : 0);
  const listRows = shown.length > room ? room - 1 : room;
  const first = Math.max(0, Math.min(index - Math.floor(listRows / 2), shown.length - listRows));
  const labelWidth = Math.min(WIDEST.label, Math.max(...choices.map(({ label }) => textWidth(label))));
  const paragraphs = text.map((paragraph) => wrap(paragraph, textRoom, rows).join('\n'));
  const spaced = paragraphs.join('\n\n').split('\n');
  const lines = spaced.length <= rows ? spaced : spaced.filter(Boolean).slice(0, rows);
  return (
    <Box height={rows} paddingLeft={1} gap={GAP}>
      <Box flexDirection="column" width={listWidth} flexShrink={0}>
        {filter && (
          <Text>
            <Accent> › </Accent>
            <LineInput line={filter} width={listWidth - 3} />
          </Text>
        )}
        <ChoiceList
          choices={shown.slice(first, first + listRows)}
          chosen={index - first}
          width={listWidth}
          labelWidth={labelWidth}
          hasKeys={choices.some(({ key }) => key)}
        />
        {shown.length === 0 && <Faint> nothing matches</Faint>}
        {shown.length > room && <Faint>{`${index + 1} of ${shown.length} `.padStart(listWidth)}</Faint>}
      </Box>
      <Text>{lines.join('\n')}</Text>
    </Box>
  );
}

/** They take the place of all but the hints. Under another dialog, only the title is left. */
export function pagePanes(editor: Editor): Record<string, PaneContent> | undefined {
  const picker = openPageOf(editor);
  if (!picker) return undefined;
  const { width, height } = editor.size;
  const [{ text, sheet }, rows] = [pageContents(editor, picker), pageRows(editor, picker)];
  const isInFront = picker === editor.dialog;
  const output = editor.output ? truncate(`♪ ${editor.output.name}`, Math.floor(width / 3)) : '';
  const name = isInFront && sheet ? [sheet.title, sheet.composer].filter(Boolean).join(' · ') : '';
  const tune = truncate(name, width - textWidth(output) - 18);
  return {
    title: { content: <Title tune={tune} output={output} />, top: () => 0 },
    question: {
      content: isInFront && <Question title={picker.title} steps={picker.page.steps} width={width} />,
      top: () => 1 + rows.staff,
    },
    answers: {
      content: isInFront && <Answers picker={picker} text={text} width={width} rows={rows.list} />,
      top: () => 2 + rows.staff,
    },
    field: { content: fieldRow(editor), top: (used) => height - 1 - used },
  };
}
