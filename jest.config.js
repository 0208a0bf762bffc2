module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.(tsx?|m?js)$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // d3 is published only as ES modules.
  transformIgnorePatterns: ['/node_modules/(?!d3-|internmap)'],
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  // Looking a global up through Jest's sandbox makes numeric loops many times slower.
  sandboxInjectedGlobals: ['Math', 'Number', 'Float64Array', 'Float32Array', 'Infinity'],
  testTimeout: 120_000,
};
