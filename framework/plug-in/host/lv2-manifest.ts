/** Reads just enough Turtle to tell which plug-ins an LV2 bundle declares. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const PLUG_IN = 'http://lv2plug.in/ns/lv2core#Plugin';
const BINARY = 'http://lv2plug.in/ns/lv2core#binary';
const TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
const TOKEN = /<[^>]*>|"""[^]*?"""|"(?:[^"\\]|\\.)*"|#.*|[;,.[\]]|[^\s;,[\]<"#]*[^\s;,.[\]<"#]/g;

export interface Lv2PlugIn {
  uri: string;
  /** Its path, if the manifest names it. */
  binary?: string;
}

function triplesOf(turtle: string): [subject: string, predicate: string, object: string][] {
  const tokens = (turtle.match(TOKEN) ?? []).filter((token) => !token.startsWith('#'));
  const prefixes = new Map<string, string>();
  const expand = (token: string): string =>
    token.startsWith('<')
      ? token.slice(1, -1)
      : token === 'a'
        ? TYPE
        : token.replace(/^[\w.-]*:/, (prefix) => prefixes.get(prefix) ?? prefix);
  const triples: [string, string, string][] = [];
  let terms: string[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token === '[') depth++;
    else if (token === ']') depth--;
    else if (depth > 0) continue;
    else if (token === '.') terms = [];
    else if (token === ';' || token === ',') terms = terms.slice(0, token === ';' ? 1 : 2);
    else if (terms.push(token) === 3) {
      const [first = '', second = '', third = ''] = terms;
      if (/^@?prefix$/i.test(first)) {
        prefixes.set(second, expand(third));
        terms = [];
      } else triples.push([expand(first), expand(second), expand(third)]);
    }
  }
  return triples;
}

/** None for a folder without a manifest. */
export function plugInsOf(bundle: string): Lv2PlugIn[] {
  let triples: ReturnType<typeof triplesOf>;
  try {
    triples = triplesOf(readFileSync(join(bundle, 'manifest.ttl'), 'utf8'));
  } catch {
    return [];
  }
  const uris = triples.flatMap(([subject, predicate, object]) =>
    predicate === TYPE && object === PLUG_IN ? subject : [],
  );
  return [...new Set(uris)].map((uri) => {
    const binary = triples.find(([subject, predicate]) => subject === uri && predicate === BINARY)?.[2];
    // One with a scheme or an escape is left to the host.
    return { uri, binary: binary === undefined || /[:%]/.test(binary) ? undefined : join(bundle, binary) };
  });
}
