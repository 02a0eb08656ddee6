export { convert, decode, DecodingError, encode, type Encoding } from './encodings.js';
export { readStrings } from './strings.js';
export { Text } from './text.js';
export {
  areEquivalent,
  collator,
  escapeRegExp,
  isNormalized,
  type Collator,
  type Strength,
} from './unicode.js';
export { utf16 } from './utf16.js';
