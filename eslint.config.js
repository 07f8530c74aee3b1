import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** The folders of `src`, lowest first. Each may import only those before it. */
const LAYERS = ['model', 'engine', 'reports', 'storage', 'library', 'studies', 'output', 'ui', 'cli'];
const PACKAGES = { 'engine/solver': ['highs'], ui: ['ink', 'react'] };

function importRules(folder) {
  const [layer] = folder.split('/');
  const above = [...LAYERS.slice(LAYERS.indexOf(layer) + 1).map((name) => `${name}\\x2f`), 'index\\.js$'];
  const upward = `^(\\.\\.\\x2f)+(${above.join('|')})`;
  const message = `src/${layer} may import only the layers below it. See docs/architecture.md.`;
  const packages = Object.entries(PACKAGES)
    .filter(([owner]) => owner !== folder)
    .map(([owner, group]) => ({ group, message: `Only src/${owner} may import this.` }));
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: upward, message }, ...packages] }],
      'no-restricted-syntax': [
        'error',
        { selector: `:matches(ImportExpression, TSImportType) Literal[value=/${upward}/]`, message },
      ],
    },
  };
}

export default typescript.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      // Index access into parallel arrays is checked by construction; `!` marks it.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**', 'migrations/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  [...LAYERS, 'engine/solver'].map(importRules),
);
