use crate::prelude::*;

#[derive(Clone, Copy)]
pub enum Shape {
    Back,
    Box,
    Chat,
    Clip,
    Close,
    Download,
    Filter,
    Menu,
    More,
    Search,
    Send,
    Spark,
    Tick,
}

#[component]
pub fn Icon(shape: Shape) -> impl IntoView {
    let path = match shape {
        Shape::Back => "M14 6l-6 6 6 6",
        Shape::Box => "M4 8l8-4 8 4v8l-8 4-8-4zM4 8l8 4 8-4M12 12v8",
        Shape::Chat => {
            "M6 5h12a2 2 0 012 2v7a2 2 0 01-2 2h-7l-4 4v-4H6a2 2 0 01-2-2V7a2 2 0 012-2z"
        }
        Shape::Clip => {
            "M19 11l-7 7a4.5 4.5 0 01-6.5-6.5l7-7a3 3 0 014.3 4.3l-7 7a1.5 1.5 0 01-2.1-2.1L14 7.5"
        }
        Shape::Close => "M6 6l12 12M18 6L6 18",
        Shape::Download => "M12 4v11M7 10l5 5 5-5M5 20h14",
        Shape::Filter => "M4 7h16M7 12h10M10 17h4",
        Shape::Menu => "M4 7h16M4 12h16M4 17h16",
        Shape::More => "M6 11.5v1M12 11.5v1M18 11.5v1",
        Shape::Search => "M10.5 4.5a6 6 0 100 12 6 6 0 000-12zM15 15l5 5",
        Shape::Send => "M12 19V5M6 11l6-6 6 6",
        Shape::Spark => "M12 3c1 6 3 8 9 9-6 1-8 3-9 9-1-6-3-8-9-9 6-1 8-3 9-9z",
        Shape::Tick => "M6 12.5l4 4 8-9",
    };
    view! { <svg class="icon" viewBox="0 0 24 24" width="20" height="20" aria-hidden="true"><path d=path></path></svg> }
}
