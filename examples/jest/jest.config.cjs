// npx jest -c examples/jest/jest.config.cjs
module.exports = {
  testEnvironment: 'jsdom',
  testMatch: ['**/*.test.cjs'],
  moduleNameMapper: { '^miniprogram-compiler$': require.resolve('minac') },
}
