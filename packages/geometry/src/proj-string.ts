export function projParameters(projString: string): Map<string, string> {
  return new Map(
    Array.from(projString.matchAll(/\+(\w+)(?:=(\S+))?/g), ([, name = "", value = ""]) => [name, value]),
  );
}
