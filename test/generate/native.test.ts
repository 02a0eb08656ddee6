import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Project } from '../support/project.js';
import { featuresOf } from './suite.js';

describe.runIf(process.platform === 'linux')('generate, on an app that it launches', () => {
  const project = new Project({ store: 'False' });
  const script = (name) => ({
    command: '/usr/bin/python3',
    args: [join(__dirname, name), project.path('store')],
  });
  const apps = { Message: script('message_qt.py'), Keeper: script('keeper_qt.py') };
  project.write({ 'axspec.config.mjs': `export default ${JSON.stringify({ apps })};` });

  it('refuses one that shows only a message', async () => {
    expect(await project.axspec(['generate', 'Message'])).toMatchObject({
      status: 2,
      output: expect.stringMatching(/shows only the dialog "Error".*I press the "OK" button/s),
    });
  });

  it('sets back the controls of one that keeps its settings', async () => {
    const { output } = await project.axspec(['generate', 'Keeper']);
    expect([readFileSync(project.path('store'), 'utf8'), output]).toEqual([
      'False',
      expect.stringContaining('0 of them @wip'),
    ]);
    expect(featuresOf(project)['keeper.feature']).toContain('When I uncheck the "Loop" checkbox');
  }, 300_000);
});
