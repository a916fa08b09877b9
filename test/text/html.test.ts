import { StyleSheet, TextField } from 'clipstage';
import { expect, test, vi } from 'vitest';

const FONT = '<FONT FACE="Times New Roman" SIZE="12" COLOR="#000000" LETTERSPACING="0" KERNING="0">';
const paragraph = (inner, align = 'LEFT') => `<P ALIGN="${align}">${FONT}${inner}</FONT></P>`;
const make = (properties) => Object.assign(new TextField(), { multiline: true }, properties);

test.each([
  ['', '', ''],
  ['go\n', 'go\n', paragraph('go')],
  ['\n\n', '\n\n', paragraph('') + paragraph('')],
  ['a\r\nb\r<br>', 'a\nb\n\n', paragraph('a') + paragraph('b') + paragraph('')],
  ['a<br/>b', 'a\nb', paragraph('a') + paragraph('b')],
  ['<p align="Right">a</p>', 'a\n', paragraph('a', 'RIGHT')],
  ['a<p>b</p>c', 'ab\nc', paragraph('ab') + paragraph('c')],
  ['<p><p>a</p></p>', 'a\n', paragraph('a')],
  ['a<li>b</li>', 'a\nb\n', `${paragraph('a')}<LI>${FONT}b</FONT></LI>`],
  ['<u><b>a</b>b</u>', 'ab', paragraph('<B><U>a</U></B><U>b</U>')],
  ['<b>a</b><b>b</b>', 'ab', paragraph('<B>ab</B>')],
  ['&lt;&#38;&#x3e;"\'&copy;', `<&>"'&copy;`, paragraph('&lt;&amp;&gt;&quot;&apos;&amp;copy;')],
  ['<a href="go?x=1&y=2"><i>a</i></a>', 'a', paragraph('<A HREF="go?x=1&y=2" TARGET=""><I>a</I></A>')],
  [
    'a<font color="#ff00aa">b</font><font size="+2">c</font>d',
    'abcd',
    paragraph('a<FONT COLOR="#FF00AA">b<FONT SIZE="14" COLOR="#000000">c</FONT></FONT>d'),
  ],
  ['<font face="" color="red" size="big">a</font>', 'a', paragraph('a')],
  [
    '<textformat blockindent="1" leading="2" tabstops="3,4">a</textformat>',
    'a',
    `<TEXTFORMAT LEADING="2" BLOCKINDENT="1" TABSTOPS="3,4">${paragraph('a')}</TEXTFORMAT>`,
  ],
])('%j reads back as Flash gives it', (htmlText, text, html) => {
  const field = make({ htmlText });
  expect([field.text, field.htmlText]).toEqual([text, html]);
});

test('tags break no line unless the field is multiline', () => {
  expect(make({ multiline: false, htmlText: '<p>a</p><li>b</li>c<br>d\ne' }).text).toBe('abcd\ne');
});

test('condenseWhite leaves one space between words and none at the start of a line', () => {
  expect(make({ condenseWhite: true, htmlText: ' a \n\t<b> b</b><br> c&nbsp;\r\n' }).text).toBe('a b\nc\xa0 ');
});

test.each(['%<br>', '%\n', '<p>%</p>', '<li>%</li>', '<font color="#ff0000">%</font><br>', '%'])(
  'htmlText += %j adds no blank line',
  (pattern) => {
    const field = make({});
    for (const word of ['one', 'two', 'three']) field.htmlText += pattern.replace('%', word);
    expect(field.text.trimEnd()).toBe('one\ntwo\nthree');
  },
);

test('a field given its own HTML is left as it is', () => {
  const field = make({ multiline: false, text: 'a\nb' });
  const { htmlText } = field;
  field.htmlText = htmlText;
  expect(field.text).toBe('a\nb');
});

test('awkward links, and a line of very many colours, survive the round trip', () => {
  const field = make({ text: 'x'.repeat(1500) });
  const url = 'a"b<c&amp;d&e';
  for (let i = 0; i < 1500; i++) field.setTextFormat({ color: i, url }, i);
  const copy = make({ htmlText: field.htmlText });
  expect([0, 700, 1499].map((i) => copy.getTextFormat(i))).toMatchObject(
    [0, 700, 1499].map((color) => ({ color, url })),
  );
});

test('HTML past a limit is refused, and the text stays', () => {
  const field = make({ htmlText: 'a<br>b<br>' });
  expect(() => (field.htmlText = `a<br>${'<b>'.repeat(1001)}`)).toThrow(/nests more than 1000/);
  expect(() => (field.htmlText += 'x'.repeat(1e6))).toThrow(/at most 1000000/);
  field.htmlText += 'c';
  expect(field.text).toBe('a\nb\nc');
});

test('an image is named in a warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(make({ htmlText: 'a<img src="x.png">b' }).text).toBe('ab');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('<img>'));
  warn.mockRestore();
});

test('with html off, htmlText is plain text', () => {
  const field = make({ html: false, htmlText: '<b>a</b>' });
  expect([field.text, field.htmlText]).toEqual(['<b>a</b>', '<b>a</b>']);
});

function sheetOf(css) {
  const sheet = new StyleSheet();
  expect(sheet.parseCSS(css)).toBe(true);
  return sheet;
}

test('a style sheet styles tags, classes and links, and the HTML reads back as it was set', () => {
  const styleSheet = sheetOf(`\ufeff/* { */ P, h1 { font-size: 20px; font-family: mono }\r
    .Hot { color: #ff0000; font-weight: bold } a:link { text-decoration: underline }
    key { display: inline; font-style: italic } note { display: none }`);
  const html = '<h1>T</h1><p>a<span class="hot">b</span><a href="x">c</a><key>d</key><note><b>no</b></note></p>';
  const field = make({ styleSheet, text: html });
  expect([field.text, field.htmlText]).toEqual(['T\nabcd\n\n', html]);
  expect([0, 2, 3, 4, 5].map((i) => field.getTextFormat(i))).toMatchObject([
    { size: 20, font: '_typewriter' },
    { size: 20, color: 0, bold: false },
    { size: 20, color: 0xff0000, bold: true },
    { underline: true, url: 'x' },
    { italic: true },
  ]);
  field.styleSheet = sheetOf('h1 { font-size: 30 }');
  expect([field.getTextFormat(0).size, field.text]).toEqual([30, 'T\nabcdno\n']);
});

test('a sheet gives copies of its styles, and takes nothing from broken CSS', () => {
  const sheet = sheetOf('.A { margin-left: 4px }');
  expect(sheet.parseCSS('b { color: #000001 } i { color')).toBe(false);
  sheet.getStyle('.a').marginLeft = 9;
  expect([sheet.styleNames, sheet.getStyle('.a')]).toEqual([['.a'], { marginLeft: '4px' }]);
  expect(sheet.transform(sheet.getStyle('.a'))).toMatchObject({ leftMargin: 4, size: null, font: null });
  sheet.clear();
  expect(sheet.getStyleNames()).toEqual([]);
  expect(() => make({ styleSheet: {} })).toThrow(/Expected a StyleSheet/);
});
