// Puts the sections of a typed chart in the order of playing.
import { splitWhere } from '../../model/grouped';
import { MOST_BARS, TOO_MANY_BARS } from '../../model/leadsheet/leadsheet';
import { quote } from '../../model/notation/diagnostic';
import { Refusal } from '../../model/refusal';
import type { SourceBar } from '../reading/source-bar';
import type { Assume } from './bar-lines';

/** Plays a section again where only its label is typed, or where a form such as AABA asks for it. */
export function inForm(bars: readonly SourceBar[], form: readonly string[], assume: Assume): SourceBar[] {
  const written: SourceBar[][] = splitWhere(bars, ({ mark }) => mark !== undefined);
  const nameOf = (section?: readonly SourceBar[]): string => section?.[0]?.mark ?? '';
  // A2 and A' are both an A of the form, and the bridge is its B.
  const stemOf = (name: string): string => name.replace(/^bridge/i, 'B').replace(/[\s\d'’′]+$/, '');
  const played: SourceBar[][] = [];
  const latest = new Map<string, SourceBar[]>();
  let length = 0;
  const play = (name: string, section: readonly SourceBar[] = []): void => {
    const isTyped = section.some(({ slots }) => slots > 0);
    const [first, ...rest] = isTyped ? section : (latest.get(name) ?? latest.get(stemOf(name)) ?? []);
    if (!first) return assume(`left out the label ${quote(name)}, which has no chords`);
    if (!isTyped)
      assume(
        'form',
        form.length > 0
          ? `played the sections as ${form.join('')}`
          : `played ${quote(name)} again where only its label stands`,
      );
    const again = [{ ...first, mark: name || undefined }, ...rest];
    for (const each of [name, stemOf(name)]) latest.set(each, again);
    played.push(again);
    if ((length += again.length) > MOST_BARS) throw new Refusal(TOO_MANY_BARS);
  };

  const stems = new Set(written.map((section) => stemOf(nameOf(section))));
  const wanted = form.every((letter) => stems.has(stemOf(letter))) ? [...form] : [];
  const inside = written.findLastIndex((section) => wanted.map(stemOf).includes(stemOf(nameOf(section))));
  // Letters of the form that come before a written section, or after the last, are played from an earlier one.
  written.forEach((section, index) => {
    const place = wanted.map(stemOf).indexOf(stemOf(nameOf(section)));
    for (const letter of wanted.splice(0, place + 1).slice(0, -1)) play(letter);
    play(nameOf(section), section);
    if (index === inside) for (const letter of wanted.splice(0)) play(letter);
  });
  return played.flat();
}
