import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  attempt,
  emptyFolder,
  libraries,
  manifestOf,
  root,
  scratchCheckout,
  sh,
} from './support/workspace';

test("each package's API report is up to date", () => {
  expect(attempt('node tools/api-report.mjs --check', root)).toMatchObject({
    status: 0,
    output: '',
  });
});

describe('in a copy of the checkout', () => {
  let copy;
  const append = (file, text) => appendFileSync(join(copy, file), text);

  beforeAll(() => (copy = scratchCheckout()));
  afterEach(() => sh('git checkout -q . && git clean -fdq', copy));

  test('a change to a public API is noticed', () => {
    append('packages/emas/dist/index.d.ts', 'export declare const extra: number;\n');
    expect(attempt('node tools/api-report.mjs --check emas', copy)).toMatchObject({
      status: 1,
      output: expect.stringContaining('@arch/emas has changed'),
    });
  });

  test('a change affects only what depends on it', () => {
    append('packages/emas/src/index.ts', '\n');
    const affected = JSON.parse(sh('nx show projects --affected --json --base=main', copy));
    expect(affected.sort()).toEqual(['@arch/compare', '@arch/emas', '@arch/tools']);
  });

  test('lint refuses an import of another system, or of Node', () => {
    append(
      'packages/s36-ssp/src/index.ts',
      "export { emas } from '@arch/emas';\nexport { readFileSync } from 'node:fs';\n",
    );
    const { status, output } = attempt('nx run @arch/s36-ssp:lint --output-style=static', copy);
    expect(status).toBe(1);
    expect(output).toMatch('can only depend on libs tagged with "layer:core"');
    expect(output).toMatch("'node:fs' import is restricted");
  });

  test('lint refuses a circle of imports, and a mechanism that knows its adapter or the contracts', () => {
    append(
      'packages/s36-ssp/src/adapter/options.ts',
      "export type { Stray } from '../mechanism/stray';\n",
    );
    append(
      'packages/s36-ssp/src/mechanism/stray.ts',
      "export type * as Stray from '../adapter/options';\nexport type { Job } from '@arch/core-memory/simulation';\n",
    );
    append('packages/s36-ssp/src/paper.ts', "export { Clock } from '@arch/core-memory';\n");
    const { output } = attempt(
      'eslint src/mechanism/stray.ts src/paper.ts',
      join(copy, 'packages/s36-ssp'),
    );
    expect(output).toMatch('a circle of imports: ../adapter/options.ts -> stray.ts');
    expect(output).toMatch('mechanism may not import adapter');
    expect(output).toMatch('A mechanism knows nothing of contracts');
    expect(output).toMatch('paper.ts has no place in src/');
    expect(output).toMatch('Import core by folder');
  });

  test('a change reruns the tasks that depend on it, and no others', () => {
    // Only whether a task runs matters here, so each just signs a log.
    const log = join(emptyFolder('tasks'), 'log');
    for (const folder of [
      ...libraries.map(({ name }) => `packages/${name}`),
      'apps/compare',
      'tools',
    ]) {
      const manifest = manifestOf(join(copy, folder));
      for (const task of Object.keys(manifest.scripts))
        manifest.scripts[task] = `echo ${basename(folder)}:${task} >> ${log}`;
      writeFileSync(join(copy, folder, 'package.json'), JSON.stringify(manifest));
    }
    const rerunAfter = (file) => {
      append(file, '\n');
      writeFileSync(log, '');
      sh(`NX_CACHE_DIRECTORY=${log}-cache nx run-many -t test typecheck lint`, copy);
      // The app is bundled afresh every time, which is as quick as restoring it.
      return readFileSync(log, 'utf8')
        .split('\n')
        .filter((task) => task && task !== 'compare:build')
        .sort()
        .join(' ');
    };
    expect(rerunAfter('LICENSE')).toMatch('core-memory:test');
    append('LICENSE', '\n');
    expect(rerunAfter('docs/findings.md')).toBe('compare:test');
    expect(rerunAfter('examples/classroom.yaml')).toBe('compare:test tools:test workloads:test');
    expect(rerunAfter('tools/bundle.mjs')).toBe(
      'compare:test tools:lint tools:test tools:typecheck',
    );
    expect(rerunAfter('packages/emas/README.md')).toBe('tools:test');
    expect(rerunAfter('packages/emas/test/family.test.ts')).toBe('emas:lint emas:test');
    expect(rerunAfter('packages/emas/src/index.ts')).toBe(
      'compare:lint compare:test compare:typecheck emas:build emas:lint emas:test emas:typecheck tools:lint tools:test tools:typecheck',
    );
  }, 300_000);

  test.each([
    ['emas', () => ['emas']],
    ['core-memory', () => libraries.map(({ name }) => name)],
  ])('a changeset for %s reaches its dependents and the app, and no other', (name, expected) => {
    const folders = [
      ...libraries.map((library) => `packages/${library.name}`),
      'apps/compare',
      '.',
    ];
    const versions = () => folders.map((folder) => manifestOf(join(copy, folder)).version);
    const before = versions();
    sh('find .changeset -name "*.md" ! -name README.md -delete', copy);
    writeFileSync(
      join(copy, '.changeset/trial.md'),
      `---\n'@arch/${name}': patch\n---\n\nA trial.\n`,
    );
    sh('npm run release:version', copy);
    const bumped = versions().flatMap((version, at) =>
      version === before[at] ? [] : [folders[at]],
    );
    expect(bumped).toEqual([
      ...expected().map((library) => `packages/${library}`),
      'apps/compare',
      '.',
    ]);
    expect(readFileSync(join(copy, `packages/${name}/CHANGELOG.md`), 'utf8')).toMatch('A trial.');
  });

  test('the generator refuses a name that is taken, and changes nothing', () => {
    expect(attempt('npm run new-system -- s36', copy).output).toMatch('the name "s36" is taken');
    expect(sh('git status --porcelain', copy)).toBe('');
  });

  test('a generated system passes its checks, and appears in list and mix', () => {
    sh('npm run new-system -- scratch', copy);
    expect(sh('git diff --numstat apps/compare/src', copy)).toBe(
      '1\t0\tapps/compare/src/registry.ts\n',
    );
    sh(
      'nx run-many -t lint typecheck test -p @arch/scratch && prettier --check packages/scratch',
      copy,
    );
    expect(sh('arch-compare list', copy)).toMatch(/^scratch +mix/m);
    expect(sh('arch-compare reproduce scratch', copy)).toMatch('scratch: exact 1 of 1');
    expect(sh('arch-compare mix batch', copy)).toMatch(/^scratch +6 +0 /m);
  }, 300_000);
});
