// A neighbour on the same physical core slows code by up to 1.7 times, in spells that can outlast a run,
// and slows some algorithms more than others. A run cannot see that from its own spread. So a fixed probe
// measures the machine's pace, and its best pace is remembered between runs.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { cpus, homedir, hostname } from 'node:os';
import { join } from 'node:path';
import { writeFileSafely } from '../../common/files';
import { Arena } from '../../routing/wasm/arena';

/** Raise this with any change to the probe. */
const PACE_VERSION = 2;

// The clock rate alone moves the probe by about this much, and leaves ratios as they are. A busy neighbour
// adds 40 % or more, but a light one only 12 %, which already shifts a speed-up by a tenth.
const TOLERANCE = 1.1;
/** The best pace is the fifth lowest reading, so that a slip of the clock cannot set it. */
const LOWEST_READINGS = 5;
/** A best pace counts as known once the probe has run in this many different seconds. */
const SECONDS_TO_LEARN = 6;
const HOUR_MS = 3_600_000;
/** A pace that is not reached for a week is learnt again: the machine may have changed. */
const EXPIRY_MS = 7 * 24 * HOUR_MS;

interface PaceRecord {
  version: number;
  bestMicros: number;
  /** When the best pace was last reached, in milliseconds since 1970. */
  reachedAt: number;
  secondsWatched: number;
}

/** What a pace needs of the world, so that tests can fake it. */
export interface PaceSources {
  probeMicros(): number;
  nowMs(): number;
  /** Where the record is kept. */
  file: string;
}

function readRecord({ file, nowMs }: PaceSources): PaceRecord | undefined {
  try {
    const record = JSON.parse(readFileSync(file, 'utf8')) as PaceRecord;
    const isSound =
      record.version === PACE_VERSION &&
      record.bestMicros > 0 &&
      Number.isFinite(record.bestMicros) &&
      Number.isInteger(record.secondsWatched);
    return isSound && Math.abs(nowMs() - record.reachedAt) < EXPIRY_MS ? record : undefined;
  } catch {
    return undefined;
  }
}

/** The machine's pace now, against the best that it is known to reach. */
export class Pace {
  readonly nowMs: () => number;
  private readonly record: PaceRecord;
  private saved: PaceRecord;
  private readonly lowest = new Array<number>(LOWEST_READINGS).fill(Infinity);
  private lastSecond = NaN;

  constructor(private readonly sources: PaceSources) {
    this.nowMs = sources.nowMs;
    const unknown = { version: PACE_VERSION, bestMicros: Infinity, reachedAt: 0, secondsWatched: 0 };
    this.saved = readRecord(sources) ?? unknown;
    this.record = { ...this.saved };
  }

  get isKnown(): boolean {
    return this.record.secondsWatched >= SECONDS_TO_LEARN;
  }

  /** Runs the probe, and gives its microseconds. */
  read(): number {
    const { record, lowest } = this;
    const [micros, now] = [this.sources.probeMicros(), this.nowMs()];
    if (micros > 0 && micros < lowest[LOWEST_READINGS - 1]) {
      lowest[LOWEST_READINGS - 1] = micros;
      lowest.sort((a, b) => a - b);
      record.bestMicros = Math.min(record.bestMicros, lowest[LOWEST_READINGS - 1]);
    }
    if (this.isBest(micros)) record.reachedAt = now;
    const second = Math.floor(now / 1000);
    if (second !== this.lastSecond && !this.isKnown) record.secondsWatched++;
    this.lastSecond = second;
    return micros;
  }

  /** Whether a reading is as good as the best so far. */
  isBest(micros: number): boolean {
    return micros <= TOLERANCE * this.record.bestMicros;
  }

  /** Keeps what was learnt for later runs. Where the file cannot be written, each process learns anew. */
  remember(): void {
    const { record, saved } = this;
    const isNews =
      record.bestMicros < 0.99 * saved.bestMicros ||
      record.secondsWatched > saved.secondsWatched ||
      record.reachedAt > saved.reachedAt + HOUR_MS;
    if (!isNews) return;
    // Another process may have seen a better pace meanwhile.
    record.bestMicros = Math.min(record.bestMicros, readRecord(this.sources)?.bestMicros ?? Infinity);
    this.saved = { ...record };
    try {
      writeFileSafely(this.sources.file, `${JSON.stringify(record)}\n`);
    } catch {
      // The times stand without it.
    }
  }
}

/** A home folder may serve several machines, and each version of Node compiles the probe in its own way. */
function paceFile(): string {
  const { ROUTELAB_CACHE, XDG_CACHE_HOME } = process.env;
  const folder = ROUTELAB_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'routelab');
  const machine = [hostname(), cpus()[0]?.model, process.versions.v8].join();
  return join(folder, `pace-${createHash('sha256').update(machine).digest('hex').slice(0, 16)}.json`);
}

let ownPace: Pace | undefined;

export function machinePace(): Pace {
  if (ownPace) return ownPace;
  const { paceProbe } = Arena.open().kernels;
  const probeMicros = (): number => {
    const start = performance.now();
    paceProbe(1);
    return 1000 * (performance.now() - start);
  };
  // Its first calls may run unoptimised.
  for (let call = 0; call < 200; call++) probeMicros();
  return (ownPace = new Pace({ probeMicros, nowMs: Date.now, file: paceFile() }));
}
