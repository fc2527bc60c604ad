use locale::Language;
use model::{Paged, languages::Untranslated};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Remaining {
    language: Language,
    products: Paged<Untranslated>,
    summary: String,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Remaining> {
    use server::translating::{MOST_COUNTED, untranslated_products};

    let (language, after) =
        (super::layout::target(event).await?, event.query("after").unwrap_or_default());
    let (products, count) =
        untranslated_products(db, actor, language, &after, model::Limit::of(50)).await?;
    let summary = match count {
        0 => t!("Every product is translated.").to_owned(),
        MOST_COUNTED => {
            t!("At least {count} products lack a translation.", count = locale::number(count))
        }
        _ => plural!(
            locale::number(count),
            "{count} product lacks a translation.",
            "{count} products lack a translation."
        ),
    };
    Ok(Remaining { language, products, summary })
}

pub fn view(data: Data<Remaining>) -> impl IntoView {
    let row = move |Untranslated { number, name, has_name }| {
        let href = href!("/products-maintenance/[number]/translations", number)
            .query("language", data.get_untracked().language);
        view! {
            <tr>
                <td class="product-number">{number}</td>
                <td><a dir="auto" href=href>{name}</a></td>
                <td>{if has_name { t!("Only its details") } else { t!("Its name") }}</td>
            </tr>
        }
    };
    let table = move || {
        let Remaining { language, products, .. } = &*data.get();
        (!products.items.is_empty()).then(|| view! {
            <div class="table-frame">
                <table>
                    <thead><tr><th scope="col">{t!("Number")}</th><th scope="col">{t!("Name")}</th><th scope="col">{t!("What is missing")}</th></tr></thead>
                    <tbody>{products.items.iter().cloned().map(row).collect_view()}</tbody>
                </table>
            </div>
        })
        .map(|table| (table, view! { <Pager first=href!("/products-translations").query("language", language) next=products.next.clone() /> }))
    };
    let column = move || view! { <code>{format!("name:{}", data.get().language)}</code> };
    view! {
        <p>{move || data.get().summary.clone()}</p>
        <p class="muted">{rich!("To translate many at once, export the products, fill in the columns such as {column}, and import the file.")}</p>
        {table}
    }
}
