import type { Study } from '../study';
import { routingStudy } from './routing';

/** The studies that a plan can name. */
export const STUDIES: readonly Study[] = [routingStudy];
