import type { KernelGraph } from './wasm/kernel-graph';
import type { AlgorithmFamily } from './method';
import { plainFamily } from './plain-family';

export const exact: AlgorithmFamily = plainFamily('exact', ({ arena, pointer }) => {
  const { frontierStride, exactTable } = arena.kernels;
  let stride = 0;
  return {
    prepare: () => void (stride = frontierStride(pointer)),
    compute: (source) => exactTable(pointer, stride, source),
  };
});

/** A function that leaves the shortest distances from a source in the graph's records. */
export function distanceSearch({ arena, pointer }: KernelGraph): (source: number) => void {
  const { frontierStride, exactDistances } = arena.kernels;
  const stride = frontierStride(pointer);
  return (source) => void exactDistances(pointer, stride, source);
}
