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

const SAMPLE = 65_536;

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

/** Windows-1252; or UTF-8 into which some of that has been pasted, if there is more UTF-8 than not. */
function decodeLegacy(bytes: Buffer): string {
  const raw = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const characters =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  const sample = raw.slice(0, SAMPLE).match(characters) ?? [];
  const isMixed = sample.filter((each) => each.length > 1).length * 2 >= sample.length;
  // Node 20's own decoder takes Windows-1252 for Latin-1, which loses curly quotes and dashes.
  return raw.replace(isMixed ? characters : /[\x80-\x9f]/g, (each) =>
    each.length > 1 ? Buffer.from(each, 'latin1').toString() : decodeWindows1252(each),
  );
}

/** Reads UTF-8, UTF-16 or Windows-1252, and names any other kind of file for what it is. */
export function decodeText(path: string, bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 64);
  const kind = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (kind) throw new Refusal(`${path}: not a leadsheet or vocabulary, but ${kind}`);
  const utf16 = utf16Encoding(head);
  const text = utf16 ? decodeStrictly(bytes, utf16) : (decodeStrictly(bytes, 'utf-8') ?? decodeLegacy(bytes));
  if (text === undefined || text.includes('\0')) {
    throw new Refusal(`${path}: not a leadsheet or vocabulary, but binary data or damaged text`);
  }
  // DOS editors end a file with control-z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
