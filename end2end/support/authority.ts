import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A company's own certificate authority, and a certificate from it for `localhost`. */
export class PrivateAuthority {
  readonly folder = mkdtempSync(join(tmpdir(), "authority-"));
  readonly rootFile = join(this.folder, "root.pem");
  readonly certificateFile = join(this.folder, "certificate.pem");
  readonly keyFile = join(this.folder, "key.pem");

  constructor() {
    const openssl = (words: string) => execFileSync("openssl", words.split(" "), { cwd: this.folder, stdio: "ignore" });
    const newKey = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes";
    openssl(`req -x509 ${newKey} -subj /CN=Authority -keyout root.key -out root.pem`);
    openssl(`req ${newKey} -subj /CN=localhost -keyout key.pem -out request.pem`);
    writeFileSync(join(this.folder, "names"), "subjectAltName=DNS:localhost,IP:127.0.0.1");
    openssl("x509 -req -in request.pem -CA root.pem -CAkey root.key -CAcreateserial -extfile names -out certificate.pem");
  }

  get root(): string {
    return readFileSync(this.rootFile, "utf8");
  }

  /** As Node's servers take them. */
  get identity(): { key: string; cert: string } {
    return { key: readFileSync(this.keyFile, "utf8"), cert: readFileSync(this.certificateFile, "utf8") };
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}
