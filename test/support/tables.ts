import { withRouter } from '../../lib/routing/tables';

/** `[router][destination]` next hops. */
export const tablesOf = (graph, algorithm) =>
  withRouter(graph, algorithm, (router) =>
    Array.from({ length: graph.nodes }, (_, node) => router.nextHops(node)),
  );
