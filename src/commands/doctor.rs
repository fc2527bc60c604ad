use anyhow::{Result, ensure};
use model::health::Verdict;
use server::{Actor::System, doctor};

use super::say;
use crate::{database::with_database, settings::Settings};

pub async fn doctor(settings: &Settings) -> Result<()> {
    let around = settings.surroundings(settings.address)?;
    let examined = async {
        ensure!(!settings.database.is_missing(), "{} does not exist", settings.database);
        with_database(settings, async |db| Ok(doctor::examine(Ok(db), &System, &around).await?))
            .await
    };
    let report = match examined.await {
        Ok(report) => report,
        Err(error) => doctor::examine(Err(&crate::one_line(&error)), &System, &around).await?,
    };
    for finding in &report.findings {
        let mark = match finding.verdict {
            Verdict::Fine => "ok",
            Verdict::Hint => "hint",
            Verdict::Warning => "warning",
            Verdict::Failing => "FAILED",
        };
        say(format!("{mark:<8} {:<17} {}", finding.topic, finding.text))?;
    }
    let failures =
        report.findings.iter().filter(|finding| finding.verdict == Verdict::Failing).count();
    ensure!(failures == 0, "{failures} of the checks failed");
    Ok(())
}
