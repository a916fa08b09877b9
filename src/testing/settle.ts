import { requireInNode } from '../platform/node.js';
import { pendingLoads } from '../platform/pending-loads.js';

/** A load that takes longer than this many real milliseconds is left to go on beside the frames. */
const LOAD_PATIENCE = 3000;

const givenUp = /* @__PURE__ */ new WeakSet<Promise<unknown>>();
let Channel: typeof MessageChannel | undefined;

/** Ends once every promise that can go on has. It uses a message, because a test runner may have faked the timers. */
function nextTask(): Promise<void> {
  Channel ??= (requireInNode?.<typeof globalThis>('node:worker_threads') ?? globalThis).MessageChannel;
  const { port1, port2 } = new Channel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

function waitFor(loads: Promise<unknown>[]): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(loads.forEach((load) => givenUp.add(load))), LOAD_PATIENCE);
    void Promise.allSettled(loads).then(() => resolve(clearTimeout(timer)));
  });
}

/** Lets whatever the game awaits go as far as it can without the stage's clock. */
export async function settle(): Promise<void> {
  await nextTask();
  // A game that loads without end must still get its frames.
  for (const start = Date.now(); Date.now() - start < LOAD_PATIENCE; await nextTask()) {
    const loads = [...pendingLoads].filter((load) => !givenUp.has(load));
    if (loads.length === 0) return;
    await waitFor(loads);
  }
}
