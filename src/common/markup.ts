/** Makes text safe inside an HTML element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that can stand inside a script element: with no `<`, nothing in it can close the element or open a comment. */
export function embedJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

/** Replaces line breaks and the characters that would steer a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}

/** Makes text safe within a line or a table cell of Markdown, automatic links included. */
export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$#@]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

/** Spells out, as in `\u001b`, the characters that would steer a terminal or turn the text beside them round. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Text as one cell of CSV. A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe. */
export function csvCell(text: string): string {
  const cell = visible(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** Takes off the apostrophe that `csvCell` adds. */
export function withoutFormulaGuard(cell: string): string {
  return cell.replace(/^'(?=\s*[=+\-@])/, '');
}
