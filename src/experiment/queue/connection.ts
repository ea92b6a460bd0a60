import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { InputError, MarginlabError, messageOf } from "../../errors";
import { atMost } from "../at-most";
import type { QueueAddress } from "./address";
import { PREFIX } from "./keys";

const CONNECT_SECONDS = 10;

/** Text from another machine, made safe for a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").slice(0, 2000);
}

/** The message alone: ioredis hangs the failed command on its errors, and that may be the login. */
export function reasonOf(error: unknown, { password }: QueueAddress): string {
  const message = messageOf(error) || String((error as { code?: string }).code);
  const text = printable(message.replace(/, with args beginning with[^]*/, "").replace(/\.?\s*$/, ""));
  return password ? text.replaceAll(password, "***") : text;
}

/** Redis answered, and said no. Any other error of a command is a lost connection. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === "ReplyError" && !/^(LOADING|UNBLOCKED)/.test(error.message);
}

export function redisError(error: unknown, address: QueueAddress): MarginlabError {
  const [place, reason] = [`Redis at ${address.label}`, reasonOf(error, address)];
  const { message, code = "" } = error as { message: string; code?: string };
  if (/^(WRONGPASS|NOAUTH)/.test(message)) {
    const problem = address.password ? "refused the user name or the password" : "needs a password";
    return new InputError(`${place} ${problem}. Give it in MARGINLAB_QUEUE_PASSWORD or in the URL.`);
  }
  if (isRefusal(error)) return new MarginlabError(`${place} refused a command: ${reason}.`);
  const remedy = /CERT|SIGNATURE/.test(code)
    ? "Its certificate must name the host; for a private authority, set MARGINLAB_QUEUE_CA to its PEM file."
    : `Check that it runs there, and that it ${address.tls ? "speaks TLS" : "does not need rediss://"}.`;
  return new MarginlabError(`Cannot reach ${place}: ${reason}. ${remedy}`);
}

/** The first attempt must succeed. After that the client reconnects for good, and holds its commands meanwhile. */
export async function connect(address: QueueAddress): Promise<Redis> {
  const { label: _label, ...options } = address;
  const redis = new Redis({
    ...options,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
    keepAlive: 10_000,
    disconnectTimeout: 100,
  });
  let failure: unknown = new Error(`no answer came in ${CONNECT_SECONDS} s`);
  await atMost(
    CONNECT_SECONDS,
    new Promise<void>((settle) => {
      let isSettled = false;
      const finish = (error?: unknown): void => {
        if (!isSettled) failure = error;
        isSettled = true;
        settle();
      };
      redis.on("error", finish);
      redis.once("ready", () => finish());
      redis.once("close", () => finish(new Error("it closed the connection")));
    }),
  );
  if (failure === undefined) return redis;
  redis.disconnect();
  throw redisError(failure, address);
}

export function openQueue(redis: Redis, name: string): Queue {
  // Nothing reads BullMQ's stream of events, so it is kept short.
  const queue = new Queue(name, { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 10 } } });
  // A failed command also rejects, and is reported there.
  return queue.on("error", () => undefined);
}

/** Fails now if the queue cannot be reached, before any work is spent. */
export async function checkQueue(address: QueueAddress): Promise<void> {
  (await connect(address)).disconnect();
}
