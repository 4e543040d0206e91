import { quote, Unreadable } from '../notation/diagnostic';
import type { List } from '../notation/expression';
import { Fields, kindOf, listsIn, wordsIn } from './fields';
import type { Habits } from './vocabulary';

/** Far more than any player shows, and little enough that no sum of them overflows. */
const HEAVIEST = 200;

function readWeights(habit: List): number[] {
  return wordsIn(habit).map(({ text, start }) => {
    if (/^-?\d+$/.test(text) && Math.abs(Number(text)) <= HEAVIEST) return Number(text);
    throw new Unreadable(
      start,
      `${quote(text)} is not a whole number from -${HEAVIEST} to ${HEAVIEST}, as a habit's weights are`,
    );
  });
}

/** Those of a (style ...) entry. */
export function readHabits(style: List): Habits {
  const habits = listsIn(new Fields(style).optional('habits'));
  return new Map(habits.map((habit) => [kindOf(habit), readWeights(habit)]));
}

/** Impro-Visor warns of any entry that it does not know, but it needs a style and reads nothing in it. */
export function writeHabits(habits: Habits): string {
  const lines = [...habits]
    .filter(([name]) => /^[a-z][\w-]*$/.test(name))
    .map(([name, weights]) => `\n  (${name} ${weights.join(' ')})`);
  return `(style (name swing) (habits${lines.sort().join('')}))`;
}
