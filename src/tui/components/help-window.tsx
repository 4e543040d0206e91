// The help, with its topics beside the page.
import { Box } from 'ink';
import { useContext, type ReactElement } from 'react';
import type { Editor, Help } from '../editor/state';
import { Canvas, type Size } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { ACCENT, BOLD, DIM, INVERSE } from '../terminal/style';
import { CellBox } from './cells';
import { IsLight } from './styles';
import { SIDES, Window } from './window';

const WIDTH = 78;
const TOPICS_WIDTH = 17;

/** Where the topics do not all fit, the list follows the one that is open. */
function Topics({ help, height }: { help: Help; height: number }): ReactElement {
  const { pages, index } = help;
  const shown = Math.min(pages.length, height);
  const first = Math.max(0, Math.min(index - Math.floor(shown / 2), pages.length - shown));
  const canvas = new Canvas(TOPICS_WIDTH - 2, shown);
  const topics = pages.slice(first, first + shown);
  topics.forEach(({ name }, y) => {
    const isMoreBelow = y === shown - 1 && first + shown < pages.length;
    if (first + y === index) canvas.write(0, y, name, INVERSE);
    else canvas.write(0, y, y === 0 && first > 0 ? '↑ more' : isMoreBelow ? '↓ more' : name, DIM);
  });
  const actions = topics.map((_, y) => (editor: Editor) => ({
    ...editor,
    dialog: { ...help, index: first + y },
  }));
  return <CellBox canvas={canvas} actions={actions} />;
}

function Keys({ rows, width, height }: Pick<Help['pages'][number], 'rows'> & Size): ReactElement {
  const keyWidth = Math.max(...rows.map(([keys]) => keys.length)) + 2;
  const canvas = new Canvas(width, Math.min(rows.length, height));
  rows.forEach(([keys, does], y) => {
    const x = canvas.write(0, y, keys.padEnd(keyWidth), ACCENT | BOLD);
    canvas.write(x, y, truncate(does, width - keyWidth));
  });
  return <CellBox canvas={canvas} />;
}

export function HelpWindow({ help, room }: { help: Help; room: Size }): ReactElement {
  const { pages, index } = help;
  const isLight = useContext(IsLight);
  const { name, rows } = pages[index] ?? { name: '', rows: [] };
  const hasTopics = room.width >= WIDTH;
  const [width, height] = [Math.min(WIDTH, room.width), room.height - 2];
  return (
    <Window title={`Help: ${name}`} width={width}>
      <Box minHeight={Math.min(height, Math.max(...pages.map((page) => page.rows.length)))}>
        {hasTopics && (
          <Box
            flexDirection="column"
            width={TOPICS_WIDTH - 1}
            marginRight={1}
            borderStyle="single"
            borderDimColor={!isLight}
            borderColor={isLight ? 'gray' : undefined}
            borderTop={false}
            borderBottom={false}
            borderLeft={false}
          >
            <Topics help={help} height={height} />
          </Box>
        )}
        <Keys rows={rows} width={width - SIDES - (hasTopics ? TOPICS_WIDTH : 0)} height={height} />
      </Box>
    </Window>
  );
}
