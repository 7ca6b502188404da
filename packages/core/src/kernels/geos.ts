import { Geos } from "./geos-runtime.ts";
import { eachRow, type KernelBody } from "./kernel.ts";

const STRUCTURE_METHOD = 1;

function kernelsOn(geos: Geos) {
  const { library } = geos;
  const scoped = <Args extends unknown[]>(compute: (...args: Args) => unknown): KernelBody =>
    eachRow((...args: Args) => geos.scoped(() => compute(...args)));
  const repairing = library.GEOSMakeValidParams_create();
  library.GEOSMakeValidParams_setMethod(repairing, STRUCTURE_METHOD);

  return {
    repair: scoped((wkb: Uint8Array, keepCollapsed: boolean) => {
      library.GEOSMakeValidParams_setKeepCollapsed(repairing, Number(keepCollapsed));
      return geos.write(geos.own(library.GEOSMakeValidWithParams(geos.read(wkb), repairing)));
    }),
  };
}

let loading: Promise<ReturnType<typeof kernelsOn>> | undefined;

export function loadGeosKernels(): Promise<ReturnType<typeof kernelsOn>> {
  loading ??= Geos.load().then(kernelsOn);
  return loading;
}
