import { decode as decodeWindows1252 } from 'windows-1252';
import { Refusal } from '../model/refusal';

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^MThd/, 'a MIDI file'],
  [/^%PDF-/, 'a PDF file'],
  [/^RIFF/, 'a sound or video file'],
  [/^\x89PNG|^\xff\xd8\xff|^GIF8[79]a/, 'a picture'],
  [/^PK\p{Cc}{2}/u, 'a zip archive, such as a Word or compressed MusicXML file'],
  [/^\{\\rtf/, 'a rich text (RTF) file; save it as plain text'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!DOCTYPE|html|score-)/i, 'an XML or HTML file'],
  [/^\xff\xfe\0\0|^\0\0\xfe\xff/, 'UTF-32 text; save it as UTF-8'],
];

/** By its byte-order mark, or by the zero bytes that ASCII has in it. */
function utf16Encoding(head: string): string | undefined {
  if (/^\xff\xfe|^([^\0]\0){2}/.test(head)) return 'utf-16le';
  return /^\xfe\xff|^(\0[^\0]){2}/.test(head) ? 'utf-16be' : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads UTF-8, UTF-16 or Windows-1252, and names any other kind of file for what it is. */
export function decodeText(path: string, bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 64);
  const kind = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (kind) throw new Refusal(`${path}: not a leadsheet or vocabulary, but ${kind}`);
  const utf16 = utf16Encoding(head);
  const text = utf16
    ? decodeStrictly(bytes, utf16)
    : (decodeStrictly(bytes, 'utf-8') ??
      // Node 20's own decoder takes Windows-1252 for Latin-1, which loses curly quotes and dashes.
      bytes
        .toString('latin1')
        .replace(/^\xef\xbb\xbf/, '')
        .replace(/[\x80-\x9f]/g, (byte) => decodeWindows1252(byte)));
  if (text === undefined || text.includes('\0')) {
    throw new Refusal(`${path}: not a leadsheet or vocabulary, but binary data or damaged text`);
  }
  // DOS editors end a file with control-z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
