import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder imports only from those before it. */
const LAYERS = [
  'base',
  'geometry',
  'tooling',
  'contact',
  'models',
  'toolpath',
  'machine',
  'simulate',
  'job',
  'workers',
  'ui',
  'cli',
];
const PLATFORM_MODULES = '^(node:|react|three|@react-three/|zustand|comlink)';
const PLATFORM_GLOBALS = ['window', 'document', 'navigator', 'self', 'localStorage', 'process', 'Buffer'];

function layerRules(layer, index) {
  const later = LAYERS.slice(index + 1);
  const isEngine = index < LAYERS.indexOf('workers');
  const patterns = [
    { regex: '^(\\.\\./)+test/', message: 'Test helpers are not part of the product.' },
    ...later.map((folder) => ({
      regex: `^(\\.\\./)+${folder}/`,
      message: `${layer}/ comes before ${folder}/, so it cannot import from it.`,
    })),
    ...(isEngine ? [{ regex: PLATFORM_MODULES, message: 'The engine runs without a page or Node.' }] : []),
  ];
  return {
    files: [`src/${layer}/**/*.{ts,tsx}`],
    ignores: ['**/*.test.*'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': isEngine ? ['error', ...PLATFORM_GLOBALS] : 'off',
    },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['src/ui/**'], ...reactHooks.configs.flat.recommended },
  ...LAYERS.map(layerRules),
);
