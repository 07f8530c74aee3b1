import js from '@eslint/js';
import typescript from 'typescript-eslint';

const onlyIn = (folder, packages) => ({ group: packages, message: `Only src/${folder} may import this.` });
const solver = onlyIn('solver', ['highs']);
const ui = onlyIn('ui', ['ink', 'react']);
const restrict = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      ...restrict(solver, ui),
    },
  },
  { files: ['src/solver/**'], rules: restrict(ui) },
  { files: ['src/ui/**'], rules: restrict(solver) },
);
