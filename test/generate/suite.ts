import { readdirSync, readFileSync } from 'node:fs';

export const featuresOf = (project, folder = 'features') =>
  Object.fromEntries(
    readdirSync(project.path(folder)).map((name) => [name, readFileSync(project.path(folder, name), 'utf8')]),
  );

/**
 * Runs, for each regression, only the generated scenario that should catch it, on the app that `appWith` names. Gives
 * each one's message, or "passed". One run serves them all.
 */
export async function outcomesOf(project, regressions, appWith, workers = 1) {
  // The first page's file has the shortest name.
  const features = Object.entries(featuresOf(project))
    .toSorted(([a], [b]) => a.length - b.length)
    .map(([, text]) => text);
  const places = Object.entries(regressions).map(([bug, [scenario]]) => {
    const text = features.find((some) => some.includes(`Scenario: ${scenario}`));
    const own = text
      .replace(/^Feature: .*/, `Feature: ${bug}`)
      .replace(/I launch ".*"/, `I launch "${appWith(bug)}"`);
    project.write({ [`bugs/${bug}.feature`]: own });
    return `bugs/${bug}.feature:${own.split('\n').findIndex((line) => line.includes(`Scenario: ${scenario}`)) + 1}`;
  });
  await project.axspec(['run', '--timeout', '1000', '--workers', String(workers), ...places]);
  return Object.fromEntries(
    project
      .results()
      .map(({ labels, status, statusDetails }) => [
        labels.find(({ name }) => name === 'feature').value,
        status === 'passed' ? status : statusDetails.message,
      ]),
  );
}
