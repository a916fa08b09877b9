import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { npmCommand } from '../../scripts/lib/project.mjs';

/** The environment of a user's shell: without what vitest and `npm run` have added. */
export const shellEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|TEST$|NODE_ENV$|MODE$|npm_(package|lifecycle|config_local_prefix))/.test(name),
  ),
);

/** Hides the variables by which vitest tells that it runs on a CI service. */
export const OFF_CI = { CI: undefined, GITHUB_ACTIONS: undefined, GITLAB_CI: undefined };

/** Runs a command to its end, and gives its exit code and all that it printed. */
export function run(cwd: string, command: string, args: string[], env = {}) {
  return new Promise<{ code: number | string; output: string }>((resolve) => {
    execFile(command, args, { cwd, env: { ...shellEnv, ...env }, maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? 1) : 0, output: stripVTControlCharacters(stdout + stderr) }),
    );
  });
}

/** Like `run`, but throws if the command fails, and gives only the output. */
export async function mustRun(cwd: string, command: string, args: string[], env = {}) {
  const { code, output } = await run(cwd, command, args, env);
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${code}:\n${output}`);
  return output;
}

export function npm(cwd: string, ...args: string[]) {
  const [command, allArgs] = npmCommand(args);
  return mustRun(cwd, command, allArgs, { npm_config_prefer_offline: 'true', npm_config_audit: 'false' });
}

/** An empty folder outside the repository. */
export function scratchFolder() {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'clipstage-test-')));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
