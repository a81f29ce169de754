// The rule behind `ld:auto`: the mean link weight plus one standard deviation. A search by hops errs
// where a heavy link has a light detour, so the ball should grow with the spread of the weights.
import { sampledWeight } from './shared/arc-sample';

const MOST_DRAWS: u32 = 1024;

export function autoBound(records: usize, arcs: u32): f64 {
  const draws = min(arcs, MOST_DRAWS);
  if (draws == 0) return 0;
  let sum: f64 = 0;
  for (let draw: u32 = 0; draw < draws; draw++) sum += sampledWeight(records, arcs, draw);
  const mean = sum / draws;
  if (mean == 0) return 0;
  let squares: f64 = 0;
  for (let draw: u32 = 0; draw < draws; draw++) {
    const gap = sampledWeight(records, arcs, draw) / mean - 1;
    squares += gap * gap;
  }
  return mean * (1 + sqrt(squares / draws));
}
