// Writes docs/keys.md from the tables of commands and keys.
import { BY_LETTER, keymapRows, MOUSE } from '../src/tui/commands/help';
import { TOPICS } from '../src/tui/commands/table';
import { keyLabel } from '../src/tui/terminal/input';

const table = (heading, rows) =>
  [heading, heading.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

const keysTable = (rows) =>
  table(
    ['Keys', 'What it does'],
    rows.map(([keys, does]) => [`\`${keys}\``, does]),
  );

/** The text of docs/keys.md. */
export function keysPage() {
  const topics = TOPICS.map(({ name, commands, mode }) => {
    const rows = commands.map(({ name, keys, description }) => [
      keys.map((key) => `\`${keyLabel(key)}\``).join(' '),
      name,
      description,
    ]);
    const inMode = mode ? `\n\n### ${mode.heading}\n\n${keysTable(keymapRows(mode.keymap))}` : '';
    return `## ${name}\n\n${table(['Keys', 'Command', 'What it does'], rows)}${inMode}`;
  });
  return `<!-- Generated from the command table by \`npm run docs\`. -->

# Keys

For cutting, pasting and transposing, a plain key acts on notes, a capital on chords, and ctrl on both. You can also run any
command by pressing \`:\` and typing its name. That reaches the commands without a key, and helps if your terminal keeps a key
for itself, as tmux does with \`ctrl-b\`.

${topics.join('\n\n')}

## ${BY_LETTER.name}

${keysTable(BY_LETTER.rows)}

## Mouse

${table(['Action', 'What it does'], MOUSE.rows)}
`;
}
