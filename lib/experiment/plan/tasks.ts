export { type NetworkPoints as Task, planPoints as planTasks, sum } from './points';
