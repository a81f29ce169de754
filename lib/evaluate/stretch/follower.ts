import type { Graph } from '../../graph/graph';
import { reverseGraph } from '../../graph/reverse';
import { Arena } from '../../routing/wasm/arena';
import { distanceSearch } from '../../routing/exact';
import { BLOCK_DESTINATIONS, NODE_BYTES, SLOT_BYTES, structs } from '../../routing/wasm/generated';
import { KernelGraph } from '../../routing/wasm/kernel-graph';
import type { PackedTables, TableLayout } from './packed-tables';
import { type PairTotals, type PartialTally, allocateTallies, drainTally } from './tally';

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
    const { pointer } = new KernelGraph(arena, graph);
    const reversed = new KernelGraph(arena, reverseGraph(graph));
    const searchTo = distanceSearch(reversed);
    const widths = arena.allocate(nodes);
    arena.bytes(widths, nodes).set(layout.widths);
    const [steps, stack, order] = [NODE_BYTES, 16, SLOT_BYTES].map((bytes) => arena.allocate(bytes * nodes));
    const walk = arena.create(structs.Walk, { truth: reversed.pointer, widths, steps, stack, order });
    // Entries are read a word at a time, so the last read runs past the block.
    const blocks = tables.map(() => arena.allocate(layout.blockBytes + 4));
    const series = reaches?.length ?? tables.length;
    const tallies = allocateTallies(arena, series);
    const sums = arena.allocate(16);
    const gapCount = 2 * (series + 1);
    const gaps = arena.allocate(8 * gapCount);
    const { sumDistances, followPackets, followPacketsForBounds } = arena.kernels;
    const reachList = arena.allocate(8 * series);
    arena.float64s(reachList, series).set(reaches ?? []);
    const curve =
      reaches &&
      arena.create(structs.BoundCurve, {
        bounds: series,
        reaches: reachList,
        gaps,
        lengths: arena.allocate(8 * series * nodes),
      });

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
        sumDistances(reversed.pointer, sums);
        if (curve) followPacketsForBounds(pointer, walk, curve, blocks[0], destination, tallies[0]);
        else
          blocks.forEach((block, index) => followPackets(pointer, walk, block, destination, tallies[index]));
      }
      const [distanceSum, unreachable] = arena.float64s(sums, 2);
      return {
        totals: { pairs: (end - first) * (nodes - 1), unreachable, distanceSum },
        tallies: tallies.map((tally) => drainTally(arena, tally)),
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
