// Small kernels for the tests, as source and as bytecode.

/** A kernel with the output `dst`, in whose body `p` is the coordinate. */
export function kernel(body: string, members = '', output = 'pixel4'): string {
  return `<languageVersion: 1.0;>
kernel Test <namespace: "test"; vendor: "test"; version: 1;> {
output ${output} dst;
${members}
void evaluatePixel() { float2 p = outCoord();
${body}
}
}`;
}

const OPCODES =
  `nop add sub mul rcp div atan2 pow mod min max step sin cos tan asin acos atan exp exp2 log log2 sqrt rsqrt
  abs sign floor ceil fract mov floatToInt intToFloat matMat vecMat matVec normalize length distance dot cross eq ne lt le
  not and or xor nearest linear load select if else endif floatToBool boolToFloat intToBool boolToInt vecEq vecNe any
  all`.split(/\s+/);
const TYPES = `- float float2 float3 float4 float2x2 float3x3 float4x4 int int2 int3 int4 string bool bool2 bool3
  bool4`.split(/\s+/);

const short = (value: number) => [value & 255, (value >> 8) & 255];
const bigFloat = (value: number) => [...new Uint8Array(Float32Array.of(value).buffer)].reverse();
const text = (value: string) => [...`${value}\0`].map((letter) => letter.charCodeAt(0));

/** `f1.rg`, `i2.a`, or `f4.m3` for a 3×3 matrix. */
function operand(written: string) {
  const [, bank, index, letters] = /^([fi])(\d+)\.(\w+)$/.exec(written)!;
  const side = letters[0] === 'm' ? +letters[1] : 0;
  const channels = side ? [] : [...letters].map((letter) => 'rgba'.indexOf(letter));
  const register = short(+index | (bank === 'i' ? 0x8000 : 0));
  const swizzle = channels.reduce((bits, channel, i) => bits | (channel << (6 - 2 * i)), 0);
  const mask = channels.reduce((bits, channel) => bits | (8 >> channel), 0);
  return { register, mask, side, count: channels.length, source: [...register, swizzle] };
}

function record([word, ...rest]: string[]): number[] {
  if (word === 'in' || word === 'out') {
    const { register, mask, side } = operand(rest[1]);
    return [0xa1, word === 'in' ? 1 : 2, TYPES.indexOf(rest[0]), ...register, side || mask, ...text(rest[2])];
  }
  if (word === 'texture') return [0xa3, +rest[0], +rest[1], ...text(rest[2])];
  if (word === 'meta' || word === 'about') {
    const [type, key, ...values] = rest;
    const numbers = values.flatMap((value) => (type.startsWith('float') ? bigFloat : short)(+value));
    const value = type === 'string' ? text(values.join(' ')) : numbers;
    return [word === 'about' ? 0xa0 : 0xa2, TYPES.indexOf(type), ...text(key), ...value];
  }
  const opcode = OPCODES.indexOf(word);
  if (opcode < 0) throw new Error(`No opcode ${word}`);
  if (rest.length === 0) return [opcode, 0, 0, 0, 0, 0, 0, 0];
  const to = operand(rest[0]);
  if (word === 'if') return [opcode, 0, 0, 0, ...to.source, 0];
  const head = [opcode, ...to.register];
  if (word === 'load') {
    return [
      ...head,
      to.mask << 4,
      ...(rest[0][0] === 'i' ? [...short(+rest[1]), ...short(+rest[1] >> 16)] : bigFloat(+rest[1])),
    ];
  }
  if (word === 'select')
    return [...head, to.mask << 4, ...rest.slice(1).flatMap((each) => [...operand(each).source, 0])];
  const from = operand(rest[1]);
  return [
    ...head,
    (to.mask << 4) | (from.side ? (from.side - 1) << 2 : from.count - 1),
    ...from.source,
    +(rest[2] ?? 0),
  ];
}

/** Assembles records that are parted by semicolons. The coordinate is in `f0.rg`, and the output in `f1`. */
export function bytecode(program: string, head = 'in float2 f0.rg _OutCoord; out float4 f1.rgba dst'): Uint8Array {
  const records = `${head};${program}`.split(';').filter((line) => line.trim());
  const name = [0xa4, 4, 0, ...text('Test').slice(0, 4)];
  return Uint8Array.from([0xa5, 1, 0, 0, 0, ...name, ...records.flatMap((line) => record(line.trim().split(/\s+/)))]);
}
