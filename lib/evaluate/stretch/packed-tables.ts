// All routers' tables for one algorithm, in memory that the workers share. An entry is a port number
// plus one, or zero for none, in as few bits as the router's degree allows. Entries are grouped in
// blocks of 32 destinations, so that following packets reads one block from start to end.
import { InputError } from '../../common/errors';
import { formatBytes, usableMemoryBytes } from '../../common/memory';
import { parseTopology } from '../../network/generate/topologies';
import type { Graph } from '../../graph/graph';
import type { Router } from '../../routing/tables';
import { BLOCK_DESTINATIONS } from '../../routing/wasm/generated';
import { advance } from '../../routing/wasm/memory-types';
import { type EntryCount, EntryCounter } from './entry-counter';

/** Where one algorithm's tables lie. */
export interface PackedTables {
  readonly buffer: SharedArrayBuffer;
  readonly byteOffset: number;
}

export class TableLayout {
  /** The bits in each of a router's entries. */
  readonly widths: Uint8Array;
  /** Where each router's entries start within a block. */
  readonly starts: Uint32Array;
  readonly blocks: number;
  readonly blockBytes: number;
  readonly bytes: number;

  constructor(graph: Graph) {
    this.widths = new Uint8Array(graph.nodes).map((_, node) => 32 - Math.clz32(graph.degree(node)));
    this.starts = new Uint32Array(graph.nodes + 1);
    this.widths.forEach((width, node) => (this.starts[node + 1] = this.starts[node] + 4 * width));
    this.blocks = Math.ceil(graph.nodes / BLOCK_DESTINATIONS);
    this.blockBytes = this.starts[graph.nodes];
    this.bytes = this.blocks * this.blockBytes;
  }

  /** The end and the width of each run of routers that have one width, in one flat list. */
  widthRuns(): number[] {
    const runs: number[] = [];
    this.widths.forEach((width, node) => width !== this.widths[node + 1] && runs.push(node + 1, width));
    return runs;
  }

  block({ buffer, byteOffset }: PackedTables, block: number): Uint8Array {
    return new Uint8Array(buffer, byteOffset + block * this.blockBytes, this.blockBytes);
  }
}

function checkBytesFit(name: string, nodes: number, bytes: number): void {
  if (bytes <= usableMemoryBytes()) return;
  throw new InputError(
    `All pairs of ${name} do not fit in memory: the tables of its ${nodes.toLocaleString('en-US')} routers need ` +
      `at least ${formatBytes(bytes)}, and ${formatBytes(usableMemoryBytes())} can be used here. ` +
      'Evaluate a sample instead, with --sample 200 or { sample: 200 }.',
  );
}

export function checkTablesFit(graph: Graph): void {
  checkBytesFit(graph.name, graph.nodes, new TableLayout(graph).bytes);
}

/** Refuses a generated network from its name, at one bit for each entry, before the time to make it is spent. */
export function checkTablesMayFit(network: unknown): void {
  const nodes = typeof network === 'string' ? parseTopology(network)?.nodes : undefined;
  if (nodes !== undefined) checkBytesFit(network as string, nodes, nodes ** 2 / 8);
}

// Routers are packed in runs, so that each block receives a few long copies.
const RUN_ROUTERS = 64;

/** How to fill one algorithm's tables. */
export interface TablePlan {
  readonly tables: PackedTables;
  /** See `canSkipLeaves`. */
  readonly skipsLeaves: boolean;
  readonly entries?: EntryCount;
}

/**
 * A function that computes the tables of the routers `first` to `end - 1`, and stores them. It gives the
 * sums of their entries, where those are to be counted.
 */
export function tableWriter(
  router: Router,
  layout: TableLayout,
  { tables, skipsLeaves, entries }: TablePlan,
): (first: number, end: number) => Float64Array {
  const { arena, pointer } = router.kernelGraph;
  const { widths, starts, blocks } = layout;
  const runEnd = (first: number, end: number): number => Math.min(first + RUN_ROUTERS, end);
  let widestRun = 0;
  for (let node = 0; node < widths.length; node++) {
    widestRun = Math.max(widestRun, starts[runEnd(node, widths.length)] - starts[node]);
  }
  const staging = arena.allocate(blocks * widestRun);
  const counter = entries && new EntryCounter(router.kernelGraph, entries);
  const { packTable, packOnlyLink } = arena.kernels;

  return (first, end) => {
    const sums = new Float64Array(entries ? 1 + entries.bounds.length : 0);
    for (let start = first; start < end; start += RUN_ROUTERS) {
      const runBytes = starts[runEnd(start, end)] - starts[start];
      for (let source = start; source < runEnd(start, end); source++) {
        const target = advance(staging, starts[source] - starts[start]);
        if (skipsLeaves && widths[source] === 1) {
          packOnlyLink(blocks, target, runBytes);
          counter?.addOnlyLink(source, sums);
        } else {
          router.method.compute(source);
          packTable(pointer, blocks, widths[source], target, runBytes);
          counter?.add(source, sums);
        }
      }
      for (let block = 0; block < blocks; block++) {
        const packed = arena.bytes(advance(staging, block * runBytes), runBytes);
        layout.block(tables, block).set(packed, starts[start]);
      }
    }
    return sums;
  };
}

// The collector is slow to free shared buffers, so a series of evaluations passes one along.
let spare: WeakRef<SharedArrayBuffer> | undefined;

export async function withTableBuffer<T>(
  bytes: number,
  use: (buffer: SharedArrayBuffer) => Promise<T>,
): Promise<T> {
  const kept = spare?.deref();
  spare = undefined;
  const buffer = kept && kept.byteLength >= bytes ? kept : new SharedArrayBuffer(bytes);
  // After a failure a worker may still be writing, so the buffer is passed on only after success.
  const result = await use(buffer);
  spare = new WeakRef(buffer);
  return result;
}
