import { InputError } from '../common/errors';
import type { Kernels } from './wasm/generated';
import type { AlgorithmFamily, ParsedAlgorithm } from './method';

/** An algorithm that takes no parameter. */
export function plainFamily(name: string, bind: ParsedAlgorithm['bind']): AlgorithmFamily {
  return {
    name,
    parse(words) {
      if (words.length === 0) return { name, bind };
      throw new InputError(
        `${name} takes no parameter. Write ${name}, or ${name}+ld:L for Limited Dijkstra on top.`,
      );
    },
  };
}

/** An algorithm that is one call of a kernel, with no preparation. */
export function singleKernelFamily(
  name: string,
  pick: (kernels: Kernels) => Kernels['dijkstraTable'],
): AlgorithmFamily {
  return plainFamily(name, ({ arena, pointer }) => {
    const kernel = pick(arena.kernels);
    return { compute: (source) => kernel(pointer, source) };
  });
}
