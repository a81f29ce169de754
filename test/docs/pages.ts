import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../lib/common/paths';

const markdownIn = (folder) =>
  readdirSync(join(packageRoot, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));

/** The manual's pages, relative to the package. */
export const PAGES = [...markdownIn('.'), ...markdownIn('docs')];
