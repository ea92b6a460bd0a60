// Attached data in Redis: a field for each piece of its encoding and, written last, one for its size.
import type { Redis } from "ioredis";
import { InputError } from "../../errors";
import { LIMITS } from "../../limits";
import type { AttachedData } from "../attached-data";
import { encodeData } from "./data-codec";

/** Small enough that renewing a lock never waits long behind one. */
const PIECE_BYTES = 2 ** 21;
/** If a sweep outlasts this, its submitter sends the data again. */
const DATA_SECONDS = 86_400;

const startsOf = (size: number): number[] =>
  Array.from({ length: Math.ceil(size / PIECE_BYTES) }, (_, k) => k * PIECE_BYTES);

function fieldsOf(hash: string, size: number): string[] {
  return [hash, ...startsOf(size).map((start) => `${hash}:${start}`)];
}

/** Sends nothing if Redis has the data already. */
export async function storeData(redis: Redis, key: string, hash: string, data: AttachedData): Promise<void> {
  const put = (field: string, value: Buffer | number): Promise<unknown> =>
    Promise.all([redis.hset(key, field, value), redis.expire(key, DATA_SECONDS)]);
  const stored = fieldsOf(hash, Math.min(Number(await redis.hget(key, hash)), LIMITS.queuedBytes));
  if ((await Promise.all(stored.map((field) => redis.hexists(key, field)))).every(Boolean)) return;
  const bytes = encodeData(data);
  for (const start of startsOf(bytes.length))
    await put(`${hash}:${start}`, bytes.subarray(start, start + PIECE_BYTES));
  await put(hash, bytes.length);
}

export async function removeData(redis: Redis, key: string, hash: string, size: number): Promise<void> {
  await redis.hdel(key, ...fieldsOf(hash, size));
}

/** In memory that threads share; undefined if Redis no longer has all of it. */
export async function fetchData(redis: Redis, key: string, hash: string): Promise<Uint8Array | undefined> {
  const stated = await redis.hget(key, hash);
  if (stated === null) return undefined;
  const size = Number(stated);
  if (!Number.isInteger(size) || size < 0 || size > LIMITS.queuedBytes)
    throw new InputError(`The size of its data is not from 0 to ${LIMITS.queuedBytes} bytes.`);
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  for (const start of startsOf(size)) {
    const piece = await redis.hgetBuffer(key, `${hash}:${start}`);
    if (piece === null) return undefined;
    bytes.set(piece.subarray(0, size - start), start);
  }
  return bytes;
}
