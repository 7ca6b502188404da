import { warnListener } from "@pintail/base";
import { eachRow } from "../kernel.ts";

export const warn = eachRow((listener: number, code: string, message: string) => {
  warnListener(listener, { code, message });
  return true;
});
