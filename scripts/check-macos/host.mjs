// Builds the plug-in host for macOS by its own CMake project, and so with the frameworks that it names.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { compileTypeScript } from '../stages.mjs';
import { filesIn } from '../stamps.mjs';
import {
  borrowHeaders,
  declareFrameworks,
  declareSystemLibraries,
  linkVersions,
  MISSING_HEADERS,
} from './missing.mjs';
import { ARCHITECTURES, fail, findTool, run, symbols } from './tools.mjs';

/** The installed one, or on a Mac that has none the one that is fetched. Then that of JUCE_DIR. */
async function juces() {
  await compileTypeScript();
  const { findJuce } = await import('../../dist/framework/plug-in/host/find-juce.js');
  const named = process.env.JUCE_DIR ? [findJuce(undefined, '.')] : [];
  delete process.env.JUCE_DIR;
  const usual = findJuce(undefined, '.');
  return usual.tag && named.length > 0 ? named : [usual, ...named];
}

function crossOptions({ sdk, clang }, architecture, target, gaps) {
  const triple = `${architecture}-apple-macos${target}`;
  const flags = `-idirafter "${MISSING_HEADERS}" -idirafter "${gaps}" -F"${gaps}" -stdlib=libc++`;
  return Object.entries({
    SYSTEM_NAME: 'Darwin',
    OSX_SYSROOT: sdk,
    TRY_COMPILE_TARGET_TYPE: 'STATIC_LIBRARY',
    FRAMEWORK_PATH: gaps,
    INSTALL_NAME_TOOL: findTool('INSTALL_NAME_TOOL', 'llvm-install-name-tool-19', 'llvm-install-name-tool'),
    C_COMPILER: clang.replace('++', ''),
    CXX_COMPILER: clang,
    C_COMPILER_TARGET: triple,
    CXX_COMPILER_TARGET: triple,
    CXX_FLAGS: flags,
    EXE_LINKER_FLAGS: `-fuse-ld=lld -Wl,-syslibroot,"${gaps}" -L"${gaps}"`,
  }).map(([name, value]) => `-DCMAKE_${name}=${value}`);
}

function build(tools, { version, location, tag = '' }, architecture) {
  // Between them, an old JUCE and a new one compile both ways of native/host/picture.h.
  const target = /^([0-7]\.|8\.0\.[01]$)/.test(version) ? '13.0' : '14.4';
  const key = createHash('sha256')
    .update(JSON.stringify([tools, location, tag]))
    .digest('hex')
    .slice(0, 8);
  const out = resolve('build/check-macos', `${architecture}-${key}`);
  const gaps = join(out, 'declared');
  const isCross = process.platform !== 'darwin';
  if (isCross) {
    declareFrameworks(tools.sdk, gaps, architecture);
    linkVersions(tools.sdk, gaps);
    borrowHeaders(gaps);
  }
  run('cmake', [
    ...['-S', 'native/host', '-B', out, ...(isCross ? ['-G', 'Ninja'] : [])],
    ...[`-DAXSPEC_JUCE=${location}`, `-DAXSPEC_JUCE_TAG=${tag}`],
    ...[`-DCMAKE_OSX_ARCHITECTURES=${architecture}`, `-DCMAKE_OSX_DEPLOYMENT_TARGET=${target}`],
    ...(isCross ? crossOptions(tools, architecture, target, gaps) : []),
  ]);
  const make = (...targets) =>
    run('cmake', [
      '--build',
      out,
      '--parallel',
      process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? `${availableParallelism()}`,
      ...targets.flatMap((one) => ['--target', one]),
    ]);
  if (isCross) {
    const objects = readFileSync(join(out, 'build.ninja'), 'utf8').match(/(?<=^build )\S+\.o(?=:)/gm);
    const warnings = make(...objects).match(/^\S*native\/host\/.*warning:.*/gm);
    if (warnings) fail(warnings.join('\n'));
    const files = objects.map((object) => join(out, object));
    const defined = symbols(tools.nm, '--defined-only', files);
    const imported = [...symbols(tools.nm, '--undefined-only', files)].filter((name) => !defined.has(name));
    declareSystemLibraries(tools.sdk, gaps, architecture, imported);
  }
  make();
  if (!filesIn(out).includes(join(out, 'axspec-host'))) fail(`${architecture}: no host was linked`);
  console.log(
    `${architecture}: the plug-in host compiles and links for macOS ${target}, with JUCE ${version}`,
  );
}

export async function checkHost(tools) {
  for (const juce of await juces())
    for (const architecture of ARCHITECTURES) build(tools, juce, architecture);
}
