/** Fetching a module's bytes, in Node, a page or a worker. */

interface NodeProcess {
  getBuiltinModule?(name: "node:fs"): { readFileSync(path: URL): Uint8Array<ArrayBuffer> };
}

// Asking Node for its module, instead of importing it, keeps bundlers from looking for it.
const fs = (globalThis as { process?: NodeProcess }).process?.getBuiltinModule?.("node:fs");

export async function compile(url: URL): Promise<WebAssembly.Module> {
  if (fs && url.protocol === "file:") {
    return WebAssembly.compile(fs.readFileSync(url));
  }
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`minbox cannot load ${url.href}: status ${String(response.status)}`);
  }
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Blocks until the module is there. On a page, only text can be fetched that way. */
export function compileNow(url: URL): WebAssembly.Module {
  if (fs && url.protocol === "file:") {
    return new WebAssembly.Module(fs.readFileSync(url));
  }
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) {
    throw new Error(`minbox cannot load ${url.href}: status ${String(request.status)}`);
  }
  return new WebAssembly.Module(
    Uint8Array.from(request.responseText, (byte) => byte.charCodeAt(0)),
  );
}
