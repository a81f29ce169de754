// Stops task 2 after its first network, so that the test cancels it part of the way through on any machine.
import fs from 'node:fs';

const { fsyncSync } = fs;
let saved = 0;
fs.fsyncSync = (descriptor) => {
  fsyncSync(descriptor);
  if (++saved === 3 && process.env.SLURM_ARRAY_TASK_ID === '2') process.kill(process.pid, 'SIGSTOP');
};
