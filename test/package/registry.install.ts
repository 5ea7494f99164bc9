import { pathToFileURL } from 'node:url';
import { describe } from 'vitest';
import { ROOT } from '../support/run-program.js';
import { pack, succeed, testInstalledPackage } from './installed-package.js';

describe('the tarball, installed by npm', () => {
  testInstalledPackage(async (project) => succeed(project, 'npm', 'install', await pack(project)));
});

describe('the last commit, installed by npm from a git URL', () => {
  testInstalledPackage((project) =>
    succeed(project, 'npm', 'install', `git+${pathToFileURL(ROOT)}`),
  );
});
