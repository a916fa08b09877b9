// Uses only Node's own modules: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const fromRoot = (...parts) => join(root, ...parts);

/** Runs a command in view of the user, and says whether it succeeded. */
export function attempt(command, args, options = {}) {
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

/** Runs a Node script of the repository, and ends this process if it fails. */
export function runNode(script, ...args) {
  if (!attempt(process.execPath, [fromRoot(script), ...args])) process.exit(1);
}

/** The command and arguments that run npm. On Windows `npm` is a batch file, which cannot be spawned. */
export function npmCommand(args) {
  const cli = process.env.npm_execpath;
  if (cli?.endsWith('npm-cli.js')) return [process.execPath, [cli, ...args]];
  return process.platform === 'win32' ? ['cmd', ['/c', 'npm', ...args]] : ['npm', args];
}
