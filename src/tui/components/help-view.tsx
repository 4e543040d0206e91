import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Help } from '../dialogs/help';
import type { Canvas, Box as Place, Size } from '../screen/canvas';
import { truncate } from '../screen/glyphs';
import { ACCENT, BOLD, DIM, INVERSE } from '../screen/style';
import { Area, Words } from './area';
import { Window } from './window';

const WIDTH = 78;

export function HelpView({ help, room }: { readonly help: Help; readonly room: Size }): ReactElement {
  const { pages, index } = help;
  const { name, rows } = pages[index] ?? { name: '', rows: [] };
  const keyWidth = Math.max(...rows.map(([keys]) => keys.length)) + 2;
  const paintRows = (canvas: Canvas, { x, y, width }: Place): void =>
    rows.forEach(([keys, does], row) => {
      canvas.write(x, y + row, keys, ACCENT | BOLD);
      canvas.write(x + keyWidth, y + row, truncate(does, width - keyWidth));
    });
  return (
    <Window title={`Help: ${name}`} width={Math.min(WIDTH, room.width)}>
      <Box gap={2} minHeight={Math.max(...pages.map((page) => page.rows.length))}>
        {room.width >= WIDTH && (
          <Box flexDirection="column" flexShrink={0}>
            {pages.map((page, at) => (
              <Words
                key={at}
                text={page.name}
                style={at === index ? INVERSE : DIM}
                action={(editor) => ({ ...editor, dialog: { ...help, index: at } })}
              />
            ))}
          </Box>
        )}
        <Area flexGrow={1} paint={paintRows} />
      </Box>
    </Window>
  );
}
