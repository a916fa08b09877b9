// Relative links let the built game run from any folder of any host.
// Its script is about 565 kB (235 gzipped), all needed at the start, so Vite's advice to split it at 500 is put off.
export default { base: './', build: { chunkSizeWarningLimit: 700 } };
