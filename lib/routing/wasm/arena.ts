import { InputError } from '../../common/errors';
import { formatBytes } from '../../common/memory';
import { compiledKernels } from './compile';
import type { Kernels } from './generated';
import type { Address, Given, Pointer, Struct } from './memory-types';

// Node has WebAssembly, but its types come only with those of the browser.
declare const WebAssembly: {
  Instance: new (module: object) => { exports: Kernels & { memory: Memory } };
};

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
const MAX_BYTES = 2 ** 32 - PAGE_BYTES;
// An instance's memory never shrinks, so only small ones are kept for reuse.
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const MAX_KEPT_ARENAS = 8;

const ACCESSORS = { u32: 'Uint32', i32: 'Int32', f64: 'Float64', bool: 'Uint8' } as const;

const COUNTING_FILE = 'routing/counting-kernels.wasm';
const kept = { timed: [] as Arena[], counting: [] as Arena[] };

/** An instance of the kernels with its memory, handed out in order and given back all at once. */
export class Arena {
  /** The functions of routing/kernels/. */
  readonly kernels: Kernels;
  private readonly memory: Memory;
  // The kernels' own constants lie below this.
  private readonly base: number;
  private top: number;

  private constructor(
    module: object,
    private readonly pool: Arena[],
  ) {
    const { exports } = new WebAssembly.Instance(module);
    this.kernels = exports;
    this.memory = exports.memory;
    this.top = this.base = Math.max(PAGE_BYTES, this.memory.buffer.byteLength);
  }

  static open(): Arena {
    return kept.timed.pop() ?? new Arena(compiledKernels(), kept.timed);
  }

  /** An arena whose kernels count their steps, and so are not to be timed. */
  static openCounting(): Arena {
    return kept.counting.pop() ?? new Arena(compiledKernels(COUNTING_FILE), kept.counting);
  }

  /** The address of `bytes` bytes with arbitrary contents. Views made before this call may die. */
  allocate(bytes: number): Address {
    const address = this.top as Address;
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

  allocateZeroed(bytes: number): Address {
    const address = this.allocate(bytes);
    this.bytes(address, bytes).fill(0);
    return address;
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length);
  }

  int32s(address: Address, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }

  float64s(address: Address, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  /** A new struct. The fields that are left out are zero. */
  create<Name extends string, Fields>(struct: Struct<Name, Fields>, values: Given<Fields>): Pointer<Name> {
    const pointer = this.allocateZeroed(struct.bytes) as Pointer<Name>;
    this.write(struct, pointer, values);
    return pointer;
  }

  write<Name extends string, Fields>(
    struct: Struct<Name, Fields>,
    pointer: Pointer<Given<Name>>,
    values: Partial<Given<Fields>>,
  ): void {
    const view = new DataView(this.memory.buffer, pointer);
    for (const [name, value] of Object.entries(values)) {
      const [offset, type] = struct.fields[name as keyof Fields];
      view[`set${ACCESSORS[type]}`](offset, Number(value), true);
    }
  }

  read<Name extends string, Fields>(
    struct: Struct<Name, Fields>,
    pointer: Pointer<Given<Name>>,
  ): Required<Fields> {
    const view = new DataView(this.memory.buffer, pointer);
    const values = Object.keys(struct.fields).map((name) => {
      const [offset, type] = struct.fields[name as keyof Fields];
      const value = view[`get${ACCESSORS[type]}`](offset, true);
      return [name, type === 'bool' ? value !== 0 : value];
    });
    return Object.fromEntries(values);
  }

  close(): void {
    this.top = this.base;
    if (this.pool.length < MAX_KEPT_ARENAS && this.memory.buffer.byteLength <= MAX_KEPT_BYTES)
      this.pool.push(this);
  }
}
