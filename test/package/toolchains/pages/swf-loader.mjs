// Shows a SWF through a Loader. The test that builds this adds the import of clipstage/swf.
import { createStage, Loader } from 'clipstage';

const stage = await createStage({ width: 20, height: 20, resolution: 1, renderer: 'cpu' });
const loader = stage.addChild(new Loader());
loader.load('blue.swf');
await loader.finished;
window.result = stage.snapshot().getPixel(5, 5).toString(16);
