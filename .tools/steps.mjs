import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const STAMPS = 'node_modules/.cache/routelab';

/** Every file below a folder, sorted, with forward slashes on all systems. */
export function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
    )
    .sort();
}

/** Runs `action` unless `output` exists and was made from the same `inputs`. */
export async function step(name, inputs, output, action) {
  const hash = createHash('sha256');
  for (const file of inputs.filter((input) => existsSync(input)))
    hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  const stamp = `${STAMPS}/${name}.stamp`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`routelab build: ${name}`);
  rmSync(stamp, { force: true });
  await action();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest);
}
