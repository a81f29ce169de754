import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, writeFileSafely } from '../../lib/common/files';
import { emptyFolder, posixOnly } from '../cli/command';

test('a write that fails half way leaves the old file and nothing else, and names the path', (context) => {
  const file = join(emptyFolder(), 'new', 'table.tex');
  writeFileSafely(file, 'good');
  context.mock.method(fs, 'writeFileSync', (descriptor) => {
    fs.writeSync(descriptor, 'ha');
    throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
  });
  assert.throws(
    () => writeFileSafely(file, 'half'),
    ({ name, message }) => name === 'Error' && message.includes(file) && /no room/.test(message),
  );
  assert.equal(fs.readFileSync(file, 'utf8'), 'good');
  assert.deepEqual(fs.readdirSync(join(file, '..')), ['table.tex']);
});

test('a link stays a link, and its target keeps its permissions', posixOnly, () => {
  const folder = emptyFolder();
  const [target, link] = [join(folder, 'target'), join(folder, 'link')];
  fs.writeFileSync(target, 'old', { mode: 0o600 });
  fs.symlinkSync(target, link);
  writeFileSafely(link, 'new');
  assert.ok(fs.lstatSync(link).isSymbolicLink());
  assert.deepEqual([fs.readFileSync(target, 'utf8'), fs.statSync(target).mode & 0o777], ['new', 0o600]);
});

test('a place that cannot hold a file is bad input', () => {
  const folder = emptyFolder();
  fs.writeFileSync(join(folder, 'file'), '');
  for (const path of [folder, join(folder, 'file', 'below'), '', undefined])
    assert.throws(() => writeFileSafely(path, 'text'), { name: 'InputError' });
  if (process.platform === 'linux')
    assert.throws(() => makeFolder('/proc/x/y'), /Cannot write to the folder/);
});
