// Ruffle's own web build, with its clock in our hands.
let frameCallbacks = [];

/** Fetches Ruffle's script. Its WebAssembly comes with the first movie. */
export async function loadRuffle() {
  window.requestAnimationFrame = (callback) => frameCallbacks.push(callback);
  // Before it plays, Ruffle gives the browser 200 ms to allow sound. That wait is no work, and is not counted.
  const { setTimeout } = window;
  window.setTimeout = (callback, delay) => (delay === 200 ? queueMicrotask(callback) : setTimeout(callback, delay));
  window.RufflePlayer = { config: { publicPath: '/ruffle/', polyfills: false } };
  const script = Object.assign(document.createElement('script'), { src: '/ruffle/ruffle.js' });
  await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
}

/** `readAt` is when the player, made and ready, took the bytes. */
export async function openInRuffle({ bytes, width, height, frameRate }, { backend } = {}) {
  const element = document.body.appendChild(window.RufflePlayer.newest().createPlayer());
  element.style.cssText = `display: block; width: ${width}px; height: ${height}px`;
  let readAt;
  await element.ruffle().load({
    get data() {
      readAt = performance.now();
      return bytes;
    },
    autoplay: 'on',
    unmuteOverlay: 'hidden',
    splashScreen: false,
    scale: 'noScale',
    salign: 'TL',
    forceScale: true,
    forceAlign: true,
    quality: 'high',
    logLevel: 'error',
    allowNetworking: 'none',
    openUrlMode: 'deny',
    preferredRenderer: backend ?? null,
  });
  let now = 0;
  return {
    readAt,
    canvas: element.shadowRoot.querySelector('canvas'),
    step() {
      now += 1000 / frameRate + 0.001;
      for (const callback of frameCallbacks.splice(0)) callback(now);
    },
    close() {
      element.remove();
      frameCallbacks = [];
    },
  };
}
