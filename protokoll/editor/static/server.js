// Requests to the server. Their addresses are relative, and so carry the token.
import { language, limits, say } from "./words.js";

export class RequestFailed extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }

  /** A restarted server has another token. */
  get isOffline() {
    return this.status === 0 || this.status === 403;
  }
}

export async function respond(route, parameters = {}, body = undefined) {
  if (body instanceof Blob && body.size > limits.upload_bytes) throw new RequestFailed(say("too_large"), 413);
  const query = new URLSearchParams({ ...parameters, language });
  const options = { method: "POST", body, headers: { "Content-Type": "application/octet-stream" } };
  const response = await fetch(`${route}?${query}`, body === undefined ? {} : options).catch(() => null);
  if (!response || response.status === 403) throw new RequestFailed(say("offline"), response?.status ?? 0);
  if (response.ok) return response;
  const failure = await response.json().catch(() => ({ message: response.statusText }));
  throw new RequestFailed(failure.message, response.status);
}

/** With a body it is a POST. */
export async function ask(route, parameters, body) {
  return (await respond(route, parameters, body)).json();
}
