// The build has Ink measure text with these (see scripts/build.js). Its own ways load Unicode's tables of emoji and
// graphemes, which takes as long as starting Node, and consult them for every character of every frame.
import { textWidth } from '../terminal/glyphs';

/** In place of the package string-width, so that Ink and the staff also agree on every width. */
export default function stringWidth(text: string): number {
  return textWidth(text.replace(/\p{Cc}\[[\d;]*m/gu, ''));
}

/** In place of Intl.Segmenter. Text has been through `cellsOf` by now, which leaves only accents to be joined. */
class Graphemes {
  segment(text: string): { readonly segment: string; readonly index: number }[] {
    let end = 0;
    const segments = text.match(/[^][\p{Mn}\p{Me}]*/gu) ?? [];
    return segments.map((segment) => ({ segment, index: (end += segment.length) - segment.length }));
  }
}

export { Graphemes as 'Intl.Segmenter' };
