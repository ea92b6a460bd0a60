// Who is there. Each list is a sorted set, scored by the time on Redis's own clock at which an entry lapses.
import type { Redis } from "ioredis";
import { isRecord } from "../exact-json";
import { ownBuild, queueNameOf, type Build } from "./build";
import { openQueue, printable } from "./connection";
import { KEEP_SECONDS, PREFIX } from "./keys";

type List = "workers" | "sweeps";

export interface Member extends Build {
  readonly name: string;
}

const QUEUES = `${PREFIX}:queues`;
const FIELDS = ["name", "code", "arithmetic", "version", "node"] as const;

const keyOf = (list: List): string => `${PREFIX}:${list}`;
const entryOf = (name: string): string => JSON.stringify({ name, ...ownBuild() });

async function clock(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) + Number(microseconds) / 1e6;
}

/** Puts this process on the list for `seconds`, and marks its queue as in use. */
export async function announce(redis: Redis, list: List, name: string, seconds: number): Promise<void> {
  const now = await clock(redis);
  await Promise.all([
    redis.zadd(keyOf(list), now + seconds, entryOf(name)),
    redis.zremrangebyscore(keyOf(list), "-inf", now),
    redis.expire(keyOf(list), KEEP_SECONDS),
    redis.zadd(QUEUES, now + KEEP_SECONDS, queueNameOf(ownBuild())),
  ]);
}

export async function leave(redis: Redis, list: List, name: string): Promise<void> {
  await redis.zrem(keyOf(list), entryOf(name));
}

function parseMember(entry: string): Member[] {
  try {
    const value: unknown = JSON.parse(entry);
    if (!isRecord(value) || FIELDS.some((field) => typeof value[field] !== "string")) return [];
    const fields = FIELDS.map((field) => [field, printable(value[field] as string)]);
    return [Object.fromEntries(fields) as Member];
  } catch {
    return [];
  }
}

export async function membersOf(redis: Redis, list: List): Promise<Member[]> {
  return (await redis.zrangebyscore(keyOf(list), await clock(redis), "+inf")).flatMap(parseMember);
}

/** Removes what no worker will: the queues of builds that nobody has used for long, and old failed jobs. */
export async function removeAbandoned(redis: Redis): Promise<void> {
  const own = queueNameOf(ownBuild());
  const lapsed = await redis.zrangebyscore(QUEUES, "-inf", await clock(redis));
  for (const name of new Set([own, ...lapsed.filter((other) => /^[0-9a-f-]+$/.test(other))])) {
    const queue = openQueue(redis, name);
    try {
      if (name === own) await queue.clean(1000 * KEEP_SECONDS, 0, "failed");
      else await queue.obliterate({ force: true }).then(() => redis.zrem(QUEUES, name));
    } finally {
      await queue.close();
    }
  }
}
