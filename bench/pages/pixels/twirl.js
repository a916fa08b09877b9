export const TWIRL = `<languageVersion: 1.0;>
kernel Twirl <namespace: "clipstage"; vendor: "Clipstage"; version: 1;> {
  input image4 src;
  output pixel4 dst;
  parameter float2 center;
  parameter float radius;
  parameter float turn <defaultValue: 3.0;>;

  void evaluatePixel() {
    float2 offset = outCoord() - center;
    float closeness = max(0.0, 1.0 - length(offset) / radius);
    float angle = turn * closeness * closeness;
    float s = sin(angle);
    float c = cos(angle);
    dst = sampleLinear(src, center + float2(c * offset.x - s * offset.y, s * offset.x + c * offset.y));
  }
}`;

/** The same kernel as one would write it by hand, over packed pixels. */
export function twirlByHand(source, target, side, center, radius, turn) {
  const at = (x, y) => (x >= 0 && y >= 0 && x < side && y < side ? source[y * side + x] | 0 : 0);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const dx = x + 0.5 - center;
      const dy = y + 0.5 - center;
      const closeness = Math.max(0, 1 - Math.sqrt(dx * dx + dy * dy) / radius);
      const angle = turn * closeness * closeness;
      const sine = Math.sin(angle);
      const cosine = Math.cos(angle);
      const u = center + cosine * dx - sine * dy - 0.5;
      const v = center + sine * dx + cosine * dy - 0.5;
      const left = Math.floor(u);
      const top = Math.floor(v);
      const across = u - left;
      const down = v - top;
      const p = at(left, top);
      const q = at(left + 1, top);
      const r = at(left, top + 1);
      const s = at(left + 1, top + 1);
      let pixel = 0;
      for (let shift = 0; shift < 32; shift += 8) {
        const upper = ((p >> shift) & 255) * (1 - across) + ((q >> shift) & 255) * across;
        const lower = ((r >> shift) & 255) * (1 - across) + ((s >> shift) & 255) * across;
        pixel |= (upper + (lower - upper) * down + 0.5) << shift;
      }
      target[y * side + x] = pixel;
    }
  }
}
