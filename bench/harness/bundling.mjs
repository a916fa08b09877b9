/** A minified, split esbuild bundle that stays in memory. No tsconfig.json may lead it from the package to its source. */
export const AS_SHIPPED = {
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  outdir: 'unused',
  write: false,
  logLevel: 'error',
  tsconfigRaw: {},
};
