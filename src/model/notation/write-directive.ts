export function directive(name: string, ...values: readonly (string | number)[]): string {
  return `(${[name, ...values.filter((value) => value !== '')].join(' ')})`;
}

export function* blockLines(heading: string, fields: Iterable<string>): Generator<string> {
  yield `(${heading}`;
  for (const field of fields) yield `    ${field}`;
  yield ')';
}

export function block(heading: string, fields: readonly string[]): string {
  return fields.length === 0 ? `(${heading})` : [...blockLines(heading, fields)].join('\n');
}

/** Impro-Visor ignores a tempo or a swing value that has no decimal point. */
export function decimal(value: number): string {
  if (Number.isInteger(value)) return value.toFixed(1);
  return String(value).includes('e') ? value.toFixed(20) : String(value);
}
