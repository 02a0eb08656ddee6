import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { TONE } from '../hosting/tone.js';
import { needsLinuxApps } from '../support/linux-apps.js';
import { Project } from '../support/project.js';
import { featuresOf } from './suite.js';

function projectWith(env) {
  const config = { apps: { Tone: { command: TONE, env: { ...env, RUN: randomUUID() } } } };
  return new Project({ 'axspec.config.cjs': `module.exports = ${JSON.stringify(config)};` });
}

describe('generate', () => {
  needsLinuxApps();

  it('picks values that a parameter has and a menu offers, and sets apart what moves others', async () => {
    const project = projectWith({ PLUGIN_CASES: 'stock,short,linked' });
    const { output } = await project.axspec(['generate', 'Tone']);
    expect(output).toMatch(/takes about \d+ s[^]*Running \d+ scenarios, which takes about[^]*0 of them @wip/);
    const { 'tone.feature': text } = featuresOf(project);
    // Its steps are 5 apart.
    expect(text).toMatch(/\| Mix knob +\| 80 % +\| 25 % /);
    expect(text).toMatch(/\| Mallet combo box +\| Impulse +\| Metal /);
    expect(text).toContain('Scenario: The "Left" knob takes another value');
    expect(text).not.toContain('| Left knob');
  });

  it('gives the reason for a failure at once, and keeps what it has verified when it is stopped', async () => {
    const project = projectWith({ PLUGIN_BUGS: 'no-logo,no-editor,lost-state' });
    const { child, seen, done } = project.startAxspec(['generate', 'Tone']);
    await vi.waitUntil(() => seen.output.includes('"Cutoff" parameter was saved at'), {
      timeout: 100_000,
      interval: 1,
    });
    child.kill('SIGINT');
    const { status, output } = await done;
    expect([status, output]).toEqual([
      130,
      expect.stringMatching(/Missing are:[^]*The controls start at their defaults|with one exception/),
    ]);
    const text = Object.values(featuresOf(project)).join('\n');
    expect(text).toMatch(/^# Generating was interrupted/);
    expect(text).toContain('Scenario: The parameters keep their names');
    expect(text).not.toMatch(/Scenario: .*with one exception/);
    expect(readdirSync(project.root)).not.toContain('baselines');
  });
});
