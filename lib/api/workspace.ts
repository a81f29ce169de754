export { dataPath, isQuick } from '../common/workspace';
