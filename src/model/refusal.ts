/** Something that cannot be done, with the reason in words for the user. It is never a fault of the program. */
export class Refusal extends Error {
  readonly isRefusal = true;

  /** By its mark, since the built program has this class both in its main script and in its modules. */
  static override [Symbol.hasInstance](value: unknown): value is Refusal {
    return typeof value === 'object' && value !== null && 'isRefusal' in value;
  }
}
