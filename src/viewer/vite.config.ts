import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const built = (path: string) => fileURLToPath(new URL(`../../build-npm/${path}`, import.meta.url));

export default defineConfig({
  base: "./",
  resolve: { alias: { minbox: built("package/index.js") } },
  worker: { format: "es" },
  build: {
    outDir: built("page"),
    emptyOutDir: true,
    target: "es2022",
    // The page's content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    // In kB. three.js alone is above Vite's default.
    chunkSizeWarningLimit: 700,
  },
});
