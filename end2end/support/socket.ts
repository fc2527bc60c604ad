import { once } from "node:events";
import { type ClientOptions, WebSocket } from "ws";

/** The fields of a message, and of the frames that tests read. */
export interface Frame {
  type: string;
  conversation: string;
  seq: number;
  rev: number;
  sender: string;
  client_id: string;
  body: string;
  online?: boolean;
}

/** Opens `/api/v1/live`. It has said `ready` by the time this resolves. */
export async function openLive(url: string, cookie: string, hear: (frame: Frame) => void, options: ClientOptions = {}): Promise<WebSocket> {
  const socket = new WebSocket(`${url.replace("http", "ws")}/api/v1/live`, { headers: { cookie }, perMessageDeflate: false, handshakeTimeout: 30_000, ...options });
  socket.on("message", (data: Buffer) => hear(JSON.parse(data.toString()) as Frame));
  // A close follows each error.
  socket.on("error", () => {});
  await Promise.race([once(socket, "message"), once(socket, "close").then(() => Promise.reject(new Error("The socket closed.")))]);
  return socket;
}
