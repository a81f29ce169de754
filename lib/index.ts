export * from './api/core';
export * from './api/formats';
export * from './api/present';
export * from './api/experiment';
export * from './api/clusters';
export * from './api/protocols';
export * from './api/balance';
export * from './api/hybrid';
