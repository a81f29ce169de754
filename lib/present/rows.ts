export * from '../results/rows';
