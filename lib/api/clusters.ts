export { clusterNodes } from '../routing/clusters/clustering';
export type { Clusters } from '../routing/clusters/clustering';
