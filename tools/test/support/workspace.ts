import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(__dirname, '../../..');

const scratch = mkdtempSync(join(tmpdir(), 'arch-tools-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export function emptyFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

export const manifestOf = (folder) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export const libraries = readdirSync(join(root, 'packages')).map((name) => ({
  name,
  folder: join(root, 'packages', name),
}));

/** Runs a command with the workspace's tools at hand, but none of this test run's npm or Nx state. */
export function attempt(command, cwd) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(NX_|FORCE_COLOR|npm_(package|lifecycle|command|config_(local_)?prefix))/.test(name),
  );
  const PATH = [cwd, root]
    .map((folder) => join(folder, 'node_modules/.bin'))
    .concat(process.env.PATH)
    .join(':');
  const env = { ...Object.fromEntries(inherited), PATH, NO_COLOR: '1' };
  // Node spends 50 ms on these each time it starts, and only a script that installs can need them.
  if (!command.startsWith('npm run')) delete env.NODE_EXTRA_CA_CERTS;
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, output: stdout + stderr };
}

/** Returns what the command prints, and throws unless it succeeds. */
export function sh(command, cwd) {
  const { status, stdout, output } = attempt(command, cwd);
  if (status !== 0) throw new Error(`${command} failed:\n${output}`);
  return stdout;
}

/** A copy of the checkout, installed and committed, that a test may change. */
export function scratchCheckout() {
  const copy = emptyFolder('checkout');
  sh(`tar -c --exclude=./.git --exclude=./.nx . | tar -x -C "${copy}"`, root);
  sh(
    'git init -q -b main && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm copy',
    copy,
  );
  return copy;
}
