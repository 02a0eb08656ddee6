import iconv from 'iconv-lite';

const encoded = (encoding, addBOM) => (text) => iconv.encode(text, encoding, { addBOM });

/** The ways in which people's editors save the same text. */
export const SAVED_FORMS = Object.entries({
  'a BOM': encoded('utf8', true),
  'UTF-16LE': encoded('utf16le', true),
  'UTF-16BE': encoded('utf16be', true),
  'UTF-16 without a BOM': encoded('utf16le', false),
  'Windows-1252': encoded('windows-1252', false),
  'Mac Roman': encoded('macroman', false),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00A0'),
  'curly quotes': (text) => text.replace(/"([^"\n]*)"/g, '“$1”'),
  'curly quotes in Mac Roman': (text) => iconv.encode(text.replace(/"([^"\n]*)"/g, '“$1”'), 'macroman'),
});
