// Relative links let the built game run from any folder of any host.
export default { base: './' };
