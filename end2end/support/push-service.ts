import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, verify } from "node:crypto";
import { once } from "node:events";
import { type IncomingMessage, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

export interface Push {
  path: string;
  /** The key that it was signed with, or nothing if its signature is wrong. */
  signer?: string;
  content: Record<string, string>;
}

/** A push service on loopback, which also decrypts as a browser would (RFC 8291 and 8292). */
export class PushService {
  readonly received: Push[] = [];
  private readonly keys = createECDH("prime256v1");
  private readonly secret = randomBytes(16);
  private readonly server = createServer((request, response) => {
    void buffer(request).then((body) => {
      this.received.push({ path: request.url ?? "", signer: this.signer(request), content: this.decrypt(body) });
      response.writeHead(request.url === "/gone" ? 410 : 201).end();
    });
  });

  get origin(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    this.keys.generateKeys();
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  stop(): void {
    this.server.close();
  }

  subscription(path: string): { endpoint: string; keys: Record<string, string> } {
    return { endpoint: this.origin + path, keys: { p256dh: this.keys.getPublicKey("base64url"), auth: this.secret.toString("base64url") } };
  }

  private signer(request: IncomingMessage): string | undefined {
    const [, head = "", claims = "", signature = "", signer = ""] = /^vapid t=(.+)\.(.+)\.(.+), k=(.+)$/.exec(request.headers.authorization ?? "") ?? [];
    const [x, y] = [1, 33].map((start) => Buffer.from(signer, "base64url").toString("base64url", start, start + 32));
    const key = createPublicKey({ key: { kty: "EC", crv: "P-256", x, y }, format: "jwk" });
    const isSigned = verify("sha256", Buffer.from(`${head}.${claims}`), { key, dsaEncoding: "ieee-p1363" }, Buffer.from(signature, "base64url"));
    const { aud } = JSON.parse(Buffer.from(claims, "base64url").toString()) as { aud: string };
    return isSigned && aud === this.origin ? signer : undefined;
  }

  private decrypt(body: Buffer): Record<string, string> {
    const [salt, sender, sealed] = [body.subarray(0, 16), body.subarray(21, 86), body.subarray(86)];
    const context = Buffer.concat([Buffer.from("WebPush: info\0"), this.keys.getPublicKey(), sender]);
    const material = Buffer.from(hkdfSync("sha256", this.keys.computeSecret(sender), this.secret, context, 32));
    const derive = (name: string, length: number) => Buffer.from(hkdfSync("sha256", material, salt, `Content-Encoding: ${name}\0`, length));
    const cipher = createDecipheriv("aes-128-gcm", derive("aes128gcm", 16), derive("nonce", 12)).setAuthTag(sealed.subarray(-16));
    const padded = Buffer.concat([cipher.update(sealed.subarray(0, -16)), cipher.final()]);
    return JSON.parse(padded.toString("utf8", 0, padded.lastIndexOf(2))) as Record<string, string>;
  }
}
