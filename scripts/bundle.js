// Bundles the program, because loading hundreds of small modules would be most of a command's time.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'rolldown';

const ENTRIES = [
  'index',
  'cli/main',
  'engine/solving/job-worker',
  'engine/solver/lots/bound-worker',
  'ui/worker/main',
  'ui/worker/ranging',
  'ui/reading/worker',
];
/** Nearly every command loads these. The other dependencies stay in node_modules. */
const BUNDLED = ['highs', 'kysely', 'yargs', 'string-width', 'wrap-ansi'];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** string-width builds Unicode tables as it loads, so it loads only for text that needs them. */
const lazyWidth = {
  name: 'lazy-width',
  async resolveId(source, importer) {
    if (source === 'string-width') return `\0lazy:${(await this.resolve(source, importer)).id}.js`;
  },
  // V8 builds the tables for a literal pattern as it parses the file, even in code that never runs.
  transform(code, id) {
    if (!/node_modules.string-width/.test(id) || id.startsWith('\0')) return undefined;
    return code.replace(
      /= \/(.*\\p\{.*)\/(\w*);$/gm,
      (_, pattern, flags) => `= new RegExp(${JSON.stringify(pattern)}, '${flags}');`,
    );
  },
  load(id) {
    if (!id.startsWith('\0lazy:')) return undefined;
    const real = JSON.stringify(id.slice('\0lazy:'.length, -'.js'.length));
    return `export default (text, options) =>
      typeof text === 'string' && /^[ -~]*$/.test(text) ? text.length : require(${real}).default(text, options);`;
  },
};

/** highs spells out a name such as "colCost[7]" for each number that it checks, which takes longer than a warm solve. */
const quickChecks = {
  name: 'quick-checks',
  transform(code, id) {
    if (!/node_modules.highs.build/.test(id)) return undefined;
    // The script and its WebAssembly must be of one version, so they travel together.
    const source = readFileSync(id.replace(/\.mjs$/, '.wasm'));
    this.emitFile({ type: 'asset', fileName: 'chunks/highs.wasm', source });
    return code.replaceAll(',label+"["+index+"]"', ',label');
  },
};

/** Bundled code must travel with its licences. */
const licences = {
  name: 'licences',
  generateBundle() {
    const folders = [...this.getModuleIds()].map((id) => /^[^\0]*node_modules[\\/][^\\/]+/.exec(id)?.[0]);
    const texts = [...new Set(folders.filter(Boolean))].sort().map((folder) => {
      const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      return `${folder.split(/[\\/]/).at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
    });
    this.emitFile({ type: 'asset', fileName: 'chunks/LICENSES.txt', source: texts.join('\n\n') });
  },
};

const { output } = await build({
  input: Object.fromEntries(ENTRIES.map((entry) => [entry, `src/${entry}.ts`])),
  platform: 'node',
  external: Object.keys(dependencies)
    .filter((name) => !BUNDLED.includes(name))
    .map((name) => new RegExp(`^${name}(/|$)`)),
  plugins: [lazyWidth, quickChecks, licences],
  output: {
    dir: 'dist/src',
    comments: false,
    chunkFileNames: 'chunks/[name]-[hash].js',
    codeSplitting: {
      // Each group takes what its modules import, unless an earlier one has.
      groups: [
        { name: 'base', test: /[\\/](model[\\/](errors|package-path)|experiments[\\/]options)\.ts$/ },
        { name: 'engine', test: /src[\\/]library[\\/]open-plan\.ts$/ },
      ],
    },
  },
});

const written = new Set(output.map(({ fileName }) => fileName));
for (const name of readdirSync('dist/src/chunks'))
  if (!written.has(`chunks/${name}`)) rmSync(`dist/src/chunks/${name}`);
