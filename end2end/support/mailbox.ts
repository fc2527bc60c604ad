import type { AddressInfo } from "node:net";
import { expect } from "@playwright/test";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

export interface Email {
  to: string;
  subject: string;
  text: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  greeting: string;
  isEncrypted: boolean;
}

const REFUSALS: Record<string, string> = { gone: "5.1.1 No such user.", refused: "Not today." };

/** A real SMTP server on loopback. It wants a login, and can be taken down and brought back. */
export class Mailbox {
  readonly received: Email[] = [];
  private server?: SMTPServer;
  private port = 0;

  /** With an identity, it offers STARTTLS. */
  constructor(private readonly identity?: { key: string; cert: string }) {}

  get url(): string {
    return `smtp://shop:mail%20secret@127.0.0.1:${this.port}`;
  }

  async start(): Promise<void> {
    const server = new SMTPServer({
      allowInsecureAuth: true,
      ...(this.identity ?? { disabledCommands: ["STARTTLS"] }),
      disableReverseLookup: true,
      onAuth: ({ username, password }, _, done) => (password === "mail secret" ? done(null, { user: username }) : done(new Error("No."))),
      onRcptTo: ({ address }, _, done) => {
        const refusal = REFUSALS[address.split("@")[0] ?? ""];
        done(refusal ? Object.assign(new Error(refusal), { responseCode: 550 }) : null);
      },
      onData: (stream, session, done) => {
        simpleParser(stream).then(({ subject = "", text = "", headerLines }) => {
          const headers = Object.fromEntries(headerLines.map(({ key, line }) => [key, line.slice(key.length + 1).trim()]));
          this.received.push({ to: session.envelope.rcptTo.map(({ address }) => address).join(), subject, text, headers, greeting: session.hostNameAppearsAs, isEncrypted: session.secure });
          done();
        }, done);
      },
    });
    // Such as a client that does not trust the certificate.
    server.on("error", () => {});
    await new Promise<void>((resolve) => server.listen(this.port, "127.0.0.1", resolve));
    this.port = (server.server.address() as AddressInfo).port;
    this.server = server;
  }

  async stop(): Promise<void> {
    await new Promise<void>((resolve) => (this.server ? this.server.close(resolve) : resolve()));
    this.server = undefined;
  }

  /** Waits for an email, and takes it out. */
  async take(to: string, subject: RegExp): Promise<Email> {
    const position = (): number => this.received.findIndex((email) => email.to === to && subject.test(email.subject));
    await expect.poll(position, { timeout: 40_000 }).toBeGreaterThanOrEqual(0);
    return this.received.splice(position(), 1)[0] as Email;
  }

  async takeLink(to: string, subject: RegExp): Promise<string> {
    return /http\S+token=\S+/.exec((await this.take(to, subject)).text)?.[0] ?? "the email had no link";
  }
}
