export { simulateBursts } from '../balance/bursts';
export type { BurstOptions, BurstRow } from '../balance/bursts';
export { erlangB } from '../balance/erlang';
export { linkLoads, sourceRoute } from '../balance/loads';
export type { BalanceRow, LinkLoads } from '../balance/loads';
export type { Routing, RoutingOptions } from '../balance/routing';
