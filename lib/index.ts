/**
 * Every public name, generated from the declarations. New here? Start with the tutorial.
 *
 * Import these names from `'routelab'`, in a cell, from CommonJS or from an ES module. They keep working
 * in later releases; files inside `dist/` carry no such promise. A mistake in the input raises an
 * `InputError`, which names the cause and the remedy. `DataFrame` and `Series` are those of danfojs.
 *
 * @packageDocumentation
 */
export * from './api/core';
export * from './api/network';
export * from './api/present';
export * from './api/experiment';
export * from './api/tuning';
export * from './api/thesis';
export * from './api/clusters';
export * from './api/protocols';
export * from './api/balance';
export * from './api/hybrid';
export * from './api/workspace';
