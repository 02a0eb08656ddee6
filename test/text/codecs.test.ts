import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  areEquivalent,
  collator,
  convert,
  decode,
  encode,
  escapeRegExp,
  isNormalized,
  Text,
  utf16,
} from '../../framework/text/index.js';
import { Project } from '../support/project.js';

const SAMPLE = 'a丽𐐷';
const anyText = fc
  .string({ unit: 'binary' })
  .filter((text) => !text.startsWith('\uFEFF') && !text.startsWith('\0'));
const check = (property) => fc.assert(property, { seed: 8, numRuns: 500 });
const hex = (text) => Buffer.from(text, 'hex');

describe('Text', () => {
  const text = Text.fromString(SAMPLE);

  it('counts, cuts and finds by code point', () => {
    expect([text.length, String(text.sub(-1)), String(text.sub(0, -1)), [...text]]).toEqual([
      3,
      '𐐷',
      'a丽',
      [0x61, 0x4e3d, 0x10437],
    ]);
    expect(Text.fromString('𐐷.𐐷.').find('.', -2)).toMatchObject({ start: 3, end: 4 });
    expect(text.match(/(.)(x)?$/).map((capture) => capture?.toString())).toEqual(['𐐷', undefined]);
    expect([text.find('b'), Text.is(text), Text.is(SAMPLE)]).toEqual([undefined, true, false]);
  });

  it('comes from code points and files, without a byte-order mark', () => {
    expect(Text.fromCodepoints([0xfeff, 0x61, 0x4e3d, 0x10437, 0x62], 0, -1).equals(text)).toBe(true);
    expect(
      Text.fromFile(new Project({ 'a.txt': text.encode('utf16be', { bom: true }) }).path('a.txt')).equals(
        SAMPLE,
      ),
    ).toBe(true);
    expect(() => Text.char(0xd800)).toThrow('no Unicode character');
  });

  it('survives each encoding, with or without its mark', () => {
    check(
      fc.property(anyText, fc.constantFrom('utf8', 'utf16le', 'utf16be'), (some, encoding) => {
        expect(decode(encode(some, encoding), encoding)).toBe(some);
        expect(String(Text.fromBytes(Text.fromString(some).encode(encoding, { bom: true })))).toBe(some);
      }),
    );
  });
});

describe('UTF-16 bytes', () => {
  it('are made and read in both orders', () => {
    const bytes = utf16.le.char(0x61, 0x10437, 0x4e3d);
    expect([bytes, utf16.be.char(0x10437)]).toEqual([hex('610001d837dc3d4e'), hex('d801dc37')]);
    expect([...utf16.le.codes(bytes)]).toEqual([
      [0, 0x61],
      [2, 0x10437],
      [6, 0x4e3d],
    ]);
    expect([utf16.le.codepoint(bytes, 2), utf16.le.codepoint(bytes, -2), utf16.le.len(bytes, 2)]).toEqual([
      [0x10437],
      [0x4e3d],
      2,
    ]);
    expect([0, 2, 3, 4, -1, -4].map((n) => utf16.le.offset(bytes, n))).toEqual([
      0,
      6,
      8,
      undefined,
      6,
      undefined,
    ]);
  });

  it('give the position of the first bad byte, as the decoder does', () => {
    check(
      fc.property(anyText, fc.constantFrom('00dc', '00d86100', '00d8', '61'), (some, bad) => {
        const good = Buffer.from(some, 'utf16le');
        const bytes = Buffer.concat([good, hex(bad)]);
        expect(utf16.le.len(good)).toBe([...some].length);
        for (const read of [() => utf16.le.len(bytes), () => decode(bytes, 'utf16le')]) {
          expect(read).toThrow(expect.objectContaining({ position: good.length }));
        }
      }),
    );
  });
});

describe('Unicode', () => {
  it('converts between encodings, and loses nothing in silence', () => {
    expect(convert(hex('e9'), 'windows-1252', 'macroman')).toEqual(hex('8e'));
    expect(() => encode('a音', 'macroman')).toThrow('can\'t hold "音", the character at 1');
    expect(() => decode(hex('61c3a9ff'))).toThrow('The byte at 3');
    expect(() => decode(hex('6181'), 'windows-1252')).toThrow('The byte at 1');
    expect(() => encode('a', 'klingon')).toThrow('no encoding "klingon"');
  });

  it('compares by normal form and by strength', () => {
    expect([
      isNormalized('e\u0301'),
      areEquivalent('e\u0301', 'é'),
      areEquivalent('Straße', 'STRASSE', { ignoreCase: true }),
    ]).toEqual([false, true, true]);
    const equalAt = (a, b) =>
      ['primary', 'secondary', 'tertiary', 'identical'].filter((strength) =>
        collator('en_US', strength).equals(a, b),
      ).length;
    expect([
      equalAt('a', 'b'),
      equalAt('a', 'á'),
      equalAt('a', 'A'),
      equalAt('a', 'a\u200D'),
      equalAt('é', 'e\u0301'),
    ]).toEqual([0, 1, 2, 3, 4]);
    expect(['z', 'ä'].sort(collator('sv').compare)).toEqual(['z', 'ä']);
  });

  it('escapes any text for a pattern', () => {
    check(fc.property(fc.string(), (some) => new RegExp(`^${escapeRegExp(some)}$`, 'u').test(some)));
  });
});
