use model::{Paged, catalogue::Comment};

use super::{
    comments::{Commenter, Comments},
    presentation::{Presentation, Presented},
};
use crate::{live::Current, prelude::*, routes::layout::Viewer};

#[derive(Serialize, Deserialize)]
pub struct Shown {
    product: Presented,
    comments: Paged<Comment>,
    commenter: Commenter,
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
) -> Result<Current<Shown>> {
    use catalogue::comments;
    Current::load(event, catalogue::Shelf::Published, async {
        let product = match catalogue::get(db, actor, catalogue::Shelf::Published, &number).await {
            Err(server::Error::NotFound(_)) => {
                return event.moved_to(href!(
                    "/products-display/[number]",
                    catalogue::current_number(db, actor, catalogue::Shelf::Published, &number)
                        .await?
                ));
            }
            found => found?,
        };
        let commenter = match actor.user() {
            None => Commenter::SignedOut,
            Some(_) if !actor.may(Operation::Create, Resource::Comment) => Commenter::NotAllowed,
            Some(_) if !comments::is_verified(db, actor).await? => Commenter::Unverified,
            Some(_) => Commenter::Ready,
        };
        Ok(Shown {
            comments: comments::list(
                db,
                actor,
                &number,
                event.query("after").as_deref(),
                model::Limit::of(50),
            )
            .await?,
            product: super::present::present(db, actor, event.local()?, product).await?,
            commenter,
        })
    })
    .await
}

#[action]
async fn comment(
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: model::catalogue::CommentForm,
) -> Result {
    catalogue::comments::add(db, actor, &number, &form).await?;
    Ok(())
}

#[action]
async fn edit(db: &Db, actor: &Actor, form: FormData) -> Result {
    // The hour may have run out while they typed.
    keeping_form(
        catalogue::comments::edit(db, actor, form.parse::<PressedRow>()?.id, &form.parse()?).await,
    )
    .map(drop)
}

#[action]
async fn delete(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    catalogue::comments::delete(db, actor, form.id).await?;
    event.notify("The comment is deleted.");
    Ok(())
}

pub fn view(data: Data<Current<Shown>>, parent: Data<Viewer>) -> impl IntoView {
    Current::follow(data);
    let product = Memo::new(move |_| data.get().value.product.clone());
    let first = href!("/products-display/[number]", product.read_untracked().number);
    view! {
        <a class="back-link" href=href!("/products-display")><Icon shape=Shape::Back />"All products"</a>
        {move || view! { <Presentation product=product.get() may_edit=parent.map(|viewer| viewer.may_maintain) /> }}
        <Comments
            comments=Memo::new(move |_| data.get().value.comments.clone())
            commenter=Memo::new(move |_| data.get().value.commenter)
            first
        />
    }
}
