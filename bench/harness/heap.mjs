/** The engine's compiled code and its lists of what that depends on come and go, whatever the program keeps. */
const isEngines = (type, name) => type === 'code' || name === 'system / WeakArrayList';

/** The bytes of all that a page can still reach, typed arrays' contents included, from a snapshot of its heap. */
export async function liveBytes(page) {
  const session = await page.context().newCDPSession(page);
  const chunks = [];
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => chunks.push(chunk));
  await session.send('HeapProfiler.takeHeapSnapshot');
  await session.detach();

  const { snapshot, nodes, strings } = JSON.parse(chunks.join(''));
  const fields = snapshot.meta.node_fields;
  const [type, name, size] = ['type', 'name', 'self_size'].map((field) => fields.indexOf(field));
  const types = snapshot.meta.node_types[type];
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) {
    if (!isEngines(types[nodes[at + type]], strings[nodes[at + name]])) bytes += nodes[at + size];
  }
  return bytes;
}
