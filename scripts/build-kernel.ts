import { copyFileSync } from 'node:fs';
import { main as asc } from 'assemblyscript/asc';

const SHARED_FLAGS = [
  'src/solver/kernel/index.ts',
  // A kernel lives for one problem, and allocates nothing in its loops, so it needs no collector.
  ...['--runtime', 'stub', '--importMemory'],
  ...['--enable', 'simd', '-O3'],
  // This only keeps the names of functions, for profiles and stack traces.
  '--debug',
];

export function buildKernel(): Promise<void> {
  // Parts of its standard library are compiled in.
  copyFileSync('node_modules/assemblyscript/LICENSE', 'dist/LICENSE-assemblyscript');
  return compile('dist/kernel.wasm', ['--noAssert', '--uncheckedBehavior', 'always']);
}

/** The tests' build, which checks every index, and audits the plan after every move. */
export function buildCheckedKernel(): Promise<void> {
  return compile('dist/checked-kernel.wasm', []);
}

async function compile(outFile: string, flags: string[]): Promise<void> {
  const { error, stderr } = await asc([...SHARED_FLAGS, ...flags, '--outFile', outFile]);
  process.stderr.write(stderr.toString());
  if (error) throw error;
}
