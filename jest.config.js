module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  // Looking a global up through Jest's sandbox makes numeric loops many times slower.
  sandboxInjectedGlobals: ['Math', 'Number', 'Float64Array', 'Infinity'],
  testTimeout: 120_000,
};
