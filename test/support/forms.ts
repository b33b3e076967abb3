const utf16 = (text) => Buffer.from(text, 'utf16le');

/** Ways to save the same lines, as functions of the clean text. */
export const FORMS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'extra blanks': (text) => text.replace(/^| |$/gm, '  '),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'comments among the data': (text) => `c\ncreated by "hand\n${text.replaceAll('\n', '\nc straße 🚧, 1 2 3\n')}`,
  'comments in Latin-1': (text) => Buffer.from(`c \xff\xfe\n${text}c straße é\n`, 'latin1'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeffc 🚧 ਊ\r\n${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'no last newline': (text) => text.trimEnd(),
  'capital letters': (text) => `C A COMMENT\n${text.toUpperCase()}`,
};
