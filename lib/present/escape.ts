// Users' text stays text: one function for each place where it could be taken for markup.

const asEntity = (character: string): string => `&#${character.charCodeAt(0)};`;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, asEntity);
}

/** Plotly reads tags and entities in every label, TeX between dollars, and `%{...}` in templates. */
export function escapePlotly(text: unknown): string {
  return String(text).replace(/[&<>$]|%(?=\{)/g, asEntity);
}

export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*_[\]|~#]/g, '\\$&')
    .replace(/[&<>$]/g, asEntity)
    .replace(/\s*[\r\n]\s*/g, ' ');
}

/** Jupyter's MathJax finds dollars even in entities, but leaves code alone. */
export function escapeCellMarkdown(text: string): string {
  return text
    .split(/(\$+)/)
    .map((part, index) => (index % 2 === 1 ? `\`${part}\`` : escapeMarkdown(part)))
    .join('');
}

/** JSON that cannot end the script element around it. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replace(/</g, '\\u003c');
}

const LATEX: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
  // After a row's closing \\ these would be read as its arguments.
  '[': '{[}',
  '*': '{*}',
  '–': '--',
  '—': '---',
  '…': '\\dots{}',
  '†': '$\\dagger$',
  '‡': '$\\ddagger$',
  µ: '$\\mu$',
  '×': '$\\times$',
  '±': '$\\pm$',
  '−': '$-$',
  '∞': '$\\infty$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '≈': '$\\approx$',
  '≠': '$\\ne$',
  '→': '$\\to$',
  '✓': '$\\surd$',
};

const GREEK =
  'αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau φphi χchi ψpsi ωomega ΔDelta ΘTheta ΛLambda ΣSigma ΦPhi ΩOmega';
for (const entry of GREEK.split(' ')) LATEX[entry[0]] = `$\\${entry.slice(1)}$`;

/** For pdflatex with no package loaded. Accented Latin letters pass through as UTF-8. */
export function escapeLatex(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/./gu, (character, at: number, whole: string) => {
    if ('&%$#_{}'.includes(character)) return `\\${character}`;
    // Pairs that TeX would join into a dash, a quotation mark or a Spanish mark.
    if (/^(--|``|''|[!?]`)/.test(whole.slice(at, at + 2))) return `${character}{}`;
    return LATEX[character] ?? character;
  });
}

/** A spreadsheet runs text that starts like a formula. A leading apostrophe keeps it text. */
export function escapeSpreadsheet(text: string): string {
  return /^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text;
}
