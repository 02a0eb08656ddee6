/** What is kept of a suite whose verification was interrupted. Pure logic. */
import type { PlannedFeature, PlannedScenario } from './compose.js';

export interface VerifiedPart {
  kept: PlannedFeature[];
  missing: { file: string; scenario: PlannedScenario }[];
}

export function verifiedPart(
  features: readonly PlannedFeature[],
  settled: ReadonlySet<PlannedScenario>,
): VerifiedPart {
  const missing = features.flatMap(({ file, scenarios }) =>
    scenarios.filter((scenario) => !settled.has(scenario)).map((scenario) => ({ file, scenario })),
  );
  const comment =
    missing.length > 0
      ? [
          'Generating was interrupted, so this suite lacks:',
          ...missing.map(({ file, scenario }) => `- ${file}: ${scenario.title}`),
        ]
      : [];
  const kept = features
    .map((feature) => ({
      ...feature,
      scenarios: feature.scenarios.filter((scenario) => settled.has(scenario)),
    }))
    .filter(({ scenarios }) => scenarios.length > 0)
    .map((feature, i) => (i === 0 ? { ...feature, comment } : feature));
  return { kept, missing };
}
