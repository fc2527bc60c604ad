use model::chat::Attachment;

use crate::prelude::*;

#[component]
pub fn AttachmentLink(attachment: Attachment) -> impl IntoView {
    let Attachment { id, name, size, width, height } = attachment;
    let url = href!("/api/v1/attachments/[id]", id);
    if width.is_some() {
        let (opened, whole) = (url.clone(), href!("/api/v1/attachments/[id]/whole", id));
        return view! {
            <a class="attached-picture" class:tall={height > width.map(|width| width * 2)} href=opened rel="external"><img loading="lazy" src=url width=width height=height alt=name.clone() /></a>
            <a class="inset" href=whole download>
                <Icon shape=Shape::Clip /><span class="visually-hidden">{t!("Download")} " "</span><bdi>{name}</bdi>
            </a>
        }
        .into_any();
    }
    let size = model::file_size(size);
    view! { <a class="inset" href=url download><Icon shape=Shape::Clip /><bdi>{name}</bdi><span class="size">{size}</span></a> }.into_any()
}
