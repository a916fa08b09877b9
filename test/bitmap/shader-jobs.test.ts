import { BitmapData, ProgressEvent, Shader, ShaderEvent, ShaderJob } from 'clipstage';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { kernel } from '../shader/kernels.js';

const coordinates = () => Shader.compile(kernel('dst = p;', '', 'float2'));
const inverter = () =>
  Shader.compile(
    kernel(
      'dst = pixel4(k - sampleNearest(src, p).rgb, 1.0);',
      'input image4 src; parameter float k <defaultValue: 1.0;>;',
    ),
  );
const once = (job: ShaderJob, type: string) =>
  new Promise<ShaderEvent>((resolve) => job.addEventListener(type, resolve));

function noise(width: number, height: number) {
  const bitmap = new BitmapData(width, height, false);
  bitmap.noise(1);
  return bitmap;
}

const colorsOf = (bitmap: BitmapData) => [...bitmap.getVector(bitmap.rect)].map((color) => color & 0xffffff);

describe('at once', () => {
  test('fills numbers and bytes', () => {
    const expected = [0.5, 0.5, 1.5, 0.5, 0.5, 1.5, 1.5, 1.5];
    const [list, floats, bytes] = [Array(20).fill(9), new Float64Array(8), new Uint8Array(33)];
    for (const target of [list, floats, bytes.subarray(1)]) new ShaderJob(coordinates(), target, 2, 2).start(true);
    expect([list, [...floats]]).toEqual([expected, expected]);
    expect(expected.map((_, i) => Buffer.from(bytes).readFloatLE(1 + 4 * i))).toEqual(expected);
  });

  test('reads bytes as floats', () => {
    const shader = Shader.compile(kernel('dst = sampleNearest(src, p).yx * 2.0;', 'input image2 src;', 'float2'));
    Object.assign(shader.data.src, { input: Float32Array.of(1, 2, 3, -4).buffer, width: 1, height: 2 });
    const result: number[] = [];
    new ShaderJob(shader, result, 1, 2).start(true);
    expect(result).toEqual([4, 2, -8, 6]);
  });

  test('may write over its own input, and sends no event', () => {
    const bitmap = noise(3, 1);
    const [a, b] = colorsOf(bitmap);
    const shader = Shader.compile(kernel('dst = sampleNearest(src, p - float2(1, 0));', 'input image4 src;'));
    shader.data.src.input = bitmap;
    const job = new ShaderJob(shader, bitmap);
    job.addEventListener(ShaderEvent.COMPLETE, () => expect.unreachable());
    job.start(true);
    expect([colorsOf(bitmap), job.progress]).toEqual([[a, a, b], 1]);
  });

  test('an opaque target stays opaque', () => {
    const bitmap = new BitmapData(1, 1, false);
    new ShaderJob(Shader.compile(kernel('dst = pixel4(0.2, 0, 0, 0.4);')), bitmap).start(true);
    expect(bitmap.getPixel32(0, 0)).toBe(0xff330000);
  });

  test('says what is wrong', () => {
    const start =
      (...args: ConstructorParameters<typeof ShaderJob>) =>
      () =>
        new ShaderJob(...args).start();
    expect(start()).toThrow(/needs a Shader/);
    expect(start(coordinates(), {} as any, 1, 1)).toThrow(/target must be a BitmapData, numbers or bytes/);
    expect(start(coordinates(), [])).toThrow(/needs a width and height/);
    expect(start(coordinates(), [], 1e6, 1e6)).toThrow(/past the limit/);
    expect(start(coordinates(), new Float32Array(7), 2, 2)).toThrow(/writes 8 floats, and its target has room for 7/);
    expect(start(coordinates(), new BitmapData(1, 1))).toThrow(/3 or 4 channels/);
    const shader = inverter();
    expect(start(shader, [], 1, 1)).toThrow(/"src" is missing/);
    shader.data.src.input = [1, 2, 3];
    expect(start(shader, [], 1, 1)).toThrow(/needs a `width` and a `height`/);
    Object.assign(shader.data.src, { width: 1, height: 1 });
    expect(start(shader, [], 1, 1)).toThrow(/holds 3 numbers, and 1×1 with 4 channels takes 4/);
  });
});

describe('on workers', () => {
  // A job that falls back to the main thread gives a warning.
  const warn = vi.spyOn(console, 'warn');
  afterAll(() => expect(warn).not.toHaveBeenCalled());

  test('uses the inputs as they were, reports progress and then completes', async () => {
    const [shader, input, target] = [inverter(), noise(150, 101), new BitmapData(150, 101, true, 0)];
    const expected = colorsOf(input).map((color) => color ^ 0xffffff);
    shader.data.src.input = input;
    const job = new ShaderJob(shader, target);
    const progress: number[] = [];
    job.addEventListener<ProgressEvent>(ProgressEvent.PROGRESS, (event) => {
      expect([event.bytesLoaded / event.bytesTotal, target.getPixel32(0, 0)]).toEqual([job.progress, 0]);
      progress.push(job.progress);
    });
    job.start();
    input.fillRect(input.rect, 0);
    shader.data.k.value = [0];
    expect(job.progress).toBe(0);
    const event = await once(job, ShaderEvent.COMPLETE);
    expect(event.bitmapData).toBe(target);
    expect([event.vector, event.byteArray]).toEqual([null, null]);
    expect(colorsOf(target)).toEqual(expected);
    expect(progress.length).toBeGreaterThan(10);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  test('many jobs each get their own result', async () => {
    const shader = Shader.compile(kernel('dst = k + p.y;', 'parameter float k;', 'float'));
    const events = Array.from({ length: 30 }, (_, k) => {
      shader.data.k.value = [k];
      const job = new ShaderJob(shader, [], 1, 2);
      job.start();
      return once(job, ShaderEvent.COMPLETE);
    });
    expect((await Promise.all(events)).map(({ vector }) => vector)).toEqual(events.map((_, k) => [k + 0.5, k + 1.5]));
  });

  test.each(['before it begins', 'part way'])(
    'cancelled %s, it changes nothing and the next job runs',
    async (when) => {
      const target: number[] = [];
      const job = new ShaderJob(coordinates(), target, 200, 200);
      const heard: string[] = [];
      for (const type of ['progress', 'complete', 'error'])
        job.addEventListener(type, () => (heard.push(type), job.cancel()));
      job.start();
      if (when === 'before it begins') job.cancel();
      const next = new ShaderJob(coordinates(), new ArrayBuffer(8), 1, 1);
      next.start();
      expect([...new Float32Array((await once(next, ShaderEvent.COMPLETE)).byteArray as ArrayBuffer)]).toEqual([
        0.5, 0.5,
      ]);
      expect([target, heard]).toEqual([[], when === 'part way' ? ['progress'] : []]);
    },
  );

  test('a failure is an event, and leaves the target alone', async () => {
    const target: number[] = [];
    const endless = new ShaderJob(Shader.compile(kernel('while (p.y > 50.0) dst.r++;')), target, 100, 100);
    endless.start();
    expect((await once(endless, ShaderEvent.ERROR)).error).toBeInstanceOf(RangeError);
    expect(target).toEqual([]);

    const bitmap = new BitmapData(4, 4);
    const orphan = new ShaderJob(Shader.compile(kernel('')), bitmap);
    orphan.start();
    bitmap.dispose();
    expect((await once(orphan, ShaderEvent.ERROR)).error?.message).toContain('disposed');
  });
});
