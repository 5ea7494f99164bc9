// The tests' build of the kernel checks every index, and audits the plan after every move.
import { compileKernel } from './build-kernel.js';

await compileKernel('dist/checked-kernel.wasm');
