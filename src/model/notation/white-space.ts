const [TAB, NEW_LINE, RETURN, SPACE, NO_BREAK, NARROW_NO_BREAK] = [9, 10, 13, 32, 0xa0, 0x202f];
const CHUNK = 8192;

/** Changes characters one by one, or drops them. A pattern that matches millions of times takes seconds. */
function mapCharacters(text: string, change: (code: number, at: number) => number | undefined): string {
  const chunks: string[] = [];
  for (let start = 0; start < text.length; start += CHUNK) {
    const codes: number[] = [];
    for (let at = start; at < Math.min(text.length, start + CHUNK); at++) {
      const code = change(text.charCodeAt(at), at);
      if (code !== undefined) codes.push(code);
    }
    chunks.push(String.fromCharCode(...codes));
  }
  return chunks.join('');
}

/** Unifies line ends and drops a byte-order mark, so that offsets count what an editor shows. */
export function normalise(marked: string): string {
  const text = marked.replace(/^\ufeff/, '');
  if (!text.includes('\r')) return text;
  return mapCharacters(text, (code, at) => {
    if (code !== RETURN) return code;
    return text.charCodeAt(at + 1) === NEW_LINE ? undefined : NEW_LINE;
  });
}

/** Tabs and no-break spaces become spaces. */
export function withPlainSpaces(text: string): string {
  if (!/[\t\u00a0\u202f]/.test(text)) return text;
  return mapCharacters(text, (code) =>
    code === TAB || code === NO_BREAK || code === NARROW_NO_BREAK ? SPACE : code,
  );
}
