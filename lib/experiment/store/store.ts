// A store is a folder of append-only JSON Lines files, each with one writer. So it needs no locks,
// which network file systems do not keep well, and a kill can damage only the last line of a file.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { quote } from '../../common/checks';
import { InputError } from '../../common/errors';
import { makeFolder, writeFailure, writeFileSafely } from '../../common/files';
import { fingerprint } from './fingerprint';
import type { Machine } from './machine';
import type { Row } from '../../results/rows';

const STORE_VERSION = 1;
const MARKER = 'routelab-store.json';
const POINTS = 'points';

/** One finished point. docs/stored-formats.md describes the fields. */
export interface StoredPoint {
  key: string;
  study: string;
  parameters: Row;
  result: Row;
  graph: { hash: string; fingerprint: string; recipe?: string };
  code: string;
  packageVersion: string;
  machine: Machine;
  savedAt: string;
  timing?: 'careful';
}

export function storeFolder(given?: string): string {
  if (given !== undefined && (typeof given !== 'string' || given === '')) {
    throw new InputError(`The store must be the path of a folder, not ${quote(given)}.`);
  }
  return resolve(given ?? (process.env.ROUTELAB_STORE || '.routelab'));
}

function checkVersion(where: string, version: unknown): void {
  if (typeof version !== 'number' || version <= STORE_VERSION) return;
  throw new InputError(
    `${where} has store format version ${version}, and this routelab reads up to version ${STORE_VERSION}. Update routelab, or use another store.`,
  );
}

function parseOrSkip(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

function isIntact(point: object, check: unknown): boolean {
  try {
    return check === fingerprint(point);
  } catch {
    // Nested so deeply that it is no point of ours.
    return false;
  }
}

const uniqueName = (): string =>
  `${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}-${randomBytes(6).toString('hex')}`;

export class Store {
  /** The latest point under each key. */
  readonly points = new Map<string, StoredPoint>();
  private readonly networkOfRecipe = new Map<string, string>();
  private readonly bytesRead = new Map<string, number>();
  private ownFile?: string;

  /** Reads a store. A folder that does not exist is an empty store, and is made when first written. */
  constructor(
    readonly folder: string,
    private readonly onNotice: (message: string) => void,
  ) {
    this.read(() => {
      const marker = join(folder, MARKER);
      if (fs.statSync(marker, { throwIfNoEntry: false }))
        checkVersion(folder, parseOrSkip(fs.readFileSync(marker, 'utf8'))?.version);
    });
    this.refresh();
  }

  /** Opens a store that must be there already. */
  static existing(folder: string, onNotice: (message: string) => void): Store {
    if (fs.existsSync(join(folder, MARKER))) return new Store(folder, onNotice);
    throw new InputError(`There is no result store in ${folder}: it has no ${MARKER}.`);
  }

  /** Takes in what other processes have saved since the last look. */
  refresh(): void {
    const folder = join(this.folder, POINTS);
    if (!fs.existsSync(folder)) return;
    this.read(() => {
      for (const name of fs.readdirSync(folder).sort()) {
        const file = join(folder, name);
        if (/^[^.].*\.jsonl$/.test(name) && file !== this.ownFile) this.readOn(file);
      }
    });
  }

  /** The fingerprint of the network that a recipe gave before, which spares generating it again. */
  networkOf(recipe: string): string | undefined {
    return this.networkOfRecipe.get(recipe);
  }

  /** Makes the folder, so that a place that cannot be written fails before the work and not after it. */
  prepare(): void {
    this.write(join(this.folder, POINTS), (folder) => {
      makeFolder(folder);
      fs.accessSync(folder, fs.constants.W_OK);
    });
    this.write(join(this.folder, MARKER), (marker) => {
      if (fs.existsSync(marker)) return;
      writeFileSafely(marker, `${JSON.stringify({ format: 'routelab-store', version: STORE_VERSION })}\n`);
    });
  }

  /** Returns once the points are on the disk. */
  save(points: readonly StoredPoint[]): void {
    if (!this.ownFile || !fs.existsSync(this.ownFile)) {
      this.prepare();
      this.ownFile = join(this.folder, POINTS, `${uniqueName()}.jsonl`);
    }
    const lines = points.map(
      (point) => `${JSON.stringify({ version: STORE_VERSION, ...point, check: fingerprint(point) })}\n`,
    );
    this.write(this.ownFile, (file) => {
      // Closing after each write is what makes it visible to other clients of NFS.
      const descriptor = fs.openSync(file, 'a');
      try {
        fs.appendFileSync(descriptor, lines.join(''));
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
    });
    for (const point of points) this.remember(point);
  }

  private remember(point: StoredPoint): void {
    const known = this.points.get(point.key);
    if (!known || point.savedAt >= known.savedAt) this.points.set(point.key, point);
    if (point.graph.recipe) this.networkOfRecipe.set(point.graph.recipe, point.graph.fingerprint);
  }

  private readOn(file: string): void {
    let start = this.bytesRead.get(file) ?? 0;
    if ((fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0) <= start) return;
    const bytes = fs.readFileSync(file);
    let damaged = 0;
    // A line without its end is being written, or its writer was killed.
    for (let end; (end = bytes.indexOf('\n', start)) >= 0; start = end + 1) {
      const { version, check, ...point } = parseOrSkip(bytes.toString('utf8', start, end)) ?? {};
      checkVersion(file, version);
      if (isIntact(point, check)) this.remember(point as unknown as StoredPoint);
      else damaged++;
    }
    this.bytesRead.set(file, start);
    if (damaged > 0) this.onNotice(`${file} has damaged lines (${damaged}). Their points count as missing.`);
  }

  private read(action: () => void): void {
    try {
      action();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!['EACCES', 'EISDIR', 'ELOOP', 'ENAMETOOLONG', 'ENOENT', 'ENOTDIR', 'EPERM'].includes(code ?? ''))
        throw error;
      throw new InputError(`Cannot read the store ${this.folder} (${message}). Choose another folder.`);
    }
  }

  private write(path: string, action: (path: string) => void): void {
    try {
      action(path);
    } catch (error) {
      const cause = (error as Error).cause ?? error;
      const failure = writeFailure(`to the store at ${path}`, cause, 'Choose another folder.');
      if (!(failure instanceof InputError))
        failure.message += ' The finished points are kept: run the same again, and it resumes from there.';
      throw failure;
    }
  }
}
