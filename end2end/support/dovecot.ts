import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { ServerProcess, freePort } from "./process.ts";

/** Debian keeps it off an ordinary user's PATH. */
const env = { PATH: `${process.env.PATH}:/usr/sbin:/usr/local/sbin` };

interface Owner {
  name: string;
  group: string;
  uid: number;
  gid: number;
}

/** A real IMAP server on loopback, with one mailbox. */
export class Dovecot {
  private delivered = 0;

  private constructor(
    readonly url: string,
    private readonly folder: string,
    private readonly owner: Owner,
    private readonly server: ServerProcess,
  ) {}

  static async start(): Promise<Dovecot> {
    // Not tmpdir(), which may be closed to the owner, or too long for a socket's path.
    const [folder, owner, port] = [mkdtempSync("/tmp/dovecot-"), ownerOfMail(), await freePort()];
    chmodSync(folder, 0o755);
    for (const name of ["mail", "mail/tmp", "mail/new", "mail/cur"]) {
      mkdirSync(join(folder, name));
      chownSync(join(folder, name), owner.uid, owner.gid);
    }
    const file = join(folder, "dovecot.conf");
    writeFileSync(file, settings(folder, owner, port));
    const server = await ServerProcess.start("dovecot", ["-F", "-c", file], { env }, /(starting up)/);
    return new Dovecot(`imap://shop:mail%20secret@127.0.0.1:${port}`, folder, owner, server);
  }

  deliver(mail: string | Buffer): void {
    // Dovecot numbers new mails in the order of their names.
    const name = `${Math.floor(Date.now() / 1000)}.M${String(++this.delivered).padStart(6, "0")}.test`;
    const draft = join(this.folder, "mail/tmp", name);
    writeFileSync(draft, mail);
    chownSync(draft, this.owner.uid, this.owner.gid);
    renameSync(draft, join(this.folder, "mail/new", name));
  }

  async stop(): Promise<void> {
    await this.server.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Dovecot refuses to read mail as root. */
function ownerOfMail(): Owner {
  const name = userInfo().uid === 0 ? "nobody" : userInfo().username;
  const id = (flag: string): string => execFileSync("id", [flag, name], { encoding: "utf8" }).trim();
  return { name, group: id("-gn"), uid: Number(id("-u")), gid: Number(id("-g")) };
}

function settings(folder: string, { name, group, uid, gid }: Owner, port: number): string {
  const isOld = /^2\.[0-3]\./.test(execFileSync("dovecot", ["--version"], { env, encoding: "utf8" }));
  // 2.4 renamed these.
  const mailbox = isOld
    ? `mail_location = maildir:${folder}/mail
      passdb {
        driver = static
        args = password={PLAIN.b64}${btoa("mail secret")}
      }`
    : `dovecot_config_version = 2.4.0
      dovecot_storage_version = 2.4.0
      mail_driver = maildir
      mail_path = ${folder}/mail
      passdb static {
        password = mail secret
      }`;
  return `${mailbox}
    base_dir = ${folder}/run
    state_dir = ${folder}/state
    log_path = /dev/stderr
    protocols = imap
    listen = 127.0.0.1
    ssl = no
    mail_home = ${folder}/mail
    mail_uid = ${uid}
    mail_gid = ${gid}
    first_valid_uid = 1
    default_login_user = ${name}
    default_internal_user = ${name}
    default_internal_group = ${group}
    service anvil {
      chroot =
    }
    service imap-login {
      chroot =
      inet_listener imap {
        port = ${port}
      }
    }
  `;
}
