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

/** JSON that cannot end the script element around it. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replace(/</g, '\\u003c');
}
