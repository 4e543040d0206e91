// The one way to keep what has been worked out, so that every key need not work it out again.
import QuickLRU from 'quick-lru';

const MOST_REMEMBERED = 10_000;

/** What is known for some arguments, and for those that have one more. */
interface Known<Value> {
  result?: { readonly value: Value };
  byObject?: WeakMap<object, Known<Value>>;
  byValue?: QuickLRU<unknown, Known<Value>>;
}

function withArgument<Value>(known: Known<Value>, argument: unknown): Known<Value> {
  const key = argument as object;
  const all =
    Object(argument) === argument
      ? (known.byObject ??= new WeakMap())
      : (known.byValue ??= new QuickLRU({ maxSize: MOST_REMEMBERED }));
  let next = all.get(key);
  if (!next) all.set(key, (next = {}));
  return next;
}

/**
 * Works a result out once for the same arguments: `remembered((vocabulary, symbol) => …)`. Objects are told apart by
 * identity, and a result is dropped with any object that it was made for. Of strings and numbers, only the latest are
 * kept. `make` must name each of its parameters, with no default.
 */
export function remembered<Arguments extends readonly unknown[], Value>(
  make: (...all: Arguments) => Value,
): (...all: Arguments) => Value {
  const root: Known<Value> = {};
  // `map` passes an index and a list too, which `make` does not take.
  const taken = make.length;
  return (...all) => {
    let known = root;
    for (let index = 0; index < taken; index++) known = withArgument(known, all[index]);
    return (known.result ??= { value: make(...all) }).value;
  };
}

const names = new WeakMap<object, string>();
let objectsNamed = 0;

function nameOf(input: unknown): string {
  if (typeof input === 'string') return JSON.stringify(input);
  if (typeof input !== 'object' || input === null) return String(input);
  let name = names.get(input);
  if (!name) names.set(input, (name = `#${++objectsNamed}`));
  return name;
}

/**
 * The same for a result that depends on only some of what its arguments hold, which `inputsOf` lists: a bar on the
 * staff depends on its own notes, and not on the whole sheet. Only the latest results are kept, at least `most` of
 * them, since undo keeps every earlier note alive.
 */
export function rememberedBy<Arguments extends readonly unknown[], Value>(
  most: number,
  inputsOf: (...all: NoInfer<Arguments>) => readonly unknown[],
  make: (...all: Arguments) => Value,
): (...all: Arguments) => Value {
  const known = new QuickLRU<string, { readonly value: Value }>({ maxSize: most });
  return (...all) => {
    const name = inputsOf(...all)
      .map(nameOf)
      .join();
    let result = known.get(name);
    if (!result) known.set(name, (result = { value: make(...all) }));
    return result.value;
  };
}
