import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Help } from '../dialogs/help';
import type { Size } from '../screen/canvas';
import { ACCENT, BOLD, DIM, INVERSE } from '../screen/style';
import { Words } from './area';
import { Window } from './window';

const WIDTH = 78;

export function HelpView({ help, room }: { readonly help: Help; readonly room: Size }): ReactElement {
  const { pages, index } = help;
  const { name, rows } = pages[index] ?? { name: '', rows: [] };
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
        <Box flexDirection="column" flexShrink={0}>
          {rows.map(([keys], at) => (
            <Words key={at} text={keys} style={ACCENT | BOLD} />
          ))}
        </Box>
        <Box flexDirection="column" flexBasis={0} flexGrow={1}>
          {rows.map(([, does], at) => (
            <Words key={at} text={does} width="100%" />
          ))}
        </Box>
      </Box>
    </Window>
  );
}
