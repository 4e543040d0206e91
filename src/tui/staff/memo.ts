const MOST_KEPT = 2000;

/** Keeps what has been worked out for as long as its inputs stay the same, since every key lays the same bars out again. */
export class Memo {
  private readonly kept = new Map<string, { readonly inputs: readonly unknown[]; readonly value: unknown }>();

  get<T>(name: string, inputs: readonly unknown[], make: () => T): T {
    const known = this.kept.get(name);
    if (
      known?.inputs.length === inputs.length &&
      inputs.every((input, index) => input === known.inputs[index])
    )
      return known.value as T;
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    const value = make();
    this.kept.set(name, { inputs, value });
    return value;
  }
}
