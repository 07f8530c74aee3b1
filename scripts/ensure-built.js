// Lets `npm start` and `npm test` work on a fresh clone: installs when the lock file is newer, then builds.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import process from 'node:process';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const stale = changed('node_modules/.package-lock.json') + 2000 < changed('package-lock.json');
// `npm ci` builds too, through the prepare script. Its output goes to standard error, to keep results apart.
const command = stale ? 'npm ci --include=dev' : 'npm run --silent build';
if (stale) process.stderr.write('Installing. SQLite may be compiled, which takes about two minutes.\n');
process.exit(spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1);
