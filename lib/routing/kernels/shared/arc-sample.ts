import { ARC_BYTES, Node } from './layout';

/** Arc number `draw` in a fixed sequence that spreads evenly, whatever the graph's period. */
export function sampledArc(records: usize, arcs: u32, draw: u32): usize {
  const goldenTurn: u32 = 0x9e3779b9;
  const arc = (((draw * goldenTurn) as u64) * arcs) >> 32;
  return Node.firstArc(records) + (arc as usize) * ARC_BYTES;
}
