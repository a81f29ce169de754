import { readFileSync } from 'node:fs';
import { LinkList } from '../graph/links';

export interface ReadOptions {
  /** The column or attribute that holds the link cost, or `hops`. Detected when absent. */
  cost?: string;
  /** Each row of an edge list is one arc. */
  directed?: boolean;
}

export const READ_OPTION_KEYS = ['cost', 'directed'] as const;

export function readNetworkFile(path: string, options: ReadOptions): { links: LinkList; notices: string[] } {
  const links = new LinkList(0);
  for (const line of readFileSync(path, 'utf8').trim().split('\n').slice(1)) {
    const [tail, head, weight] = line.split(',').map(Number);
    links.nodes = Math.max(links.nodes, tail + 1, head + 1);
    if (options.directed) links.addArc(tail, head, weight);
    else links.addLink(tail, head, weight);
  }
  return { links, notices: [] };
}
