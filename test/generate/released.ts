import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { TONE } from '../hosting/tone.js';
import { Project } from '../support/project.js';

const caseOf = (PLUGIN_CASES) => ({ command: TONE, env: { PLUGIN_CASES } });

/** A project with the suites that a released axspec generated. */
export function releasedProject() {
  const config = { tags: 'not @wip', apps: { Panel: caseOf('power,namesakes'), Stock: caseOf('stock') } };
  const project = new Project({ 'axspec.config.cjs': `module.exports = ${JSON.stringify(config)};` });
  cpSync(join(__dirname, 'released'), project.root, { recursive: true });
  return project;
}
