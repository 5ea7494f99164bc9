import { mkdir, readFile, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from '../support/run-program.js';
import { pack, succeed, testInstalledPackage } from './installed-package.js';

async function link(target: string, path: string) {
  await mkdir(dirname(path), { recursive: true });
  await symlink(target, path);
}

// Needs no registry. `npm run test:install` does the same with real installs.
describe('the tarball, unpacked beside only the dependencies that it declares', () => {
  testInstalledPackage(async (project) => {
    const modules = join(project, 'node_modules');
    const home = join(modules, 'knifeplan');
    await mkdir(home, { recursive: true });
    await succeed(home, 'tar', '--strip-components=1', '-xzf', await pack(project));
    await link(join(home, manifest.bin.knifeplan), join(modules, '.bin/knifeplan'));
    for (const name of Object.keys(manifest.dependencies)) {
      await link(join(ROOT, 'node_modules', name), join(modules, name));
    }
  });
});

it('the lockfile is tied to no registry', async () => {
  expect(await readFile(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
