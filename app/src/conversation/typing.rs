use std::time::Duration;

use js_sys::Date;
use model::{ConversationId, UserId};

use crate::{live::Live, prelude::*};

/// A writer says so this often, and is believed for twice as long.
const INTERVAL: Duration = Duration::from_millis(2500);

#[derive(Clone, PartialEq, Deserialize)]
struct Typist {
    conversation: ConversationId,
    user: UserId,
    name: String,
    #[serde(skip)]
    heard_at: f64,
}

/// Who is writing in the open conversation.
#[derive(Clone, Copy, Default)]
pub struct Typists {
    others: RwSignal<Vec<Typist>>,
    said_at: StoredValue<f64>,
}

impl Typists {
    pub fn say(self, live: Live, conversation: ConversationId) {
        if Date::now() - self.said_at.get_value() > INTERVAL.as_millis() as f64 {
            self.said_at.set_value(Date::now());
            live.send(&format!(r#"{{"type":"typing","conversation":"{conversation}"}}"#));
        }
    }

    pub fn hear(self, conversation: ConversationId, frame: &str) {
        let Some(typist) = serde_json::from_str::<Typist>(frame)
            .ok()
            .filter(|typist| typist.conversation == conversation)
        else {
            return;
        };
        let typist = Typist { heard_at: Date::now(), ..typist };
        self.stop(typist.user);
        self.others.write().push(typist.clone());
        set_timeout(
            move || _ = self.others.try_update(|others| others.retain(|other| *other != typist)),
            INTERVAL * 2,
        );
    }

    pub fn stop(self, user: UserId) {
        self.others.update(|others| others.retain(|other| other.user != user));
    }

    pub fn label(self) -> String {
        match &self.others.read()[..] {
            [] => String::new(),
            [only] => t!("{name} is typing…", name = model::accounts::shown_name(&only.name)),
            _ => t!("Several people are typing…").to_owned(),
        }
    }
}
