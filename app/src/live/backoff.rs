use std::time::Duration;

const FIRST: Duration = Duration::from_millis(600);
const SLOWEST: Duration = Duration::from_secs(10);

/// Waits longer after each failure.
#[derive(Default)]
pub struct Backoff {
    pub failures: u32,
}

impl Backoff {
    /// With jitter, so that a restart does not bring every client back at once.
    pub async fn wait(&mut self) {
        let longest = SLOWEST.min(FIRST * (1 << self.failures.min(8)));
        self.failures += 1;
        crate::tasks::sleep(longest.mul_f64(0.5 + js_sys::Math::random() / 2.0)).await;
    }
}
