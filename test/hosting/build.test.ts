// The real host is built once, by the set-up. Here a made-up project stands in for JUCE, and builds in a second.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { needsLinuxApps } from '../support/linux-apps.js';
import { Project, REPO } from '../support/project.js';

const madeUpJuce = (version, program = 'int main() {}') => ({
  'juce/main.c': `${program}\n`,
  'juce/CMakeLists.txt': `
    cmake_minimum_required(VERSION 3.22)
    project(JUCE VERSION ${version} LANGUAGES C)
    file(APPEND "$ENV{XDG_CACHE_HOME}/builds" "${version}\\n")
    set_source_files_properties("\${CMAKE_SOURCE_DIR}/main.cpp" DIRECTORY "\${CMAKE_SOURCE_DIR}" PROPERTIES HEADER_FILE_ONLY ON)
    add_library(module INTERFACE)
    target_sources(module INTERFACE "\${CMAKE_CURRENT_SOURCE_DIR}/main.c")
    add_library(juce::juce_audio_processors ALIAS module)
    add_library(juce::juce_audio_formats ALIAS module)
    add_library(juce::juce_graphics ALIAS module)`,
});

const BUILD = `
  const { ensureHost } = require(${JSON.stringify(join(REPO, 'dist/framework/plug-in/host/build-host.js'))});
  const { findJuce } = require(${JSON.stringify(join(REPO, 'dist/framework/plug-in/host/find-juce.js'))});
  (async () => console.log(await ensureHost(findJuce(process.argv[2], '.'))))().catch((error) => {
    console.error(error.kind, error.message);
    process.exitCode = 1;
  });`;

function machineWith(files) {
  const project = new Project({ 'build.cjs': BUILD, ...files });
  const env = { XDG_CACHE_HOME: project.path('cache'), JUCE_DIR: '' };
  return {
    project,
    env,
    build: (args, more = {}) => project.start('build.cjs', args, { ...env, ...more }).done,
    builds: () => readFileSync(project.path('cache/builds'), 'utf8').trim().split('\n'),
  };
}

describe('building the host', () => {
  needsLinuxApps();

  it('happens once for processes that want it together, past the lock of one that died', async () => {
    const { project, build, builds } = machineWith(madeUpJuce('7.1.0'));
    const runs = await Promise.all([1, 2, 3].map(() => build(['juce'])));
    const host = runs[0].stdout.trim();
    expect(runs.map(({ stdout }) => stdout.trim())).toEqual([host, host, host]);
    expect(host).toContain(project.path('cache/axspec/host/juce-7.1.0-'));
    expect(
      runs.filter(({ output }) => output.includes('Building the plug-in host with JUCE 7.1.0')),
    ).toHaveLength(1);
    expect((await build([], { JUCE_DIR: project.path('juce') })).output).toBe(`${host}\n`);
    expect(builds()).toEqual(['7.1.0']);

    execFileSync('rm', [host]);
    writeFileSync(`${host}.lock`, execFileSync('sh', ['-c', 'echo $$']));
    expect((await build(['juce'])).output).not.toContain('Waiting');
    expect(readdirSync(dirname(host))).toEqual(['axspec-host']);
  });

  it('fetches the tag of a git URL, and by default the pinned one', async () => {
    const { project, build, builds } = machineWith(madeUpJuce('8.0.12'));
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], {
        cwd: project.path('juce'),
      });
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'First');
    git('tag', '8.0.12');
    project.write(madeUpJuce('9.0.0'));
    git('commit', '-qam', 'Second');
    git('tag', '9.0.0');
    const url = `file://${project.path('juce')}`;
    const hosts = [(await build([url])).stdout.trim(), (await build([`${url}#9.0.0`])).stdout.trim()];
    expect(builds()).toEqual(['8.0.12', '9.0.0']);
    expect(new Set(hosts.filter(existsSync)).size).toBe(2);
  });

  it("shows the compiler's error, and leaves nothing in the cache", async () => {
    const { project, build } = machineWith(madeUpJuce('7.1.0', '#include <no_such_header.h>'));
    const { status, output } = await build(['juce']);
    expect(status).toBe(1);
    expect(output).toMatch(/setup The plug-in host could not be built[^]*no_such_header\.h[^]*This installs/);
    const [key] = readdirSync(project.path('cache/axspec/host'));
    expect(readdirSync(project.path('cache/axspec/host', key))).toEqual([]);
  });

  it('names a JUCE that is missing or too old, and a missing tool', async () => {
    const { project, build } = machineWith(madeUpJuce('6.1.6'));
    expect((await build(['juce'])).output).toContain('that is JUCE 6.1.6, and the plug-in host needs 7');
    expect((await build([], { JUCE_DIR: 'nowhere' })).output).toMatch(/JUCE_DIR names .*no such folder/);
    project.write(madeUpJuce('7.1.0'));
    expect((await build(['juce'], { PATH: project.root })).output).toContain('Not found: CMake');
  });

  it("is explained by doctor, which follows the config's juce", async () => {
    const { project, env } = machineWith({
      ...madeUpJuce('7.1.0'),
      'axspec.config.mjs': "export default { juce: 'juce' };",
    });
    const { status, output } = await project.axspec(['doctor'], { ...env, CXX: 'no-such-compiler' });
    expect(output).toContain('✓ CMake');
    expect(output).toContain('! C++ compiler, needed only for plug-ins');
    expect(output).toContain(`✓ JUCE 7.1.0, in ${project.path('juce')}. The plug-in host will be built`);
    expect(status).toBe(0);
  });
});
