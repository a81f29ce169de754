export { clusterNodes } from '../routing/clustering';
export type { Clusters } from '../routing/clustering';
