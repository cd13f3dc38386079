import js from '@eslint/js';
import globals from 'globals';

const MARKUP = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe', 'createContextualFragment', 'srcdoc'];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      'eqeqeq': 'error',
      'max-lines': ['error', 200],
      'max-lines-per-function': ['error', 60],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // A modal box would put the e-stop out of reach.
      'no-alert': 'error',
      'no-restricted-properties': [
        'error',
        ...MARKUP.map(property => ({ property, message: 'Text goes into the page as text: use dom.js.' })),
        { property: 'showModal', message: 'The e-stop must stay in reach.' },
      ],
    },
  },
];
