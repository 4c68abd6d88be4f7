import { KERNELS_BASE64 } from "../generated/kernels.js";

/** The kernels, inlined so that there is nothing to fetch or find. The build for workerd swaps this file. */
export function kernelsBinary(): BufferSource | WebAssembly.Module {
  const text = atob(KERNELS_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
