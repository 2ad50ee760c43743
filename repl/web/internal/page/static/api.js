// Questions to the server. A new question ends an older one of its kind, and the server then stops working on that.

/** @type {Map<string, AbortController>} */
const pending = new Map();

/** @param {...keyof Answers} kinds */
export function withdraw(...kinds) {
  for (const kind of kinds) pending.get(kind)?.abort();
}

/**
 * @template {keyof Answers} Kind
 * @param {Kind} kind
 * @param {Question} question
 * @param {(message: string) => void} failed
 * @returns {Promise<Answers[Kind] | undefined>} undefined if it has failed or been withdrawn
 */
export async function ask(kind, question, failed) {
  withdraw(kind);
  const controller = new AbortController();
  pending.set(kind, controller);
  try {
    const response = await fetch(`api/${kind}`, { method: "POST", body: JSON.stringify(question), signal: controller.signal });
    const text = await response.text();
    if (controller.signal.aborted) return undefined;
    if (response.ok) return JSON.parse(text);
    failed(text.trim());
  } catch {
    if (!controller.signal.aborted) failed("The server does not answer. Is “reconvert serve” still running? Your work is kept in this browser.");
  }
  return undefined;
}
