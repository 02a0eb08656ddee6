import { decode, encode, type Encoding } from './encodings.js';
import { readBytes } from './read-text.js';
import { escapeRegExp } from './unicode.js';
import { requireCodepoint } from './utf16.js';

export interface Found {
  start: number;
  /** Exclusive. */
  end: number;
  text: Text;
  /** Undefined for a group that took no part. */
  captures: (Text | undefined)[];
}

/** Text that is counted in code points, from 0. A negative index counts from the end, and an end is exclusive. */
export class Text implements Iterable<number> {
  private readonly characters: readonly string[];

  private constructor(private readonly content: string) {
    this.characters = Array.from(content);
  }

  static is(value: unknown): value is Text {
    return value instanceof Text;
  }

  static fromString(content: string): Text {
    return new Text(content);
  }

  /** Without an encoding, a byte-order mark decides, and else it is UTF-8. */
  static fromBytes(bytes: Uint8Array, encoding?: Encoding): Text {
    return new Text(decode(bytes, encoding));
  }

  static fromFile(path: string, encoding?: Encoding): Text {
    return Text.fromBytes(readBytes(path, path), encoding);
  }

  /** A leading byte-order mark is left out. */
  static fromCodepoints(codepoints: readonly number[], start?: number, end?: number): Text {
    const characters = codepoints.slice(start, end).map((one) => String.fromCodePoint(requireCodepoint(one)));
    return new Text(characters.join('').replace(/^\uFEFF/, ''));
  }

  static char(...codepoints: number[]): Text {
    return Text.fromCodepoints(codepoints);
  }

  get length(): number {
    return this.characters.length;
  }

  *[Symbol.iterator](): Generator<number> {
    for (const character of this.characters) yield character.codePointAt(0) ?? 0;
  }

  sub(start?: number, end?: number): Text {
    return new Text(this.characters.slice(start, end).join(''));
  }

  /** The first occurrence from `start` on. A string is plain text; a pattern is matched by code point. */
  find(pattern: string | Text | RegExp, start = 0): Found | undefined {
    if (start > this.length) return undefined;
    const [source, flags] =
      pattern instanceof RegExp ? [pattern.source, pattern.flags] : [escapeRegExp(String(pattern)), ''];
    const expression = new RegExp(source, `${flags.replace('g', '')}g${/[uv]/.test(flags) ? '' : 'u'}`);
    expression.lastIndex = this.sub(0, start).content.length;
    const match = expression.exec(this.content);
    if (!match) return undefined;
    const [text, from] = [new Text(match[0]), new Text(this.content.slice(0, match.index)).length];
    const captures = match
      .slice(1)
      .map((group: string | undefined) => (group === undefined ? undefined : new Text(group)));
    return { start: from, end: from + text.length, text, captures };
  }

  /** The captures of the first match, or the whole match if the pattern has no groups. */
  match(pattern: string | Text | RegExp, start?: number): (Text | undefined)[] | undefined {
    const found = this.find(pattern, start);
    return found && (found.captures.length > 0 ? found.captures : [found.text]);
  }

  encode(encoding?: Encoding, options?: { bom?: boolean }): Buffer {
    return encode(this.content, encoding, options);
  }

  equals(other: Text | string): boolean {
    return this.content === String(other);
  }

  toString(): string {
    return this.content;
  }
}
