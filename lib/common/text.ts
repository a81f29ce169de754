/** One line with no control characters. Labels come from users' files, and must not act as terminal codes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** As `printable`, for text whose line breaks are meant. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}
