import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { type Server, createServer } from "node:https";
import type { AddressInfo } from "node:net";
import type { PrivateAuthority } from "./authority.ts";

export interface Quirks {
  token: object;
  userinfo?: object;
}

/** An OpenID provider behind a private authority's certificate, whose claims are whatever `next` says. */
export class QuirkyProvider {
  next: Quirks = { token: {} };
  private nonce = "";
  private readonly keys = generateKeyPairSync("rsa", { modulusLength: 2048 });
  private readonly server: Server;

  constructor(authority: PrivateAuthority) {
    this.server = createServer(authority.identity, (request, response) => {
      const { pathname, searchParams } = new URL(request.url ?? "", this.issuer);
      if (pathname === "/authorize") {
        this.nonce = searchParams.get("nonce") ?? "";
        response.writeHead(302, { location: `${searchParams.get("redirect_uri")}?code=1&state=${searchParams.get("state")}` }).end();
      } else {
        response.setHeader("content-type", "application/json").end(JSON.stringify(this.answer(pathname)));
      }
    });
  }

  get issuer(): string {
    return `https://localhost:${(this.server.address() as AddressInfo).port}`;
  }

  async listen(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private answer(path: string): object {
    const { issuer } = this;
    if (path === "/keys") return { keys: [this.keys.publicKey.export({ format: "jwk" })] };
    if (path === "/token") return { access_token: "1", token_type: "Bearer", id_token: this.idToken() };
    if (path === "/userinfo") return { ...this.next.token, ...this.next.userinfo };
    return {
      issuer,
      authorization_endpoint: `${issuer}/authorize`,
      token_endpoint: `${issuer}/token`,
      userinfo_endpoint: `${issuer}/userinfo`,
      jwks_uri: `${issuer}/keys`,
      response_types_supported: ["code"],
      subject_types_supported: ["public"],
      id_token_signing_alg_values_supported: ["RS256"],
    };
  }

  private idToken(): string {
    const now = Math.floor(Date.now() / 1000);
    const claims = { iss: this.issuer, aud: "showroom", iat: now, exp: now + 600, nonce: this.nonce, ...this.next.token };
    const signed = [{ alg: "RS256" }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
    return `${signed}.${sign("sha256", Buffer.from(signed), this.keys.privateKey).toString("base64url")}`;
  }
}
