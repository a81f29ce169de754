// Stops task 2 after its first network, so that the test cancels it part of the way through on any machine.
import fs from 'node:fs';

const { fsyncSync } = fs;
fs.fsyncSync = (descriptor) => {
  fsyncSync(descriptor);
  const file = fs.readlinkSync(`/proc/self/fd/${descriptor}`);
  const points = file.endsWith('.jsonl') ? fs.readFileSync(file, 'utf8').split('\n').length - 1 : 0;
  if (points === 3 && process.env.SLURM_ARRAY_TASK_ID === '2') process.kill(process.pid, 'SIGSTOP');
};
