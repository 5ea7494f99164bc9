import { LIFECYCLE } from './lua/lifecycle.js';
import { Script, type Store } from './script.js';

const script = new Script<[ended: string[], stopping: string[]]>(
  LIFECYCLE,
  `
evenIfFull()
local force, ended, stopping = ARGV[1] == '1', {}, {}
for i = 2, #ARGV do
  local job = find('job', ARGV[i])
  if job and job.state == 'running' and not force then
    save(job, { cancelling = 1 })
    table.insert(stopping, job.id)
  elseif job and not hasEnded(job) then
    cancelJob(job)
    table.insert(ended, job.id)
  end
end
return { ended, stopping }
`,
);

/** Ends the jobs that wait. Running ones are asked to stop, or with `force` are ended too. */
export async function cancelJobs(
  store: Store,
  ids: readonly string[],
  { force }: { force: boolean },
): Promise<{ ended: string[]; stopping: string[] }> {
  const [ended, stopping] = await store.run(script, [Number(force), ...ids]);
  return { ended, stopping };
}
