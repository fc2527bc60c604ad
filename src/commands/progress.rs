use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Runs `work` under a bar on standard error, if that is a terminal.
pub async fn with_bar<T>(
    label: &'static str,
    progress: &server::Progress,
    work: impl Future<Output = T>,
) -> T {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}");
    let bar = ProgressBar::new(100).with_message(label).with_finish(ProgressFinish::AndClear);
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let (mut work, mut ticks) =
        (std::pin::pin!(work), tokio::time::interval(Duration::from_millis(100)));
    loop {
        tokio::select! {
            outcome = &mut work => return outcome,
            _ = ticks.tick() => bar.set_position(progress.percent().unsigned_abs().into()),
        }
    }
}
