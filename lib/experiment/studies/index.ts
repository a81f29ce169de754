import type { Study } from '../study';
import { balanceStudy, burstStudy } from './balance';
import { convergenceStudy } from './convergence';
import { hybridStudy } from './hybrid';
import { routingStudy } from './routing';
import { stretchStudy } from './stretch';

/** The studies that a plan can name. */
export const STUDIES: readonly Study[] = [
  routingStudy,
  stretchStudy,
  convergenceStudy,
  balanceStudy,
  burstStudy,
  hybridStudy,
];
