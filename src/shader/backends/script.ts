// The CPU back end: a routine as the text of a JavaScript function.
import type { Routine } from '../ir/ir.js';
import { sensitiveToRounding } from '../ir/rounding.js';
import { print, type Dialect } from './print.js';
import type { InputImage, Sources } from './task.js';

const SCRIPT: Dialect = {
  template: 'script',
  // Engines are slow to optimize a long function, and give up on a very long one.
  partSize: 500,
  constant: (value) => (Object.is(value, -0) ? '(-0)' : value < 0 ? `(${value})` : `${value}`),
  declare: (names) => `var ${names.join()};\n`,
  load: (memory, address) => `${memory}[${address}]`,
  store: (memory, address, value, count) =>
    count > 1 ? `${memory}.fill(${value},${address},${address}+${count});` : `${memory}[${address}]=${value};`,
  // Numbers go in and out through an array, which costs no allocation when the call is not inlined.
  sample: (input, linear, x, y) => ({
    statement: `s[0]=${x};s[1]=${y};${linear ? 'linear' : 'nearest'}${input}();`,
    channels: ['F(s[0])', 'F(s[1])', 'F(s[2])', 'F(s[3])'],
  }),
  coordinate: ['F(here[0])', 'F(here[1])'],
};

const CHANNELS = [0, 1, 2, 3];

/** Defines `nearest` and `linear` for one input. sample.ts does the same without generated code. */
function samplers(input: number, { data, channels }: InputImage, clamps: boolean): string {
  const packed = data instanceof Int32Array;
  const fetch = (name: string, x: string, y: string): string =>
    `const ${name}=${packed ? `data[${y}*stride+${x}]` : `(${y}*stride+${x})*${channels}`};`;
  const channel = (name: string, c: number): string =>
    packed ? `(${name}>>${8 * c}&255)` : c < channels ? `data[${name}+${c}]` : '0';
  const toUnit = packed ? '*(1/255)' : '';
  // Written so that NaN ends up at the low end.
  const limit = (v: string, low: string, high: string): string => `(${v}>${low}?${v}<${high}?${v}:${high}:${low})`;
  // Scaling is rounded as on a GPU, so that a pixel's centre or border stays exactly that.
  const placed = (i: number, shift: string): string => `(scale===1?s[${i}]:Math.fround(s[${i}]*scale))+${shift}`;
  const nothing = '{s[0]=s[1]=s[2]=s[3]=0;return}';
  const axis = (v: string, low: string, high: string): string => `
    let ${v}0=Math.floor(${v})|0,${v}1=${v}0+1,${v}w1=${v}-${v}0,${v}w0=1-${v}w1;
    if(${v}0<${low}){${v}0=${low};${v}w0=0}
    if(${v}1>=${high}){${v}1=${high}-1;${v}w1=0}`;
  return `
var [nearest${input},linear${input}]=(({data,stride,left,top,right,bottom,scale,x:dx,y:dy})=>[()=>{
  let x=${placed(0, 'dx')},y=${placed(1, 'dy')};
  ${
    clamps
      ? `x=${limit('x', 'left', 'right-1')};y=${limit('y', 'top', 'bottom-1')};`
      : `if(!(x>=left&&x<right&&y>=top&&y<bottom))${nothing}`
  }
  ${fetch('p', '(x|0)', '(y|0)')}
  ${CHANNELS.map((c) => `s[${c}]=${channel('p', c)}${toUnit};`).join('')}
},()=>{
  let x=${placed(0, 'dx')}-.5,y=${placed(1, 'dy')}-.5;
  ${
    clamps
      ? `x=${limit('x', 'left', 'right-1')};y=${limit('y', 'top', 'bottom-1')};`
      : `if(!(x>left-1&&x<right&&y>top-1&&y<bottom))${nothing}`
  }
  ${axis('x', 'left', 'right')}${axis('y', 'top', 'bottom')}
  ${fetch('a', 'x0', 'y0')}${fetch('b', 'x1', 'y0')}${fetch('c', 'x0', 'y1')}${fetch('d', 'x1', 'y1')}
  ${CHANNELS.map((i) => {
    const [a, b, c, d] = [...'abcd'].map((name) => channel(name, i));
    return `s[${i}]=((${a}*xw0+${b}*xw1)*yw0+(${c}*xw0+${d}*xw1)*yw1)${toUnit};`;
  }).join('')}
}])(inputs[${input}]);`;
}

/** No colour may pass its alpha, or the pixel would not be premultiplied. */
function writePixel([red, green, blue, alpha = '1']: readonly string[]): string {
  const byte = (value: string, most: string): string => `((${value}>0?${value}<${most}?${value}:${most}:0)*255+.5|0)`;
  return `const alpha=${alpha}>0?${alpha}<1?${alpha}:1:0;
out[at++]=${byte(red, 'alpha')}|${byte(green, 'alpha')}<<8|${byte(blue, 'alpha')}<<16|(alpha*255+.5|0)<<24;`;
}

/** The body of a function that takes `sources` and returns a `RowRunner`. It depends only on the kinds of input. */
export function toScript(routine: Routine, { inputs, clamps }: Sources, writesPixels: boolean): string {
  const sensitive = writesPixels ? sensitiveToRounding(routine) : null;
  const adjust: Dialect['adjust'] = (text, register) =>
    sensitive?.has(register) === false ? text.replace(/^F/, '') : text;
  const { prologue, body, parts, sharedCount, results, overrun } = print(routine, { ...SCRIPT, adjust });
  return `"use strict";
var s=new Float64Array(4),here=new Float64Array(2),local=new Float32Array(${routine.localCount});
var floats=new Float32Array(${sharedCount}),ints=new Int32Array(${sharedCount});
var {uniforms:uniform,inputs}=sources;
${[...routine.sampled].map((input) => samplers(input, inputs[input]!, clamps)).join('')}
${parts.map((part, i) => `const part${i + 1}=()=>{const M=Math,F=M.fround;\n${part}};\n`).join('')}return (out,at,left,right,y,place)=>{
const M=Math,F=M.fround,rowX=place.c*(y+.5)+place.tx,rowY=place.d*(y+.5)+place.ty;
${prologue}for(let x=left;x<right;x++){
here[0]=place.a*(x+.5)+rowX;here[1]=place.b*(x+.5)+rowY;
${body}${overrun ? `if(${overrun})return false;\n` : ''}${
    writesPixels ? writePixel(results) : results.map((result) => `out[at++]=${result};`).join('')
  }
}
return true;
};`;
}
