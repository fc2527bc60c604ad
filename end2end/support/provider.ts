import { once } from "node:events";
import { type IncomingMessage, type Server, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Provider from "oidc-provider";

/** A real OpenID Connect provider on loopback, which demands PKCE. It signs in whoever `next` names. */
export class SignInProvider {
  next: { email: string; verified: boolean } | "refuses" = "refuses";
  private readonly server: Server = createServer();

  get settings(): Record<string, string> {
    return {
      SHOWROOM_OIDC_ISSUER: this.issuer,
      SHOWROOM_OIDC_CLIENT_ID: "showroom",
      SHOWROOM_OIDC_CLIENT_SECRET: "the client's secret",
      SHOWROOM_OIDC_NAME: "Example",
    };
  }

  /** Another host name than the site's, so that the way back is cross-site, as it is for real. */
  private get issuer(): string {
    return `http://localhost:${(this.server.address() as AddressInfo).port}`;
  }

  async listen(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  register(siteUrl: string): void {
    const provider = new Provider(this.issuer, {
      clients: [{ client_id: "showroom", client_secret: "the client's secret", redirect_uris: [`${siteUrl}/login/callback`] }],
      pkce: { required: () => true },
      features: { devInteractions: { enabled: false } },
      claims: { email: ["email", "email_verified"], profile: ["name"] },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => {
        const [email, verified] = sub.split("|");
        return { accountId: sub, claims: () => ({ sub, email, email_verified: verified === "true", name: "From Provider" }) };
      },
    });
    const answer = provider.callback();
    this.server.on("request", (request, response) => {
      void (request.url?.startsWith("/interaction/") ? this.interact(provider, request, response) : answer(request, response));
    });
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private async interact(provider: Provider, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method === "GET") {
      response.setHeader("content-type", "text/html").end('<link rel="icon" href="data:,"><form method="post"><button>Allow</button></form>');
    } else if (this.next === "refuses") {
      await provider.interactionFinished(request, response, { error: "access_denied" });
    } else {
      const accountId = `${this.next.email}|${this.next.verified}`;
      const grant = new provider.Grant({ accountId, clientId: "showroom" });
      grant.addOIDCScope("openid email profile");
      await provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
    }
  }
}
