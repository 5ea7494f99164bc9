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
  return compileKernel('dist/kernel.wasm', ['--noAssert', '--uncheckedBehavior', 'always']);
}

export async function compileKernel(outFile: string, flags: string[] = []): Promise<void> {
  const { error, stderr } = await asc([...SHARED_FLAGS, ...flags, '--outFile', outFile]);
  process.stderr.write(stderr.toString());
  if (error) throw error;
}
