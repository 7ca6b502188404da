// A script stands in for pip, so that nothing is downloaded.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratchFolder } from "../../pintail/test/helpers.ts";
import { extensionFile } from "../src/engine/extensions.ts";

const folder = scratchFolder();
const at = (...steps) => join(folder, ...steps);

function binary(platform) {
  const bytes = Buffer.alloc(1000);
  for (const [i, text] of ["v1.5.5", platform, "4"].entries()) bytes.write(text, 1000 - 256 - 96 + 32 * i);
  return bytes;
}

function pipThat(commands) {
  writeFileSync(at("pip"), `#!/bin/sh\necho "$@" > '${at("asked")}'\n${commands}\n`, { mode: 0o755 });
}

function pipGiving(platform) {
  writeFileSync(at("a.whl"), zipSync({ "a/toy.duckdb_extension": binary(platform) }));
  pipThat(`cp '${at("a.whl")}' .`);
}

const fetched = (platform, directory) => extensionFile("toy", { version: "v1.5.5", platform, directory });

beforeEach(() => {
  vi.stubEnv("PATH", `${folder}:${process.env.PATH}`).stubEnv("HOME", at("home"));
  vi.stubEnv("PINTAIL_EXTENSION_DIRECTORY", undefined).stubEnv("PINTAIL_EXTENSION_SOURCES", "pip");
  vi.spyOn(console, "error").mockImplementation(() => {});
});
afterEach(() => vi.unstubAllEnvs());

test.each([
  ["linux_arm64", /--platform manylinux2014_aarch64/],
  ["linux_amd64_musl", /^(?!.*manylinux).*--platform musllinux_1_2_x86_64/],
  ["osx_amd64", /--platform macosx_\d+_0_x86_64/],
  ["osx_arm64", /--platform macosx_\d+_0_arm64/],
  ["windows_amd64", /--platform win_amd64/],
])("pip is asked for %s", async (platform, flag) => {
  pipGiving(platform);
  expect(readFileSync(await fetched(platform, at("good")))).toEqual(binary(platform));
  expect(readFileSync(at("asked"), "utf8")).toMatch(flag);
});

test("a binary for another platform is not kept, and one that was is replaced", async () => {
  pipGiving("osx_amd64");
  await expect(fetched("osx_arm64", at("bad"))).rejects.toThrow(/on osx_amd64, not v1.5.5 on osx_arm64/);
  expect(readdirSync(at("bad/v1.5.5/osx_arm64"))).toEqual([]);
  writeFileSync(at("bad/v1.5.5/osx_arm64/toy.duckdb_extension"), binary("osx_amd64"));
  pipGiving("osx_arm64");
  expect(readFileSync(await fetched("osx_arm64", at("bad")))).toEqual(binary("osx_arm64"));
});

test("an unusable home names the option that cures it", async () => {
  pipGiving("linux_amd64");
  mkdirSync(at("homes"));
  writeFileSync(at("homes/file"), "");
  for (const home of [at("homes/file"), "nowhere"]) {
    vi.stubEnv("HOME", home);
    await expect(fetched("linux_amd64", undefined)).rejects.toThrow(/nowhere to go.*extensionDirectory/);
    expect(await fetched("linux_amd64", at("cure"))).toContain(at("cure"));
  }
});

test("pip's complaint does not show a proxy's password", async () => {
  vi.stubEnv("HTTPS_PROXY", "http://ann:pw@127.0.0.1:port/");
  pipThat('echo "Failed to parse: $HTTPS_PROXY" >&2; exit 1');
  await expect(fetched("linux_amd64", at("none"))).rejects.toThrow("Failed to parse: http://***127.0.0.1");
});
