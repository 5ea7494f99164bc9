import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Host, KernelExports, LoadKernel } from '../solver/kernel-contract.js';

type Memory = KernelExports['memory'];

/** TypeScript declares this only together with the globals of a browser. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: KernelExports };
};

let ownLoader: LoadKernel | undefined;

/** Starts this thread's kernel, which ends the one that it had before. */
export function loadKernel(host: Host): KernelExports {
  ownLoader ??= kernelLoader(readFileSync(createRequire(import.meta.url).resolve('#kernel')));
  return ownLoader(host);
}

/** Its kernels use one memory in turn, as setting up a new one takes longer than a tiny problem. */
export function kernelLoader(wasm: Uint8Array): LoadKernel {
  const module = new WebAssembly.Module(wasm);
  const memory = reserveMemory();
  const abort = (message: number, file: number, line: number): never => {
    throw new Error(`In ${textAt(memory, file)}:${line}, ${textAt(memory, message)}.`);
  };
  return (host) => new WebAssembly.Instance(module, { host, env: { memory, abort } }).exports;
}

function reserveMemory(): Memory {
  try {
    return new WebAssembly.Memory({ initial: 1 });
  } catch (cause) {
    throw new Error(
      'The search could not reserve 10 GB of address space, which Node.js wants for WebAssembly ' +
        'but does not fill. Lift the limit on virtual memory (ulimit -v), or set ' +
        'NODE_OPTIONS=--disable-wasm-trap-handler.',
      { cause },
    );
  }
}

/** AssemblyScript keeps a string as UTF-16, after its length in bytes. */
function textAt({ buffer }: Memory, address: number): string {
  if (address === 0) return 'the kernel failed';
  const length = new DataView(buffer).getUint32(address - 4, true);
  return Buffer.from(buffer, address, length).toString('utf16le');
}
