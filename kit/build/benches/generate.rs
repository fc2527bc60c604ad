//! How long 500 routes take to generate. Run it unoptimised, as a build script is.

use std::{error::Error, fs, time::Instant};

use kit_build::{Linking, generate};

const PAGE: &str = r#"
    use kit::prelude::*;

    #[load]
    async fn load(db: &Db, id: u32) -> Result<Note> {
        Ok(notes::get(db, id).await?)
    }

    #[action]
    async fn save(db: &Db, id: u32, form: NoteForm) -> Result {
        Ok(notes::save(db, id, form).await?)
    }

    pub fn view(data: Data<Note>) -> impl IntoView {
        view! {
            <h1>{move || data.get().title.clone()}</h1>
            <Form action=SAVE><Input name="title" /><button>"Save"</button></Form>
        }
    }
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let root = tempfile::tempdir()?;
    for index in 0..500 {
        let folder = root.path().join(format!("(area-{})/section-{index}/[id]", index % 10));
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("+page.rs"), PAGE)?;
    }
    let mut times = Vec::new();
    for _ in 0..5 {
        let began = Instant::now();
        generate(root.path(), Linking::Split)?;
        times.push(began.elapsed());
    }
    times.sort();
    println!("500 routes: median {:.0?}, from {:.0?} to {:.0?}", times[2], times[0], times[4]);
    Ok(())
}
