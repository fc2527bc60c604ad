use model::chat::Room;

use crate::prelude::*;

#[component]
pub fn RoomFields(#[prop(optional)] room: Option<Room>) -> impl IntoView {
    let is_public = room.as_ref().is_some_and(|room| room.public);
    view! {
        <FormMessage />
        <Field name="name" label=t!("Room name") value=room.map(|room| room.name) required=true />
        <Checkbox name="public" label=t!("Anyone can find it, join it and read all of it") checked=is_public />
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn read(form: &FormData) -> model::chat::RoomForm {
    model::chat::RoomForm {
        name: Some(form.text("name").to_owned()),
        public: Some(!form.text("public").is_empty()),
    }
}
