import { isIP } from "node:net";
import { InputError } from "../../errors";
import { readText } from "../../files";

export interface QueueAddress {
  /** The URL without its user and password: the only form that is ever shown. */
  readonly label: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: { readonly servername?: string; readonly ca?: string };
}

const REDIS_PORT = 6379;

/** It never quotes the URL, since any part of a malformed one may be the password. */
function badUrl(problem: string): InputError {
  return new InputError(
    `The queue's URL ${problem}. Write redis://HOST, or rediss://HOST for TLS, with :PORT and /DATABASE if need ` +
      "be. A password goes in MARGINLAB_QUEUE_PASSWORD, or percent-encoded as USER:PASSWORD@ before the host.",
  );
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw badUrl("has a % that starts no escape");
  }
}

export function parseAddress(text: string): QueueAddress {
  if (!URL.canParse(text)) throw badUrl("is not a URL");
  const url = new URL(text);
  if (!["redis:", "rediss:"].includes(url.protocol)) throw badUrl("is not one of Redis");
  if (url.hostname === "") throw badUrl("names no host");
  if (!/^\/?\d{0,9}$/.test(url.pathname) || url.search || url.hash)
    throw badUrl("has more than a database number after the host");
  const password = decoded(url.password) || process.env.MARGINLAB_QUEUE_PASSWORD || undefined;
  if (url.username && !password) throw badUrl("names a user but no password");
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1");
  const authority = process.env.MARGINLAB_QUEUE_CA;
  const tls =
    url.protocol === "rediss:"
      ? { servername: isIP(host) ? undefined : host, ca: authority ? readText(authority) : undefined }
      : undefined;
  return {
    label: `${url.protocol}//${url.host}${url.pathname}`,
    host,
    port: Number(url.port || REDIS_PORT),
    db: Number(url.pathname.slice(1)),
    username: decoded(url.username) || undefined,
    password,
    tls,
  };
}

/** For a message that quotes what the user typed, where a URL may stand in the wrong place. */
export function hidePasswords(text: string): string {
  return text.replace(/(rediss?:\/*)[^\n]*@/gi, "$1***@");
}
