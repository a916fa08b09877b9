// Where a line may end. As in Flash, that is after spaces and hyphens, and on either side of East Asian characters and
// emoji unless punctuation holds them. Which punctuation does so follows Unicode's line breaking algorithm (UAX 14).
import { CLUSTER } from './graphemes.js';

/** A word is looked at this many UTF-16 units at a time, so that an endless one costs no more than its lines. */
export const WORD_WINDOW = 48;

/** Spaces that may hang past the end of a line. */
export const SPACE = /[ \u2000-\u2006\u2008-\u200b\u3000]/;
const HYPHEN = /^[-\u2010]/;
const WIDE =
  /^[\u1100-\u115f\u2300-\u2bff\u2e00-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufd3e\ufd3f\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uffef\u{1f000}-\u{1faff}\u{20000}-\u{3ffff}]/u;
const GLUE = /^[\xa0\u2007\u2011\u202f\u2060\ufeff]/;
// Unicode files the two ornate brackets the other way round from Flash.
const OPENING = /^(?!\ufd3f)[\p{Ps}\p{Pi}\ufd3e¡¿$£¥＄￡￥]/u;
const CLOSING =
  /^(?!\ufd3e)[\p{Pe}\p{Pf}\ufd3f!,.:;?%°‰℃‥…‼⁇-⁉、。々〜〻゛゜ゝゞ゠・ーヽヾぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰ-ㇿ﹐-﹗！％，．：；？｡､-･ｧ-ｰ￠]/u;
/** Thai, Lao, Burmese and Khmer put no spaces between words. */
const UNSPACED = /^[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/;

let dictionary: Intl.Segmenter | undefined;

const isBlank = (character: string): boolean => character === '\t' || SPACE.test(character[0]);

export function endsParagraph(text: string, index: number): boolean {
  return index >= text.length || text[index] === '\n' || text[index] === '\r';
}

function clusterAt(text: string, index: number): string {
  if (!(text.charCodeAt(index + 1) >= 0x300)) return text[index];
  CLUSTER.lastIndex = index;
  return CLUSTER.exec(text)![0];
}

function mayBreak(before: string, after: string, startsWord: boolean): boolean {
  if (isBlank(after)) return false;
  if (isBlank(before)) return true;
  if (GLUE.test(before) || GLUE.test(after) || OPENING.test(before) || CLOSING.test(after)) return false;
  // A hyphen that starts a word is a minus sign or a dash.
  if (HYPHEN.test(before)) return !startsWord && !HYPHEN.test(after);
  return !HYPHEN.test(after) && (WIDE.test(before) || WIDE.test(after));
}

/** The end of the word at `index` in a script that needs a dictionary, if another such word follows; else −1. */
function unspacedWordEnd(text: string, index: number): number {
  const run = UNSPACED.exec(text.slice(index, index + WORD_WINDOW))?.[0];
  if (!run || !Intl.Segmenter) return -1;
  dictionary ??= new Intl.Segmenter(undefined, { granularity: 'word' });
  const { length } = dictionary.segment(run).containing(0)!.segment;
  return length < run.length ? index + length : -1;
}

/**
 * The end of the word that starts at `begin`, with the spaces after it. `whole` is false if the word goes on, and only
 * the window has ended. No text before `begin` is looked at, so a line is set alike whatever precedes it.
 */
export function nextWord(text: string, begin: number, startsLine: boolean): [end: number, whole: boolean] {
  let before = '';
  let dictionaryBreak = -1;
  let index = begin;
  for (; !endsParagraph(text, index); index += before.length) {
    const after = clusterAt(text, index);
    // What starts a line may be the rest of a word that was cut, unless it is a negative number.
    const startsWord = index - before.length === begin && (!startsLine || /\d/.test(after));
    if (before && (index === dictionaryBreak || mayBreak(before, after, startsWord))) break;
    if (index - begin >= WORD_WINDOW && !isBlank(after)) return [index, false];
    if (UNSPACED.test(after) && !UNSPACED.test(before)) dictionaryBreak = unspacedWordEnd(text, index);
    before = after;
  }
  return [index, true];
}
