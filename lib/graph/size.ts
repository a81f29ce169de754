import { InputError } from '../common/errors';
import { formatBytes, usableMemoryBytes } from '../common/memory';

// The kernels keep several copies of a graph within WebAssembly's 4 GB of addresses.
const MAX_NODES = 8_000_000;
const MAX_ARCS = 32_000_000;

// The link list, the builder's scratch space, the graph and one kernel's copy of it.
const BYTES_PER_ARC = 80;
const BYTES_PER_NODE = 80;

/** Refuses a network that cannot fit, before any of it is made. */
export function checkGraphSize(name: string, nodes: number, arcs: number): void {
  const count = (value: number): string => value.toLocaleString('en-US');
  const size = `${name} is too large to fit in memory: it has ${count(nodes)} nodes and ${count(arcs)} arcs`;
  if (nodes > MAX_NODES || arcs > MAX_ARCS) {
    throw new InputError(
      `${size}, and the limit is ${count(MAX_NODES)} nodes and ${count(MAX_ARCS)} arcs. Choose a smaller size.`,
    );
  }
  const bytes = BYTES_PER_ARC * arcs + BYTES_PER_NODE * nodes;
  if (bytes > usableMemoryBytes()) {
    throw new InputError(
      `${size}, which need ${formatBytes(bytes)} of the ${formatBytes(usableMemoryBytes())} here. Choose a smaller size.`,
    );
  }
}
