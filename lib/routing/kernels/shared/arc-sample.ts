import { ARC_BYTES, Arc, Node } from './layout';

/** The weight of arc number `draw` in a fixed sequence that spreads evenly, whatever the graph's period. */
export function sampledWeight(records: usize, arcs: u32, draw: u32): f64 {
  const goldenTurn: u32 = 0x9e3779b9;
  const arc = (((draw * goldenTurn) as u64) * arcs) >> 32;
  return Arc.weight(Node.firstArc(records) + (arc as usize) * ARC_BYTES);
}
