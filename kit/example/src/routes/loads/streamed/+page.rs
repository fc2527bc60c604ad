use kit::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Article {
    comments: Streamed<String>,
    rating: Streamed<String>,
}

#[load]
fn load(event: &Event, gates: &crate::backend::Gates) -> Result<Article> {
    let (gates, gate) = (gates.clone(), event.query("wait").unwrap_or_default());
    let comments = event.stream(async move {
        gates.pass(&gate).await;
        Ok("</template><b>\"Très\" bien\n🪄".to_owned())
    });
    Ok(Article { comments, rating: event.stream(async { error(404, "No rating.") }) })
}

pub fn view(data: Data<Article>) -> impl IntoView {
    let text = |streamed: &Streamed<String>| match streamed.get() {
        None => "Loading".to_owned(),
        Some(value) => value.unwrap_or_else(|error| error.message),
    };
    view! {
        <h1>"Article"</h1>
        <p id="comments">{move || text(&data.get().comments)}</p>
        <p id="rating">{move || text(&data.get().rating)}</p>
    }
}
