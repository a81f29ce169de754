// A spreadsheet runs a cell that starts with =, +, - or @ as a formula, unless an apostrophe comes first.

/** Names that already start with apostrophes before such a sign get one more, so that the step can be undone. */
export const guardFormula = (name: string): string =>
  /^'*[=+\-@]/.test(name) && !/^-\d+$/.test(name) ? `'${name}` : name;

export const unguardFormula = (field: string): string =>
  field[0] === "'" && /^'+[=+\-@]/.test(field) ? field.slice(1) : field;
