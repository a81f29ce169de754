import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cgroupLimitBytes, slurmLimitBytes } from '../../lib/common/memory';
import { routelab } from '../cli/command';

const MIB = 2 ** 20;

test("Slurm's variables give the job's allocation", () => {
  for (const [env, bytes] of [
    [{}, Infinity],
    [{ SLURM_MEM_PER_NODE: '0' }, Infinity],
    [{ SLURM_MEM_PER_NODE: 'plenty' }, Infinity],
    [{ SLURM_MEM_PER_NODE: '4000' }, 4000 * MIB],
    [{ SLURM_MEM_PER_NODE: '2G' }, 2048 * MIB],
    [{ SLURM_MEM_PER_CPU: '500' }, 500 * MIB],
    [{ SLURM_MEM_PER_CPU: '500', SLURM_CPUS_PER_TASK: '3' }, 1500 * MIB],
    [{ SLURM_MEM_PER_CPU: '500', SLURM_CPUS_PER_TASK: '3', SLURM_CPUS_ON_NODE: '4' }, 2000 * MIB],
  ])
    assert.equal(slurmLimitBytes(env), bytes, JSON.stringify(env));
});

test('a limit on a parent control group counts, in both versions', () => {
  const limitOf = (files) => cgroupLimitBytes((path) => files[path] ?? '');
  assert.equal(limitOf({}), Infinity);
  const unified = {
    '/proc/self/cgroup': '0::/slurm/job_7/step_batch/task_0\n',
    '/sys/fs/cgroup/slurm/memory.max': '9000\n',
    '/sys/fs/cgroup/slurm/job_7/memory.max': '5000\n',
    '/sys/fs/cgroup/slurm/job_7/step_batch/task_0/memory.max': 'max\n',
  };
  assert.equal(limitOf(unified), 5000);
  const split = {
    '/proc/self/cgroup': '5:cpu:/other\n4:memory:/slurm/job_7/task_0\n0::/\n',
    '/sys/fs/cgroup/memory/other/memory.limit_in_bytes': '10\n',
    '/sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes': '6000\n',
    '/sys/fs/cgroup/memory/slurm/job_7/task_0/memory.limit_in_bytes': '9223372036854771712\n',
  };
  assert.equal(limitOf(split), 6000);
});

test('an evaluation over the allocation is refused', async () => {
  const env = { SLURM_MEM_PER_NODE: '400' };
  const { status, stderr } = await routelab(['eval', 'grid:300', '--algorithm', 'bfs-dag'], { env });
  assert.equal(status, 2);
  assert.match(stderr, /262 MB/);
});
