import { z } from 'zod';
import { AxspecError, messageOf } from '../base/errors.js';
import { parseTarget } from '../engine/find/target.js';
import { noSuch } from '../base/suggestions.js';
import { indented } from '../base/wording.js';
import type { AppOptions, UserConfig } from './types.js';

/** An object that names a misspelt key, with the nearest right one. */
function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const advise = (key: string): string => noSuch('key', key, Object.keys(shape));
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? issue.keys.map(advise).join(' ') : undefined),
  });
}

const milliseconds = z.number().nonnegative();
const path = z.string().min(1);
const length = z.union(
  [z.number(), z.templateLiteral([z.number(), '%'])],
  'Expected points, or a share such as "25%"',
);

const target = z.string().superRefine((phrase, context) => {
  try {
    parseTarget(phrase);
  } catch (error) {
    context.addIssue(messageOf(error));
  }
});

const commandShape = {
  command: path.optional(),
  args: z.array(z.string()).optional(),
  env: z.record(z.string(), z.string()).optional(),
  cwd: path.optional(),
};

const appShape = {
  ...commandShape,
  language: path.optional(),
  translations: z.union([path, z.array(path)]).optional(),
  viewport: section({ width: z.int().positive(), height: z.int().positive() }).optional(),
  scale: z.number().positive().optional(),
  initScript: path.optional(),
  server: section({ ...commandShape, command: path }).optional(),
  launchTimeout: milliseconds.optional(),
  replyTimeout: z.number().positive().optional(),
  launchThroughOpen: z.boolean().optional(),
  plugin: path.optional(),
  sampleRate: z.int().positive().optional(),
  blockSize: z.int().positive().optional(),
  keep: z.boolean().optional(),
  regions: z
    .record(
      z.string(),
      section({ of: target.optional(), x: length, y: length, width: length, height: length }),
    )
    .optional(),
} satisfies Record<keyof AppOptions, z.ZodType>;

const app = section({
  ...appShape,
  macos: section(appShape).optional(),
  linux: section(appShape).optional(),
});

const config = section({
  apps: z
    .record(
      z.string(),
      z.preprocess((value) => (typeof value === 'string' ? { command: value } : value), app),
    )
    .optional(),
  paths: z.array(path).optional(),
  tags: z.string().optional(),
  steps: z.array(path).optional(),
  timeout: milliseconds.optional(),
  launchTimeout: milliseconds.optional(),
  scenarioTimeout: milliseconds.optional(),
  workers: z.int().positive().optional(),
  retries: z.int().nonnegative().optional(),
  reports: path.optional(),
  links: z.record(z.string(), z.string().includes('%s', 'Expected a URL with %s for the id')).optional(),
  baselines: path.optional(),
  strictAbsence: z.boolean().optional(),
  stepPictures: z.boolean().optional(),
  language: path.optional(),
  encoding: path.optional(),
  juce: path.optional(),
} satisfies Record<keyof UserConfig, z.ZodType>);

export function validateConfig(value: unknown, file: string): UserConfig {
  const result = config.safeParse(value);
  if (result.success) return result.data;
  const problems = result.error.issues.map(
    (issue) => (issue.path.length > 0 ? `${issue.path.join('.')}: ` : '') + issue.message,
  );
  throw new AxspecError('usage', `${file} is not valid:${indented(problems)}`);
}
