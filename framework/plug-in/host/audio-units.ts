/** The plug-ins of a `.component`, as its Info.plist lists them. `native/host/audio_unit.h` registers one. */
import { join } from 'node:path';
import { readFile } from 'node:fs/promises';
import { messageOf } from '../../base/errors.js';
import { cannotLaunch } from './bundle.js';

export interface AudioUnitEntry {
  name: string;
  maker: string;
  version: string;
  /** Its three codes, as in `aufx,Tone,Axsp`. */
  id: string;
  /** Type, subtype and manufacturer. */
  codes: number[];
  /** As in `Maker: Name`. */
  fullName: string;
  packedVersion: number;
  /** The function of the binary that makes it. */
  factory: string;
}

/** The kinds that JUCE hosts. A bundle may also list codecs and views. */
const KINDS = ['aufx', 'aumf', 'aumu', 'aumi', 'augn', 'aupn', 'aumx'];

/** A code is four characters, or a number. */
function bytesOf(code: unknown): Buffer | undefined {
  if (typeof code === 'string') return code.length === 4 ? Buffer.from(code, 'latin1') : undefined;
  return typeof code === 'number' ? Buffer.from([24, 16, 8, 0].map((shift) => code >>> shift)) : undefined;
}

function entryOf(listed: Record<string, unknown>): AudioUnitEntry | undefined {
  const { type, subtype, manufacturer, name, version, factoryFunction: factory } = listed;
  const codes = [type, subtype, manufacturer].flatMap((code) => bytesOf(code) ?? []);
  const words = codes.map((code) => code.toString('latin1'));
  if (codes.length < 3 || !KINDS.includes(words[0] ?? '') || typeof factory !== 'string') return undefined;
  const fullName = typeof name === 'string' ? name : words.join();
  const [, maker = '', own = fullName] = /^([^:]*):(.*)$/s.exec(fullName) ?? [];
  const packedVersion = Number(version) >>> 0;
  return {
    name: own.trim(),
    maker: maker.trim(),
    version: [packedVersion >>> 16, (packedVersion >> 8) & 255, packedVersion & 255].join('.'),
    id: words.join(),
    codes: codes.map((code) => code.readUInt32BE()),
    fullName,
    packedVersion,
    factory,
  };
}

/** At least one. `name` is the user's for the bundle. */
export async function audioUnitsOf(name: string, bundle: string): Promise<AudioUnitEntry[]> {
  const path = join(bundle, 'Contents/Info.plist');
  const { parse } = await import('plist');
  const info = (await readFile(path)
    .then((bytes) =>
      parse(bytes.toString('latin1', 0, 6) === 'bplist' ? bytes : bytes.toString().trimStart()),
    )
    .catch((error: unknown) => {
      throw cannotLaunch(name, `${path} can't be read.`, [messageOf(error)]);
    })) as Record<string, unknown> | null;
  const listed: unknown[] = Array.isArray(info?.AudioComponents) ? info.AudioComponents : [];
  const entries = listed.flatMap((one) => entryOf({ ...(one as object) }) ?? []);
  if (entries.length > 0) return entries;
  throw info?.NSExtension
    ? cannotLaunch(name, 'it is an AUv3, which runs in a process of its own.', [
        'Launch its AUv2 or VST3 build.',
      ])
    : cannotLaunch(
        name,
        `${path} lists no effect or instrument with a factoryFunction under AudioComponents.`,
        ['Without that, macOS could only load an installed copy. Launch its VST3 build.'],
      );
}
