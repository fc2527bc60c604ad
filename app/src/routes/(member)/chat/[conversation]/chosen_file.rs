//! The file that will go with the next message: chosen, pasted or dropped, and still there after leaving the page.

use leptos::{ev, html::Input, task::spawn_local};
use web_sys::{DataTransfer, File};

use super::thread::Thread;
use crate::prelude::*;

#[derive(Clone, Copy)]
pub struct ChosenFile {
    thread: Thread,
    pub input: NodeRef<Input>,
    pub name: RwSignal<Option<String>>,
    /// What became of a file that is not attached.
    pub remark: RwSignal<Option<String>>,
}

impl ChosenFile {
    pub fn follow(thread: Thread) -> Self {
        let chosen = Self {
            thread,
            input: NodeRef::new(),
            name: RwSignal::default(),
            remark: RwSignal::default(),
        };
        Effect::new(move || {
            let listeners = [
                window_event_listener(ev::dragover, |drag| {
                    if drag.data_transfer().is_some_and(|dragged| has(&dragged, "Files")) {
                        drag.prevent_default();
                    }
                }),
                window_event_listener(ev::drop, move |drop| {
                    if drop.data_transfer().is_some_and(|dropped| chosen.take_from(&dropped)) {
                        drop.prevent_default();
                    }
                }),
                window_event_listener(ev::paste, move |paste| {
                    // Cells or paragraphs from an office program come with a picture of themselves.
                    let pasted = paste
                        .clipboard_data()
                        .filter(|data| !(has(data, "text/html") && has(data, "text/plain")));
                    if pasted.is_some_and(|pasted| chosen.take_from(&pasted)) {
                        paste.prevent_default();
                    }
                }),
            ];
            on_cleanup(|| listeners.into_iter().for_each(|listener| listener.remove()));
            spawn_local(chosen.bring_back());
        });
        chosen
    }

    /// Call it when the field has changed.
    pub fn note(self) {
        let file = self.file();
        self.name.set(file.as_ref().map(File::name));
        self.remark.set(None);
        self.thread.outbox.store.keep_file(self.thread.id, file);
    }

    pub fn remove(self) {
        self.input.get_untracked().inspect(|input| input.set_value(""));
        self.note();
    }

    pub fn file(self) -> Option<File> {
        self.input.try_get_untracked()??.files()?.get(0)
    }

    fn take_from(self, offered: &DataTransfer) -> bool {
        let Some(files) = offered.files() else { return false };
        let is_taken = files.get(0).and_then(|first| self.put(&first)).is_some();
        if is_taken {
            self.note();
            self.remark.set(
                (files.length() > 1)
                    .then(|| t!("A message takes one file. Send the others after it.").to_owned()),
            );
        }
        is_taken
    }

    fn put(self, file: &File) -> Option<()> {
        let only = DataTransfer::new().ok()?;
        only.items().add_with_file(file).ok()?;
        self.input.try_get_untracked()??.set_files(only.files().as_ref());
        Some(())
    }

    async fn bring_back(self) {
        let kept = self.thread.outbox.store.file(self.thread.id).await;
        match kept {
            _ if self.name.is_disposed() => {}
            _ if self.file().is_some() => self.note(),
            Some(Ok(file)) => self.name.set(self.put(&file).map(|()| file.name())),
            Some(Err(name)) => {
                self.note();
                self.remark.set(Some(t!("This browser did not keep {name}. Attach it again.")));
            }
            None => {}
        }
    }
}

fn has(data: &DataTransfer, kind: &str) -> bool {
    data.types().includes(&kind.into(), 0)
}
