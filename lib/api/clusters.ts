export { clusterNodes, withClusters } from '../routing/clusters/user-clustering';
export type { ClusterFunction, Clusters, UserClustering } from '../routing/clusters/user-clustering';
