import { cpus, hostname } from 'node:os';
import { fingerprint } from './fingerprint';

export interface Machine {
  /** What rows show: the processor and a short hash, or the value of ROUTELAB_MACHINE. */
  name: string;
  processor: string;
  cores: number;
  platform: string;
  node: string;
}

/** Rows end up in published notebooks, so the host's name goes into the hash alone. */
export function thisMachine(): Machine {
  const cores = cpus();
  const processor = (cores[0]?.model ?? process.arch)
    .replace(/\((R|TM)\)|\b(CPU|Processor|\d+-Core)\b|@.*/gi, '')
    .replace(/\s+/g, ' ')
    .trim();
  const platform = `${process.platform}-${process.arch}`;
  const node = process.versions.node;
  // Another major version of Node has another compiler, and so other times.
  const hash = fingerprint([hostname(), processor, cores.length, platform, node.split('.')[0]]);
  const name = process.env.ROUTELAB_MACHINE || `${processor} #${hash.slice(0, 6)}`;
  return { name, processor, cores: cores.length, platform, node };
}
