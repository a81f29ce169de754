import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { compileFunction } from 'node:vm';

/** The user's own files that cells import. They are compiled in memory, so Node cannot load them itself. */
export class UserModules {
  private readonly sources = new Map<string, string>();
  private readonly loaded = new Map<string, { exports: unknown }>();

  update(sources: Map<string, string>): void {
    // Those that import a changed file must be loaded again too.
    if ([...sources.keys()].some((path) => this.loaded.has(path))) this.loaded.clear();
    for (const [path, source] of sources) this.sources.set(path, source);
  }

  requireFrom(folder: string): NodeJS.Require {
    const fromDisk = createRequire(join(folder, 'cell.js'));
    return Object.assign((name: string): unknown => {
      const path = resolve(folder, name);
      const paths =
        name.startsWith('.') || isAbsolute(name) ? [path, `${path}.js`, join(path, 'index.js')] : [];
      const file = paths.find((candidate) => this.sources.has(candidate));
      return file ? this.load(file) : fromDisk(name);
    }, fromDisk);
  }

  private load(filename: string): unknown {
    const known = this.loaded.get(filename);
    if (known) return known.exports;
    const module = { exports: {} };
    const __dirname = dirname(filename);
    const scope = {
      ...module,
      module,
      require: this.requireFrom(__dirname),
      __filename: filename,
      __dirname,
    };
    // Known before it runs, for files that import each other.
    this.loaded.set(filename, module);
    try {
      compileFunction(this.sources.get(filename) ?? '', Object.keys(scope), { filename })(
        ...Object.values(scope),
      );
    } catch (error) {
      this.loaded.delete(filename);
      throw error;
    }
    return module.exports;
  }
}
