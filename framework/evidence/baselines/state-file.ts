/** The YAML file of a state baseline. */
import { Document, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { ROLES } from '../../driver/fields.js';
import { messageOf } from '../../base/errors.js';
import { readText } from '../../text/read-text.js';
import { keyOf, NAMING, pathOf, type ControlState } from './control-state.js';
import type { StoredControls } from './state-comparison.js';
import type { Baseline } from './store.js';

export const FORMAT = 1;

const text = z.union([z.string(), z.number().transform(String)]);
const control = z.strictObject({
  in: text.optional(),
  name: text,
  role: z.enum(ROLES),
  nth: z.int().positive().optional(),
  value: z.union([z.number(), z.literal([Infinity, -Infinity]), z.string()]).optional(),
  shown: text.optional(),
  state: z.array(z.enum(['enabled', 'disabled', 'checked', 'unchecked', 'mixed', 'selected'])),
});
const file = z.strictObject({
  format: z.literal(FORMAT),
  naming: z.literal([2, NAMING]).optional(),
  controls: z.array(control).min(1),
});

/** One control on each line, so that a change is one line of a diff. */
export function formatControls(controls: readonly ControlState[], naming = 2): string {
  const plain = controls.map(({ in: place, name, role, nth, value, shown, state }) => ({
    in: place,
    name,
    role,
    nth,
    value,
    shown,
    state,
  }));
  const document = new Document({ format: FORMAT, naming, controls: plain });
  visit(document, {
    Map: (_, map, path) => {
      map.flow = path.length > 1;
    },
    Scalar: (_, scalar) => {
      if (typeof scalar.value === 'string' && /[\n“”"]/.test(scalar.value)) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

/** Each key gets the type that is meant: YAML reads `007` or `true` as no text, and `"2"` as no number. */
function settleTypes(document: Document): void {
  visit(document, {
    Map: (_, map) => {
      for (const key of ['format', 'naming', 'nth']) {
        const scalar = map.get(key, true);
        if (isScalar(scalar) && /^\d+$/.test(String(scalar.value))) scalar.value = Number(scalar.value);
      }
      const hasText = ['textbox', 'combobox'].includes(String(map.get('role')));
      for (const key of ['in', 'name', 'shown', ...(hasText ? ['value'] : [])]) {
        const scalar = map.get(key, true);
        if (!isScalar(scalar) || scalar.type !== 'PLAIN' || scalar.source === undefined) continue;
        const isInfinite = typeof scalar.value === 'number' && /^-?\.inf$/.test(scalar.source);
        if (!isInfinite && (typeof scalar.value !== 'number' || String(scalar.value) !== scalar.source))
          scalar.value = scalar.source;
      }
    },
  });
}

export function parseControls(source: string, refuse: (problem: string) => Error): StoredControls {
  const lineCounter = new LineCounter();
  const document = parseDocument(source.includes('"') ? source : source.replace(/[“”]/g, '"'), {
    lineCounter,
    prettyErrors: false,
  });
  const damaged = (offset: number | undefined, problem: string): Error =>
    refuse(`is damaged at line ${lineCounter.linePos(offset ?? 0).line}: ${problem}.`);
  settleTypes(document);
  for (const [key, own] of Object.entries({ format: FORMAT, naming: NAMING })) {
    const version: unknown = document.get(key);
    if (typeof version === 'number' && version > own)
      throw refuse(`has the ${key} ${version}, which is newer than this axspec's ${own}. Update axspec.`);
  }
  const [error] = document.errors;
  if (error) throw damaged(error.pos[0], error.message);
  const list = document.get('controls');
  const offsetOf = (index: unknown): number | undefined =>
    isSeq(list) ? (list.items[Number(index)] as { range?: number[] } | undefined)?.range?.[0] : 0;
  const { data, error: invalid } = file.safeParse(document.toJS());
  const [issue] = invalid?.issues ?? [];
  if (!data)
    throw damaged(
      offsetOf(issue?.path[1]),
      `${String(issue?.path.at(-1) ?? 'the file')}: ${issue?.message ?? ''}`,
    );
  const seen = new Set<string>();
  for (const [index, one] of data.controls.entries()) {
    if (seen.size === seen.add(keyOf(one)).size)
      throw damaged(offsetOf(index), `${pathOf(one)} is there twice`);
  }
  return { controls: data.controls, naming: data.naming ?? 1 };
}

export function readStateFile(baseline: Baseline): StoredControls {
  let source: string;
  try {
    source = readText(baseline.path, baseline.file);
  } catch (error) {
    throw baseline.unusable(`is damaged: ${messageOf(error)}`);
  }
  return parseControls(source, (problem) => baseline.unusable(problem));
}
