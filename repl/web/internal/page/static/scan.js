// Cuts rule text into tokens for colouring, and pairs its parentheses. The server's reader has the last word.

/** @typedef {{text: string, start: number, kind: string, partner?: Token}} Token */

const tokenPattern = /;[^\n]*|"(?:\\.|[^"\\])*"?|\|(?:\\.|[^|\\])*\|?|[().]|[\s,]+|[^\s,().;"|]+/gs;
const keywords = new Set(["use", "export", "variables", "define", "rule", "extend", "amend", "means", "expect"]);

/**
 * @param {string} text
 * @param {boolean} startsForm
 */
function kindOf(text, startsForm) {
  if (text.startsWith(";")) return "comment";
  if (text === "(" || text === ")") return "paren";
  if (startsForm && keywords.has(text)) return "keyword";
  if (/^:\w/.test(text)) return "option";
  if (/^(===?|=[A-Z]+=|\*[A-Z]+\*)$/.test(text)) return "operator";
  return /^\?./.test(text) ? "variable" : /^\S{2,30}$/.test(text) ? "atom" : "";
}

/** @param {string} text */
export function scan(text) {
  /** @type {Token[][]} */
  const [tokens, open] = [[], []];
  for (const match of text.matchAll(tokenPattern)) {
    /** @type {Token} */
    const token = { text: match[0], start: match.index, kind: kindOf(match[0], open.length === 1 && tokens.at(-1) === open[0]) };
    if (token.text === "(") open.push(token);
    if (token.text === ")" && (token.partner = open.pop())) token.partner.partner = token;
    tokens.push(token);
  }
  return tokens;
}

/**
 * Returns the parenthesis beside a caret, the one before it first.
 * @param {Token[]} tokens
 * @param {number} caret
 */
export function parenAt(tokens, caret) {
  return tokens.find((token) => token.kind === "paren" && (token.start === caret - 1 || token.start === caret));
}

/**
 * Returns the column for a new line at a caret: just inside the list that is open there.
 * @param {string} text
 * @param {number} caret
 */
export function indentAt(text, caret) {
  const open = scan(text.slice(0, caret)).filter((token) => token.text === "(" && !token.partner);
  const start = open.at(-1)?.start;
  if (start === undefined) return 0;
  const lineStart = text.lastIndexOf("\n", start) + 1;
  return open[0].start >= lineStart ? 2 : start - lineStart + 1;
}
