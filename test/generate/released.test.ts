import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { needsLinuxApps } from '../support/linux-apps.js';
import { releasedProject } from './released.js';

describe('a suite that a released axspec generated', () => {
  needsLinuxApps();

  it('stays green though a further control is found now, and still misses one that has gone', async () => {
    const project = releasedProject();
    const { output } = await project.axspec(['run', 'features/panel.feature', 'features/panel-host.feature']);
    expect(output).toContain('8 passed, 0 failed');
    const results = readdirSync(project.path('reports/allure-results')).filter((name) =>
      name.endsWith('.txt'),
    );
    const logs = results.map((name) => readFileSync(project.path('reports/allure-results', name), 'utf8'));
    expect(logs.join()).toContain('1 not seen by the earlier axspec');

    const file = 'baselines/linux/panel/window.yaml';
    project.write({
      [file]: readFileSync(project.path(file), 'utf8').replace(
        'name: Rate, role: slider',
        'name: Speed, role: slider',
      ),
    });
    const again = await project.axspec([
      'run',
      'features/panel.feature',
      '--grep',
      'defaults',
      '--timeout',
      '0',
    ]);
    expect(again.output).toContain('Speed: the slider is missing');
  });
});
