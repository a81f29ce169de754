import type { Graph } from '../../graph/graph';
import { reverseGraph } from '../../graph/reverse';
import { Arena } from '../../routing/wasm/arena';
import { distanceSearch } from '../../routing/exact';
import { KernelGraph, NODE_BYTES } from '../../routing/wasm/kernel-graph';
import { BLOCK_DESTINATIONS, type PackedTables, type TableLayout } from './packed-tables';
import { type PairTotals, type PartialTally, TALLY_BYTES, drainTally } from './tally';

export interface FollowResult {
  totals: PairTotals;
  /** One for each set of tables, or for each reach. */
  tallies: PartialTally[];
  /** The least and the greatest stretched distance below, between and above the reaches. */
  gaps?: Float64Array;
}

/** What a follower is for. With `reaches`, it follows one set of tables under Limited Dijkstra for each. */
export interface FollowPlan {
  readonly tables: readonly PackedTables[];
  readonly reaches?: readonly number[];
}

/** Follows every packet for a range of destinations through packed tables, beside the true distances. */
export class Follower {
  readonly follow: (first: number, end: number) => FollowResult;
  private readonly arena = Arena.open();

  constructor(graph: Graph, layout: TableLayout, { tables, reaches }: FollowPlan) {
    const { arena } = this;
    const { nodes } = graph;
    const { records } = new KernelGraph(arena, graph);
    const reversed = new KernelGraph(arena, reverseGraph(graph));
    const truth = reversed.records;
    // Where kernels/exact.ts lists the nodes in the order of its search.
    const nearest = reversed.scratch + 4 * (nodes + 1);
    const searchTo = distanceSearch(reversed);
    const [steps, stack, order] = [NODE_BYTES, 16, 4].map((bytes) => arena.allocate(bytes * nodes));
    const widths = arena.allocate(nodes);
    arena.bytes(widths, nodes).set(layout.widths);
    // Entries are read a word at a time, so the last read runs past the block.
    const blocks = tables.map(() => arena.allocate(layout.blockBytes + 4));
    const series = reaches?.length ?? tables.length;
    const tallies = arena.allocateZeroed(series * TALLY_BYTES);
    const sums = arena.allocate(16);
    const gapCount = 2 * (series + 1);
    const gaps = arena.allocate(8 * gapCount);
    const sumDistances = arena.kernel('sumDistances');
    const followPackets = arena.kernel(reaches ? 'followPacketsForBounds' : 'followPackets');
    const curveParameters: number[] = [];
    if (reaches) {
      const [reachList, lengths] = [arena.allocate(8 * series), arena.allocate(8 * series * nodes)];
      arena.float64s(reachList, series).set(reaches);
      curveParameters.push(TALLY_BYTES, reachList, series, gaps, lengths);
    }

    this.follow = (first, end) => {
      arena.float64s(sums, 2).fill(0);
      arena.float64s(gaps, gapCount).set(emptyGaps(series));
      for (let destination = first; destination < end; destination++) {
        if (destination === first || destination % BLOCK_DESTINATIONS === 0) {
          const block = Math.floor(destination / BLOCK_DESTINATIONS);
          tables.forEach((set, index) =>
            arena.bytes(blocks[index], layout.blockBytes).set(layout.block(set, block)),
          );
        }
        searchTo(destination);
        sumDistances(truth, nodes, sums);
        blocks.forEach((block, index) => {
          const tally = tallies + index * TALLY_BYTES;
          followPackets(
            records,
            nodes,
            block,
            widths,
            truth,
            nearest,
            steps,
            stack,
            order,
            destination,
            tally,
            ...curveParameters,
          );
        });
      }
      const [distanceSum, unreachable] = arena.float64s(sums, 2);
      return {
        totals: { pairs: (end - first) * (nodes - 1), unreachable, distanceSum },
        tallies: Array.from({ length: series }, (_, index) =>
          drainTally(arena, tallies + index * TALLY_BYTES),
        ),
        gaps: reaches && arena.float64s(gaps, gapCount).slice(),
      };
    };
  }

  close(): void {
    this.arena.close();
  }
}

export function emptyGaps(reaches: number): Float64Array {
  return new Float64Array(2 * (reaches + 1)).map((_, at) => (at % 2 === 0 ? Infinity : 0));
}
