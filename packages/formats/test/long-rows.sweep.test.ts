import { read } from "pintail";
import { expect, test } from "vitest";
import { fileSaver } from "./text-files.ts";

const save = fileSaver();

test("a last CSV row that outgrows the engine's buffer is read", async () => {
  expect(await read(save(".csv", `a,b\n1,x\n2,${"x".repeat(40 << 20)}\n`)).pull("a")).toEqual([1, 2]);
});
