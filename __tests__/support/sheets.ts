import { readLeadsheet } from '../../src/model/notation/read-leadsheet';

/** The sheet of a text that must read without any problem. */
export function sheetOf(text) {
  const { sheet, diagnostics } = readLeadsheet(text);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return sheet;
}
