import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { builtFile } from '../../common/paths';

// Node has WebAssembly, but its types come only with those of the browser.
declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

// Without stack checks in their loops the kernels run 3 to 8 % faster, and none recurses deeply. That
// holds only for code compiled while the flag is off, so all of it is optimised at once.
const EAGER = ['liftoff', 'wasm-lazy-compilation', 'wasm-stack-checks'];

// V8's flags are no stable interface: these are on by default in the versions of Node that CI tests.
// Inlining needs feedback from unoptimised code, and aborts the process without it.
const FLAGS_TO_SWITCH_OFF: Readonly<Record<number, readonly string[]>> = {
  20: EAGER,
  22: EAGER,
  24: [...EAGER, 'wasm-inlining'],
  26: [...EAGER, 'wasm-inlining'],
};

// The flags are global, so only the main thread may touch them.
const flags = (isMainThread && FLAGS_TO_SWITCH_OFF[parseInt(process.versions.node)]) || [];

/** True where V8 optimises a kernel only after it has run for a while, so that timing needs a longer warm-up. */
export const kernelsStartCold: boolean = flags.length === 0;

const KERNELS_FILE = 'routing/kernels.wasm';
const compiled = new Map<string, object>();

/** A compiled WebAssembly file of dist/. A worker thread takes its parent's kernels through `adoptKernels`. */
export function compiledKernels(file = KERNELS_FILE): object {
  const known = compiled.get(file);
  if (known) return known;
  const bytes = readFileSync(builtFile(file));
  for (const flag of flags) setFlagsFromString(`--no-${flag}`);
  try {
    const module = new WebAssembly.Module(bytes);
    compiled.set(file, module);
    return module;
  } finally {
    for (const flag of flags) setFlagsFromString(`--${flag}`);
  }
}

export function adoptKernels(module: object): void {
  if (!compiled.has(KERNELS_FILE)) compiled.set(KERNELS_FILE, module);
}
