import { KERNELS_HEX } from "../generated/kernels.js";

/**
 * The kernels, inlined so that there is nothing to fetch or find. The build for workerd swaps this file.
 * Hex keeps repeated bytes aligned, so it gzips a quarter smaller than base64.
 */
export function kernelsBinary(): BufferSource | WebAssembly.Module {
  return new Uint8Array(KERNELS_HEX.length / 2).map((_, i) => Number.parseInt(KERNELS_HEX.slice(2 * i, 2 * i + 2), 16));
}
