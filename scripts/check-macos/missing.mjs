// What the host needs and an SDK of public headers lacks. Each declaration is used only where the SDK has none.
// docs/macos.md lists them.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { filesIn } from '../stamps.mjs';

/** The compiler looks there last. */
export const MISSING_HEADERS = join(import.meta.dirname, 'missing');

/** With what the host may take from them. JUCE's CMake looks for the last ones, and nothing of those is used. */
const FRAMEWORKS = {
  CoreAudioKit: { 'objc-classes': ['AUGenericView'] },
  Accelerate: { symbols: vdspNames().flatMap((name) => [`_${name}`, `_${name}D`]) },
  ...Object.fromEntries(
    ['WebKit', 'AVFoundation', 'AVKit', 'CoreMedia', 'DiscRecording'].map((name) => [name, { symbols: [] }]),
  ),
};

function vdspNames() {
  return readFileSync(join(MISSING_HEADERS, 'Accelerate/Accelerate.h'), 'utf8').match(/vDSP_\w+(?=##)/g);
}

/** Those of the standard library, of `new` and `delete`, of built-in types, and of exceptions. */
const OF_LIBCXX =
  /^(__Z(T[ISTV]|Thn?\d+_|Tv\w+?_\w+?_)?N?K?(St|10__cxxabiv1)|__Z[nd][walv]|__ZTIP?K?[a-z]$|___cxa_|___dynamic_cast$|___gxx_personality)/;
/** The compiler refers to these, and no header declares them. */
const OF_RUNTIME =
  /^(__Unwind_Resume|___stack_chk_|__tlv_|___chkstk_darwin|___bzero|___isPlatformVersionAtLeast|___dso_handle|___sincosf?_stret)/;

function writeExportList(path, installName, architecture, exports) {
  const targets = [`${architecture}-macos`];
  const lines = Object.entries(exports).map(([kind, names]) => `    ${kind}: ${JSON.stringify(names)}\n`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    `--- !tapi-tbd\ntbd-version: 4\ntargets: [${targets}]\ninstall-name: ${installName}\nexports:\n  - targets: [${targets}]\n${lines.join('')}...\n`,
  );
}

export function declareFrameworks(sdk, folder, architecture) {
  for (const [name, exports] of Object.entries(FRAMEWORKS)) {
    const path = `/System/Library/Frameworks/${name}.framework`;
    if (existsSync(join(sdk, path))) continue;
    writeExportList(join(folder, `${name}.framework/${name}.tbd`), `${path}/${name}`, architecture, exports);
  }
}

/** The linker seeks a re-exported framework under its version's letter, which such an SDK has not kept. */
export function linkVersions(sdk, folder) {
  for (const list of globSync('System/Library/Frameworks/*.framework/*.tbd', { cwd: sdk })) {
    const [, installName] = /^install-name: *'?([^'\n]+)/m.exec(readFileSync(join(sdk, list), 'utf8'));
    const link = join(folder, `${installName}.tbd`);
    if (existsSync(link) || existsSync(join(sdk, `${installName}.tbd`))) continue;
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(sdk, list), link);
  }
}

/** Debian's JUCE has no copy of libpng, libjpeg and libFLAC, and their headers are the same everywhere. */
export function borrowHeaders(folder) {
  if (existsSync('/usr/include/FLAC'))
    cpSync('/usr/include/FLAC', join(folder, 'FLAC'), { recursive: true, preserveTimestamps: true });
  const own = ['/usr/include', ...globSync('/usr/include/*-linux-*', { onlyDirectories: true })];
  for (const header of globSync(
    own.map((one) => join(one, '{png,pngconf,pnglibconf,jpeglib,jpegint,jconfig,jmorecfg,jerror}.h')),
    { absolute: true },
  ))
    cpSync(header, join(folder, basename(header)), { dereference: true, preserveTimestamps: true });
}

/** The words of the SDK's C headers. No framework's are among those. */
function wordsOfSystem(sdk) {
  const headers = filesIn(join(sdk, 'usr/include/')).filter((file) =>
    /include\/(?!c\+\+\/|objc\/).*\.h$/.test(file),
  );
  const code = (file) => readFileSync(file, 'latin1').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  return new Set(headers.flatMap((file) => code(file).match(/\w+/g) ?? []));
}

/** Of the imported symbols, libSystem gets those that its headers declare, and libc++ those that are its own by name. */
export function declareSystemLibraries(sdk, folder, architecture, imported) {
  const words = wordsOfSystem(sdk);
  const isOfSystem = (name) => OF_RUNTIME.test(name) || words.has(name.slice(1).replace(/\$.*/, ''));
  const libraries = {
    System: ['dyld_stub_binder', ...imported.filter(isOfSystem)],
    'c++': imported.filter((name) => OF_LIBCXX.test(name)),
    // Debian's JUCE takes these from the system. The SDK has zlib's header, so libSystem gets its names.
    png: imported.filter((name) => name.startsWith('_png_')),
    FLAC: imported.filter((name) => name.startsWith('_FLAC__')),
    jpeg: imported.filter((name) => name.startsWith('_jpeg_')),
    z: [],
  };
  for (const [name, symbols] of Object.entries(libraries))
    if (!existsSync(join(sdk, `usr/lib/lib${name}.tbd`)))
      writeExportList(join(folder, `lib${name}.tbd`), `/usr/lib/lib${name}.dylib`, architecture, { symbols });
}
