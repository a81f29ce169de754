import { createHash } from 'node:crypto';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { builtFile } from '../../common/paths';
import type { Graph } from '../../graph/graph';

const loadedAt = Date.now();

/** JSON with sorted keys that keeps Infinity and NaN apart from null. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => {
    if (typeof part === 'number' && !Number.isFinite(part)) return { number: String(part) };
    if (typeof part === 'function') throw new Error('A function has no fingerprint: use userCodeIdentity.');
    if (ArrayBuffer.isView(part) || part instanceof Map || part instanceof Set) {
      return Array.from(part as Iterable<unknown>);
    }
    if (typeof part !== 'object' || part === null || Array.isArray(part)) return part;
    return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

/** 128 bits of the SHA-256 of a value's JSON. */
export function fingerprint(value: unknown): string {
  return createHash('sha256').update(canonical(value)).digest('hex').slice(0, 32);
}

/** Covers labels, coordinates and regions too, which `graph.hash` leaves out and a study may read. */
export function networkFingerprint(graph: Graph): string {
  return fingerprint([graph.hash, graph.details]);
}

function codeFiles(path: string): string[] {
  const status = statSync(builtFile(path), { throwIfNoEntry: false });
  if (!status) throw new Error(`The build has no ${path}. Run "npm run build".`);
  if (!status.isDirectory()) return /\.(js|wasm)$/.test(path) ? [path] : [];
  return readdirSync(builtFile(path)).flatMap((name) => codeFiles(`${path}/${name}`));
}

/**
 * The fingerprint of some folders and files of dist/. Undefined when one was rewritten after this
 * process loaded the library, since the code that runs may then not be the code on the disk.
 */
export function codeFingerprint(paths: readonly string[]): string | undefined {
  const hash = createHash('sha256');
  for (const file of [...new Set(['common', 'graph', ...paths].flatMap(codeFiles))].sort()) {
    const changedAt = statSync(builtFile(file)).ctimeMs;
    if (changedAt > loadedAt && changedAt < Date.now() + 1) return undefined;
    hash.update(`${file}\0`).update(readFileSync(builtFile(file)));
  }
  return hash.digest('hex').slice(0, 32);
}
