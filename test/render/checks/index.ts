import { blends } from './blends.js';
import { caches } from './caches.js';
import { crowds } from './crowds.js';
import { edges } from './edges.js';
import { faults } from './faults.js';
import { maskLayers } from './mask-layers.js';
import { masks } from './masks.js';
import { motion } from './motion.js';
import { slices } from './slices.js';

const CHECKS = { blends, masks, maskLayers, caches, crowds, faults, edges, motion, slices };

export const CHECK_NAMES = Object.entries(CHECKS).flatMap(([topic, checks]) =>
  Object.keys(checks).map((name) => [topic, name]),
);

/** Runs one check, which throws if it fails, on a stage from `createStage`. */
export async function runCheck(topic, name, createStage) {
  let stage;
  const defaults = { width: 100, height: 80, backgroundColor: 0xffffff, resolution: 1 };
  try {
    await CHECKS[topic][name](async (options) => (stage = await createStage({ ...defaults, ...options })));
  } finally {
    stage?.destroy();
  }
}
