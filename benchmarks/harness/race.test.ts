import assert from "node:assert/strict";
import { test } from "node:test";
import type { Answer, Job, ProgramContender } from "./job.ts";
import { isSound, type Race, race, type Settings } from "./race.ts";
import { formatRace } from "./report.ts";
import { formatMean, formatSummary } from "./summary.ts";

const program = (code: string): ProgramContender => ({
  includes: "nothing",
  command: async () => [process.execPath, "--eval", code],
});

function answering(answer: Answer, seconds = 1.5): ProgramContender {
  const text = JSON.stringify({ seconds, peakBytes: 1e6, answer });
  return program(`fs.writeFileSync(JSON.parse(process.argv.at(-1)).output, ${JSON.stringify(text)})`);
}

const pintail = answering({ id: [1, 2], area: [100] });

function raceWith(peers: Job["contenders"], settings?: Partial<Settings>): Promise<Race> {
  const job: Job = {
    name: "trial",
    title: () => "a trial",
    inputs: async () => null,
    unreliable: ["sloppy"],
    tolerances: { area: { relative: 0.01 } },
    contenders: { pintail, ...peers },
  };
  return race(job, { scale: 1, runs: 1, limitSeconds: 30, ...settings });
}

const statuses = ({ entries }: Race): string[] => entries.map(({ status }) => status);

test("answers within the tolerance get their times and ratios", async () => {
  const result = await raceWith({ sql: answering({ id: [1, 2], area: [100.5] }, 3) }, { runs: 2 });
  assert.ok(isSound(result));
  assert.match(formatRace(result), /pintail +\| 1\.500 s .*\| 0\.50 +\| 0\.50 /);
});

const WRONG: Record<string, Answer> = {
  "another order": { id: [2, 1], area: [100] },
  "an extra row": { id: [1, 2, 3], area: [100] },
  "a missing column": { id: [1, 2] },
  "a null": { id: [1, 2], area: [null] },
  "a number past the tolerance": { id: [1, 2], area: [102] },
};
for (const [fault, answer] of Object.entries(WRONG)) {
  test(`${fault} hides every time`, async () => {
    const result = await raceWith({ sql: answering(answer) });
    assert.ok(!isSound(result));
    assert.match(formatRace(result), /pintail and sql disagree/);
    assert.doesNotMatch(formatRace(result) + JSON.stringify(result), /1\.5/);
  });
}

test("empty answers do not count as agreeing", async () => {
  const empty = answering({ id: [] });
  assert.ok(!isSound(await raceWith({ pintail: empty, sql: empty })));
});

test("a contender chosen alone is still checked", async () => {
  const alone = { contenders: ["pintail"] };
  assert.deepEqual(statuses(await raceWith({ sql: pintail }, alone)), ["agreed"]);
  assert.deepEqual(statuses(await raceWith({ sql: answering({ id: [3] }) }, alone)), ["unconfirmed"]);
});

test("a slow peer is stopped, and the others keep their times", async () => {
  const result = await raceWith(
    { sql: pintail, turf: program("fs.writeSync(1, 'start\\n'); for (;;);") },
    { limitSeconds: 0.2 },
  );
  assert.deepEqual(statuses(result), ["agreed", "agreed", "too slow"]);
  assert.ok(isSound(result));
});

test("a peer known to be unreliable loses only its own time, and confirms nothing", async () => {
  const sloppy = answering({ id: [3] });
  assert.deepEqual(statuses(await raceWith({ sql: pintail, sloppy })), ["agreed", "agreed", "wrong"]);
  assert.deepEqual(statuses(await raceWith({ sloppy })), ["unconfirmed", "wrong"]);
});

test("a crash is a fault, and confirms nothing", async () => {
  const result = await raceWith({ sql: program("process.exit(3)") });
  assert.deepEqual(statuses(result), ["unconfirmed", "failed"]);
  assert.ok(!isSound(result));
});

test("a slow peer far behind another runs once, and the speed-up is over the fastest", async () => {
  const same = { id: [1, 2], area: [100] };
  const result = await raceWith({ sql: answering(same, 9), turf: answering(same, 3) }, { runs: 2 });
  assert.deepEqual(
    result.entries.map((entry) => entry.status === "agreed" && entry.seconds.length),
    [2, 1, 2],
  );
  assert.match(formatSummary([result], 20), /turf .* 2\.00×/);
  assert.match(formatMean([result], 20), /2\.00×, from 1 of 1/);
});
