// @ts-expect-error: workerd imports a .wasm file as a compiled module.
import compiled from "./kernels.wasm";

/** Stands in for binary.ts on workerd, which forbids compiling at run time. */
export function kernelsBinary(): WebAssembly.Module {
  return compiled;
}
