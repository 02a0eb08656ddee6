/** Has the host look into a bundle, and picks one of its plug-ins. */
import { existsSync } from 'node:fs';
import { mkdir, stat, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { hasKind } from '../../base/errors.js';
import { quote } from '../../base/wording.js';
import { foldText } from '../../text/fold-text.js';
import { audioUnitsOf } from './audio-units.js';
import { cannotLaunch, type Bundle } from './bundle.js';
import type { PlugInInfo } from './host.js';

export type Described = Omit<PlugInInfo, 'bundle' | 'hasEditor'>;
type Call = <Result>(call: string, args: object) => Promise<Result>;

interface Chosen {
  /** The host's number for it. */
  index: number;
  described: Described;
}

export interface Choice {
  /** The user's name for the app. */
  name: string;
  bundle: Bundle;
  /** The app option `plugin`: a name or an id. */
  wanted: string | undefined;
  /** An empty folder that lasts as long as the host. */
  scratch: string;
}

/** The first that JUCE reads on Linux. */
const firstSystemFolder = (): string =>
  ['/usr/lib64/lv2', '/usr/local/lib64/lv2'].some(existsSync) ? '/usr/lib64/lv2' : '/usr/lib/lv2';

/** See `native/host/lv2_format.h`. The link has a plain name, since JUCE garbles any other. */
async function homeWith(bundle: string, home: string): Promise<string> {
  // JUCE compares two copies by reading all their plug-ins, which takes many seconds for a large bundle.
  if (process.platform === 'linux' && dirname(bundle) === firstSystemFolder()) return home;
  for (const folder of ['.lv2', 'Library/Audio/Plug-Ins/LV2']) {
    await mkdir(join(home, folder), { recursive: true });
    await symlink(bundle, join(home, folder, 'tested.lv2'));
  }
  return home;
}

/** Why the bundle's binary can't be loaded, if that is so. */
export async function loadError({ binary }: Bundle, call: Call): Promise<string | undefined> {
  return (binary && (await call<string>('loadError', { binary }))) || undefined;
}

function pick<T extends Pick<Described, 'name' | 'id'>>({ name, wanted }: Choice, found: readonly T[]): T {
  const isWanted = (some: T): boolean =>
    wanted === undefined || some.id === wanted || foldText(some.name) === foldText(wanted);
  const [chosen, other] = found.filter(isWanted);
  if (chosen && !other) return chosen;
  const why = chosen ? 'it holds several plug-ins.' : `it holds no plug-in ${quote(wanted ?? '')}.`;
  const list = found.map((some) => `${quote(some.name)} (${some.id})`);
  throw cannotLaunch(name, `${why} Give the name or id of one as the app option \`plugin\`:`, list);
}

/** Given the bundle's path, JUCE would take its first entry, and load the installed copy of that. */
async function chooseAudioUnit(choice: Choice, call: Call): Promise<Chosen> {
  const { format, path } = choice.bundle;
  const entry = pick(choice, await audioUnitsOf(choice.name, path));
  const { name, maker, version, id } = entry;
  await call('register', { path, entry }).catch(async (error: unknown) => {
    const cause = hasKind(error, 'platform') && (await loadError(choice.bundle, call));
    throw cause ? cannotLaunch(choice.name, cause) : error;
  });
  if ((await call<unknown[]>('scan', { format, path: `AudioUnit:${id}` })).length === 0)
    throw cannotLaunch(choice.name, `its Audio Unit ${quote(name)} (${id}) does not initialise.`, [
      'auval says why, once it is installed.',
    ]);
  return { index: 0, described: { name, maker, version, id, format } };
}

export async function choosePlugIn(choice: Choice, call: Call): Promise<Chosen> {
  const { name, bundle, scratch } = choice;
  const { format, uris } = bundle;
  if (format === 'AudioUnit') return chooseAudioUnit(choice, call);
  const path = uris ? await homeWith(bundle.path, scratch) : bundle.path;
  const found = await call<(Described & { modified: number })[]>('scan', { format, path, uris });
  if (found.length === 0)
    throw cannotLaunch(name, (await loadError(bundle, call)) ?? `${bundle.path} holds no ${format} plug-in.`);
  const chosen = pick(choice, found);
  const { modified, ...described } = chosen;
  // The bundle's date is all that JUCE tells of which copy it took.
  if (uris && Math.abs(modified - (await stat(bundle.path)).mtimeMs) >= 1000)
    throw cannotLaunch(
      name,
      `an installed copy of ${chosen.id} has a higher version, and would be tested in its place.`,
      ['Remove that copy, or raise the lv2:minorVersion of this one.'],
    );
  return { index: found.indexOf(chosen), described };
}
