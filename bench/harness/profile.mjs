const FUNCTIONS_SHOWN = 14;

/** Runs `work` under Chromium's sampling profiler, and prints the functions with the most time of their own. */
export async function printProfile(page, title, work) {
  const session = await page.context().newCDPSession(page);
  await session.send('Profiler.enable');
  await session.send('Profiler.setSamplingInterval', { interval: 200 });
  await session.send('Profiler.start');
  const result = await work();
  const { profile } = await session.send('Profiler.stop');

  const samples = new Map();
  for (const { callFrame, hitCount } of profile.nodes) {
    const name = callFrame.functionName || '(anonymous)';
    if (name !== '(idle)') samples.set(name, (samples.get(name) ?? 0) + hitCount);
  }
  const total = [...samples.values()].reduce((sum, count) => sum + count, 0);
  const top = [...samples].sort((a, b) => b[1] - a[1]).slice(0, FUNCTIONS_SHOWN);
  console.log(`\nProfile of ${title}`);
  console.log(top.map(([name, count]) => `${((100 * count) / total).toFixed(1)}% ${name}`).join(', '));
  return result;
}
