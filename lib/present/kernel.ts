import { type InspectOptions, inspect } from 'node:util';

/** One thing to show, by MIME type. The front end picks the richest form that it knows. */
export type Bundle = Record<string, unknown> & { 'text/plain': string };

/** Takes the content of Jupyter's `display_data`, or of `update_display_data`. */
export type DisplayWriter = (
  content: { data: Bundle; metadata: object; transient: { display_id?: string } },
  isUpdate: boolean,
) => void;

// Registered symbols, so that a second copy of the package in a cell shows its charts too.
const WRITER = Symbol.for('routelab.displayWriter');
const BUNDLE = Symbol.for('routelab.bundle');

/** The kernel calls this, to receive all that is shown. */
export function routeDisplays(write: DisplayWriter): void {
  Reflect.set(globalThis, WRITER, write);
}

/** Under tslab's own kernel, whose public `display` sends only one MIME type at a time. */
function plainTslabWriter(): DisplayWriter | undefined {
  if (!('__tslab__' in globalThis)) return undefined;
  const kernels = Object.values(require.cache).filter((cached) => cached?.filename?.endsWith('jupyter.js'));
  return kernels.map((cached) => cached?.exports.lastWriteDisplayData).find(Boolean);
}

function kernelWriter(): DisplayWriter | undefined {
  return Reflect.get(globalThis, WRITER) ?? plainTslabWriter();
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

/** How a chart or a frame shows itself: the thing, then any caption. Empty for other values. */
export function bundlesOf(value: unknown): Bundle[] {
  return [Object(value)[BUNDLE]?.(value) ?? []].flat();
}

/** Makes a class show itself as a cell's last expression, and in `console.log`. */
export function showWhenInspected<T>(prototype: object, toBundle: (value: T) => Bundle | Bundle[]): void {
  Object.defineProperty(prototype, BUNDLE, { configurable: true, value: toBundle });
  Object.defineProperty(prototype, inspect.custom, {
    configurable: true,
    value(this: T, depth: number | null, options: InspectOptions): string {
      const bundles = bundlesOf(this);
      const isNested = depth !== options.depth;
      if (isNested || !inKernel()) return bundles[0]['text/plain'];
      bundles.forEach(display);
      return '';
    },
  });
}
