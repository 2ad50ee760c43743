// A link's fragment is "v", the format's version, a dot, and the work as JSON in zlib and URL-safe base64.

import { asWork, formatVersion } from "./work.js";

/** @import {Work} from "./work.js" */

const maxUnpackedBytes = 1 << 20;

/** @param {Uint8Array} bytes */
export function base64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** @param {Work} work */
export async function toFragment(work) {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return `#v${formatVersion}.${base64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} payload */
async function unpack(payload) {
  const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((size += next.value.length) > maxUnpackedBytes) throw new RangeError("This link holds more than the limit of 1 MiB.");
  }
  return new Blob(chunks).text();
}

/**
 * Returns the work in a link. Its error is a sentence for the user.
 * @param {string} fragment
 */
export async function fromFragment(fragment) {
  const [, version, payload] = /^#v(\d{1,9})\.(.*)$/.exec(fragment) ?? [];
  if (version && Number(version) !== formatVersion) {
    throw new Error(`This link is in format version ${version}, and this reconvert reads version ${formatVersion}. A newer one may open it.`);
  }
  try {
    return asWork(JSON.parse(await unpack(payload)));
  } catch (error) {
    throw error instanceof RangeError ? error : new Error("This link is damaged, or was cut short when it was copied.");
  }
}
