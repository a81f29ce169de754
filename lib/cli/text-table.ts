export { formatValue } from '../present/numbers';
export { textTable } from '../present/tables/text';
