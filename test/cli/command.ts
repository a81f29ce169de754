// Helpers for tests that use the built command as a user would.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { builtFile } from '../../lib/common/paths';

export const MAIN = builtFile('cli/main.js');

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder with a space in its name, far from any node_modules. */
export function emptyFolder() {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), 'routelab test '))));
  return folders.at(-1);
}

/** `ended` resolves to `{ status, stdout, stderr }`, and `output` holds the last two as they grow. */
export function start(program, args, { env = {}, ...options } = {}) {
  const child = spawn(program, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, NODE_TEST_CONTEXT: undefined, ...env },
    timeout: 300_000,
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export const routelab = (args, options) => start(process.execPath, [MAIN, ...args], options).ended;

export async function succeed(ended) {
  const result = await ended;
  assert.equal(result.status, 0, result.stderr + result.stdout);
  return result;
}

export async function waitFor(what, condition, seconds = 60) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(50)) {
    const value = await condition();
    if (value) return value;
  }
  assert.fail(`Still waiting for ${what}.`);
}

/** A reason to skip, unless `jupyter SUBCOMMAND` is installed. */
export const lacksJupyter = (subcommand) =>
  spawnSync(`jupyter-${subcommand}`, ['--version']).status !== 0 && `jupyter ${subcommand} is not installed`;

export const posixOnly = { skip: process.platform === 'win32' && 'this needs signals or a POSIX shell' };
