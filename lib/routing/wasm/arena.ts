import { InputError } from '../../common/errors';
import { formatBytes } from '../../common/memory';
import { compiledKernels } from './compile';

// Node has WebAssembly, but its types come only with those of the browser.
declare const WebAssembly: {
  Instance: new (module: object) => { exports: Record<string, unknown> };
};

/** A function of routing/kernels/. Addresses, counts and distances all cross as numbers. */
export type Kernel = (...parameters: number[]) => number;

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
const MAX_BYTES = 2 ** 32 - PAGE_BYTES;
// An instance's memory never shrinks, so only small ones are kept for reuse.
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const MAX_KEPT_ARENAS = 8;

const kept: Arena[] = [];

/** An instance of the kernels with its memory, handed out in order and given back all at once. */
export class Arena {
  private readonly exports = new WebAssembly.Instance(compiledKernels()).exports;
  private readonly memory = this.exports.memory as { buffer: ArrayBuffer; grow(pages: number): number };
  // The kernels' own constants lie below this.
  private readonly base = Math.max(PAGE_BYTES, this.memory.buffer.byteLength);
  private top = this.base;

  static open(): Arena {
    return kept.pop() ?? new Arena();
  }

  kernel(name: string): Kernel {
    if (typeof this.exports[name] !== 'function') throw new Error(`There is no kernel named ${name}.`);
    return this.exports[name] as Kernel;
  }

  /** The address of `bytes` bytes with arbitrary contents. Views made before this call may die. */
  allocate(bytes: number): number {
    const address = this.top;
    const top = address + Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (top > MAX_BYTES) {
      throw new InputError(
        `This needs over ${formatBytes(top)} in one kernel, and WebAssembly allows ${formatBytes(MAX_BYTES)}. Choose a smaller network.`,
      );
    }
    const missing = top - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.top = top;
    return address;
  }

  allocateZeroed(bytes: number): number {
    const address = this.allocate(bytes);
    this.bytes(address, bytes).fill(0);
    return address;
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length);
  }

  int32s(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }

  float64s(address: number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  close(): void {
    this.top = this.base;
    if (kept.length < MAX_KEPT_ARENAS && this.memory.buffer.byteLength <= MAX_KEPT_BYTES) kept.push(this);
  }
}
