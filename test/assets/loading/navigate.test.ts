import { getURL, navigateToURL, URLRequest, URLVariables } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';

test('a test stage lists the pages that were asked for', () => {
  const stage = createTestStage();
  const request = Object.assign(new URLRequest('scores#top'), { data: new URLVariables('a=1') });
  navigateToURL(request);
  navigateToURL(Object.assign(request, { method: 'POST' }), '_TOP');
  getURL('mailto:someone@example.com');
  getURL('help.html', 'blank');
  expect(stage.navigations).toEqual([
    { url: 'scores?a=1#top', window: '_blank', method: 'GET', data: null },
    { url: 'scores#top', window: '_top', method: 'POST', data: 'a=1' },
    { url: 'mailto:someone@example.com', window: '_self', method: 'GET', data: null },
    { url: 'help.html', window: '_blank', method: 'GET', data: null },
  ]);
  expect(createTestStage().navigations).toEqual([]);
});

test.each([
  'javascript:alert(1)',
  ' JavaScript:alert(1)',
  'java\nscript:alert(1)',
  '\x01javascript:1',
  'data:text/html,<script>',
])('%j is refused', (url) => {
  const stage = createTestStage();
  expect(() => getURL(url)).toThrow(/can run code/);
  expect(() => navigateToURL(new URLRequest(url))).toThrow(/can run code/);
  expect(stage.navigations).toEqual([]);
});
