// The companion papers' networks and stated figures, which ship in data/.
import { readFileSync } from 'node:fs';
import { dataPath } from '../common/workspace';
import { Graph } from '../graph/graph';
import { loadNetwork } from '../network/load';

export const readData = <T>(folder: string, name: string): T =>
  JSON.parse(readFileSync(dataPath(folder, `${name}.json`), 'utf8')) as T;

export function readPaperNetwork(name: string): Graph {
  const { shared, details } = loadNetwork(dataPath('papers', `${name}.json`), {
    cost: 'cost',
    onNotice: () => {},
  });
  return new Graph(shared, name, details);
}
