use model::{
    Paged,
    catalogue::{Card, Comment, PublicAnswer},
};

use super::{
    comments::{Commenter, Comments},
    presentation::{Presentation, Presented},
    questions::{Answers, Asking},
};
use crate::{prelude::*, routes::layout::Viewer};

#[derive(Serialize, Deserialize)]
pub struct Shown {
    product: Presented,
    trail: Vec<Crumb>,
    related: Vec<Card>,
    answers: Vec<PublicAnswer>,
    comments: Paged<Comment>,
    commenter: Commenter,
}

#[kit::live]
fn changes(db: &Db, actor: &Actor) -> Result<Changes> {
    Ok(catalogue::revisions(db, actor, catalogue::Shelf::Published)?.into())
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
) -> Result<Shown> {
    let shelf = catalogue::Shelf::Published;
    let exhibit = match catalogue::exhibit(db, actor, &number).await {
        Err(server::Error::NotFound(_)) => {
            return event.moved_to(href!(
                "/products-display/[number]",
                catalogue::current_number(db, actor, shelf, &number).await?
            ));
        }
        found => found?,
    };
    let commenter = match actor.user() {
        None => Commenter::SignedOut,
        Some(_) if !actor.may(Operation::Create, Resource::Comment) => Commenter::NotAllowed,
        Some(_) if !actor.is_verified() => Commenter::Unverified,
        Some(_) => Commenter::Ready,
    };
    let mut comments = Paged { items: Vec::new(), next: None };
    if exhibit.has_comments {
        comments = catalogue::comments::list(
            db,
            actor,
            &number,
            event.query("after").as_deref(),
            model::Limit::of(50),
        )
        .await?;
    }
    let category = exhibit.product.category.as_deref().unwrap_or_default();
    let trail = crate::metadata::trail_to(category, &catalogue::sections::all(db, actor).await?);
    Ok(Shown {
        product: super::present::present(event.local()?, &exhibit, &trail),
        trail,
        related: exhibit.related.clone(),
        answers: exhibit.answers.clone(),
        comments,
        commenter,
    })
}

#[action]
async fn ask(event: &Event, number: String, form: model::inbox::AskForm) -> Result<String> {
    take_question(event, model::inbox::AskForm { product: Some(number), ..form }).await
}

#[action]
async fn remove_answer(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(catalogue::answers::remove(db, actor, form.id).await?)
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
    event.notify(t!("The comment is deleted."));
    Ok(())
}

pub fn view(data: kit::Live<Shown>, parent: Data<Viewer>) -> impl IntoView {
    let product = Memo::new(move |_| data.get().product.clone());
    let first = href!("/products-display/[number]", product.read_untracked().number);
    let related = Memo::new(move |_| data.get().related.clone());
    let has_related = Memo::new(move |_| !related.read().is_empty());
    view! {
        {move || view! { <Breadcrumbs trail=data.get().trail.clone() /> }}
        <article class="product">
            {move || view! { <Presentation product=product.get() viewer=parent /> }}
            <Asking viewer=parent />
        </article>
        <Answers answers=Memo::new(move |_| data.get().answers.clone()) viewer=parent />
        {move || has_related.get().then(|| view! {
            <section class="related stack" aria-labelledby="related">
                <h2 id="related">{t!("Related products")}</h2>
                <ProductGrid products=related is_far_down=true />
            </section>
        })}
        <Comments
            comments=Memo::new(move |_| data.get().comments.clone())
            commenter=Memo::new(move |_| data.get().commenter)
            first
        />
    }
}
