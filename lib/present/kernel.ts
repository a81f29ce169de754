import { type InspectOptions, inspect } from 'node:util';

/** One thing to show, by MIME type. The front end picks the richest form that it knows. */
export type Bundle = Record<string, unknown> & { 'text/plain': string };

type WriteDisplayData = (
  content: { data: Bundle; metadata: object; transient: { display_id?: string } },
  isUpdate: boolean,
) => void;

let jupyterModule: NodeModule | undefined;

/**
 * tslab's public `display` sends one MIME type at a time, so we use the function beneath it.
 * The running kernel's own copy is the one in the module cache; outside a kernel nothing is loaded.
 */
function kernelWriter(): WriteDisplayData | undefined {
  if (!('__tslab__' in globalThis)) return undefined;
  jupyterModule ??= Object.values(require.cache).find(
    (cached) => /[\\/]jupyter\.js$/.test(cached?.filename ?? '') && cached?.exports.lastWriteDisplayData,
  );
  return jupyterModule?.exports.lastWriteDisplayData;
}

export function inKernel(): boolean {
  return kernelWriter() !== undefined;
}

/** Shows a bundle in the running cell, or prints its plain text outside a notebook. */
export function display(data: Bundle): void {
  const write = kernelWriter();
  if (write) write({ data, metadata: {}, transient: {} }, false);
  else process.stdout.write(`${data['text/plain']}\n`);
}

/** An output of the running cell. Each call replaces what the one before showed. */
export function replaceableDisplay(id: string): (data: Bundle) => void {
  const write = kernelWriter();
  let isShown = false;
  return (data) => {
    write?.({ data, metadata: {}, transient: { display_id: id } }, isShown);
    isShown = true;
  };
}

/** tslab passes a cell's last expression to `console.log`, so that is where a value can show itself. */
export function showWhenInspected<T>(prototype: object, bundleOf: (value: T) => Bundle): void {
  Object.defineProperty(prototype, inspect.custom, {
    configurable: true,
    value(this: T, depth: number | null, options: InspectOptions): string {
      const bundle = bundleOf(this);
      const isNested = depth !== options.depth;
      if (isNested || !inKernel()) return bundle['text/plain'];
      display(bundle);
      return '';
    },
  });
}
