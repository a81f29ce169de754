import type { Graph } from '../../graph/graph';
import { reachOf } from '../../routing/limited-dijkstra';
import { Arena } from '../../routing/wasm/arena';
import { BLOCK_DESTINATIONS, NODE_BYTES, SLOT_BYTES, structs } from '../../routing/wasm/generated';
import { KernelGraph } from '../../routing/wasm/kernel-graph';
import type { PackedTables, TableLayout } from './packed-tables';
import { type PairTotals, type PartialTally, allocateTallies, drainTally } from './tally';
import { TrueDistances } from './true-distances';

/** A base algorithm's tables, to be followed as they are and under Limited Dijkstra with ascending `bounds`. */
export interface TableSet {
  readonly tables: PackedTables;
  readonly bounds: readonly number[];
  /** See `canSkipLeaves`. */
  readonly skipsLeaves: boolean;
  /** True where the base should give shortest paths, so that its lengths are worth trying as the true ones. */
  readonly isExact: boolean;
  readonly findsGaps?: boolean;
}

export interface FollowResult {
  totals: PairTotals;
  /** For each set of tables. */
  sets: {
    /** The base's own, and then one for each bound. */
    tallies: PartialTally[];
    /** With `findsGaps`: the least and the greatest stretched distance below, between and above the bounds. */
    gaps: Float64Array;
  }[];
}

export function emptyGaps(bounds: number): Float64Array {
  return new Float64Array(2 * (bounds + 1)).map((_, at) => (at % 2 === 0 ? Infinity : 0));
}

/** Follows every packet for a range of destinations through packed tables, beside the true distances. */
export class Follower {
  readonly follow: (first: number, end: number) => FollowResult;
  private readonly arena = Arena.open();

  constructor(graph: Graph, layout: TableLayout, tableSets: readonly TableSet[]) {
    const { arena } = this;
    const { nodes } = graph;
    const kernelGraph = new KernelGraph(arena, graph);
    const truth = new TrueDistances(kernelGraph);
    const steps = arena.allocate(NODE_BYTES * nodes);
    const widthRuns = layout.widthRuns();
    const runs = arena.allocate(4 * widthRuns.length);
    arena.int32s(runs, widthRuns.length).set(widthRuns);
    const walk = arena.create(structs.Walk, {
      truth: truth.pointer,
      runs,
      steps,
      toStep: steps - kernelGraph.records,
      stack: arena.allocate(NODE_BYTES * nodes),
      lengths: arena.allocate(8 * nodes * Math.max(0, ...tableSets.map(({ bounds }) => bounds.length))),
    });
    const sets = tableSets.map(({ tables, bounds, skipsLeaves, findsGaps }) => {
      const tallies = allocateTallies(arena, 1 + bounds.length);
      const noGaps = emptyGaps(bounds.length);
      const [reaches, gaps] = [arena.allocate(8 * bounds.length), arena.allocate(noGaps.byteLength)];
      arena.float64s(reaches, bounds.length).set(bounds.map(reachOf));
      // Entries are read a word at a time, so the last read runs past the block.
      const block = arena.allocate(layout.blockBytes + 4);
      const pointer = arena.create(structs.TableSet, {
        ...{ block, tallies: tallies[0], bounds: bounds.length, reaches },
        ...(findsGaps && { gaps }),
        firstLeaf: skipsLeaves ? layout.widths.findLastIndex((width) => width > 1) + 1 : nodes,
        order: arena.allocate(SLOT_BYTES * nodes),
        spareOrder: arena.allocate(SLOT_BYTES * nodes),
      });
      return { tables, tallies, noGaps, gaps, block, pointer, twin: 0, isShortest: false };
    });

    const exact = sets.find((_, index) => tableSets[index].isExact);
    const { followPackets, proveDistances } = arena.kernels;

    /** Also notes for each set the first whose block is equal, as those of exact algorithms often are. */
    const loadBlock = (block: number): void => {
      const copies = sets.map((set) => arena.bytes(set.block, layout.blockBytes));
      sets.forEach((set, index) => {
        copies[index].set(layout.block(set.tables, block));
        set.twin = copies.findIndex((copy, at) => at === index || Buffer.compare(copy, copies[index]) === 0);
      });
    };

    this.follow = (first, end) => {
      // Nothing is carried over from the last range, which depends on the number of workers.
      arena.write(structs.Truth, truth.pointer, { distanceSum: 0, unreachable: 0 });
      for (const { pointer, gaps, noGaps } of sets) {
        arena.write(structs.TableSet, pointer, { ordered: 0 });
        arena.float64s(gaps, noGaps.length).set(noGaps);
      }
      for (let destination = first; destination < end; destination++) {
        if (destination === first || destination % BLOCK_DESTINATIONS === 0)
          loadBlock(Math.floor(destination / BLOCK_DESTINATIONS));
        const isProven = truth.moveTo(
          destination,
          (row) => exact !== undefined && proveDistances(walk, exact.pointer, destination, row) === 1,
        );
        for (const set of sets) {
          const twin = sets[set.twin];
          const isKnown = (set === exact && isProven) || (twin !== set && twin.isShortest);
          set.isShortest = followPackets(walk, set.pointer, isKnown) === 1;
        }
      }
      const { distanceSum, unreachable } = arena.read(structs.Truth, truth.pointer);
      return {
        totals: { pairs: (end - first) * (nodes - 1), unreachable, distanceSum },
        sets: sets.map(({ tallies, gaps, noGaps }) => ({
          tallies: tallies.map((tally) => drainTally(arena, tally)),
          gaps: arena.float64s(gaps, noGaps.length).slice(),
        })),
      };
    };
  }

  close(): void {
    this.arena.close();
  }
}
