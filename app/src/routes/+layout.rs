use kit::{NavigationProgress, Personal};
use locale::Language;
use model::{UserId, inbox::Counts, languages::Languages};

use super::{
    category_menu::MenuEntry,
    footer::{Footer, Imprint},
    header::Header,
    launcher::Launcher,
    trade_bar::TradeBar,
};
use crate::{live::Live, prelude::*};

/// Who is looking, and at whose site, for every page.
#[derive(Clone, Serialize, Deserialize)]
pub struct Viewer {
    pub user: Option<(Personal<UserId>, Personal<String>)>,
    pub may_chat: bool,
    pub may_maintain: bool,
    /// Where their part of the maintenance pages begins.
    pub workshop: Option<String>,
    pub may_administer: bool,
    /// `None` while no message is.
    pub unread: Option<Personal<i64>>,
    /// For those who answer them.
    pub questions: Option<Counts>,
    pub takes_questions: bool,
    pub has_quote_list: bool,
    /// They would see prices if they logged in.
    pub could_see_prices: bool,
    pub trade: Trade,
    pub languages: Languages,
    /// The page's language, and whether its address names it.
    speaking: (Language, bool),
    pub menu: Vec<MenuEntry>,
    pub imprint: Imprint,
    pub company: String,
    /// Its URL, or none for the standard mark.
    pub logo: Option<String>,
    pub logo_width: i64,
    /// The URL of the stylesheet for the company's colour.
    accent: Option<String>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, unread: &accounts::Unread) -> Result<Viewer> {
    let brand = server::brand::get(db, actor).await?;
    let policy = catalogue::policy(db, actor).await?;
    let sections = catalogue::sections::all(db, actor).await?;
    let site = server::site::get(db, actor).await?;
    let languages = server::languages::get(db, actor).await?.languages.clone();
    // So that it is loaded again when this changes.
    event.query(crate::language::PARAMETER);
    event.depends(crate::live::SESSION);
    event.depends(crate::live::INBOX);
    let may_chat = actor.may(Operation::List, Resource::Conversation);
    let may_answer = actor.may(Operation::List, Resource::Inbox);
    Ok(Viewer {
        user: actor.user().map(|user| (Personal::new(user.id), Personal::new(user.name.clone()))),
        may_chat,
        may_maintain: actor.may(Operation::List, Resource::Product),
        workshop: crate::areas::open_to(actor, super::staff::parts::all())
            .next()
            .map(|(href, _)| href.into()),
        may_administer: super::settings::admin::parts::first(actor).is_ok(),
        unread: shown_count(unread.0),
        questions: if may_answer { Some(Box::pin(inbox::counts(db, actor)).await?) } else { None },
        takes_questions: brand.takes_questions,
        has_quote_list: inbox::quote_list::is_offered(db, actor).await?,
        could_see_prices: policy.prices == model::catalogue::PriceVisibility::SignedIn
            && (actor.user().is_none()
                || matches!(actor.preview(), Some(server::rules::Preview::Visitor))),
        trade: Trade::of(db, actor).await?,
        languages,
        speaking: speaking(),
        menu: MenuEntry::all(&sections),
        imprint: Imprint::of(&site, &*server::languages::texts(db).await?),
        company: brand.name.clone(),
        logo: brand.logo.map(|logo| href!("/logo/[id=uuid]", logo.id).into()),
        logo_width: brand.logo.map_or(0, |logo| {
            super::header::LOGO_HEIGHT * i64::from(logo.width) / i64::from(logo.height)
        }),
        accent: brand.accent.map(|accent| href!("/brand.css").query("accent", accent).into()),
    })
}

impl Viewer {
    pub fn unread_count(&self) -> i64 {
        self.unread.as_ref().map_or(0, |count| *count.get())
    }

    pub fn with_unread(&self, count: i64) -> Self {
        Self { unread: shown_count(count), ..self.clone() }
    }
}

fn shown_count(unread: i64) -> Option<Personal<i64>> {
    (unread > 0).then(|| Personal::new(unread))
}

fn speaking() -> (Language, bool) {
    (locale::language(), locale::language_in_url().is_some())
}

pub fn view(data: Data<Viewer>, children: Children) -> impl IntoView {
    let page = page();
    let chatting = data
        .map(|viewer| viewer.user.as_ref().filter(|_| viewer.may_chat).map(|(id, _)| *id.get()));
    Live::provide(Memo::new(move |_| chatting.get()), data.map(|viewer| viewer.unread.clone()));
    provide_context(CompanyName(data.map(|viewer| viewer.company.clone())));
    provide_context(data.map(|viewer| viewer.trade.clone()));
    provide_context(Offered(data.map(|viewer| viewer.languages.clone())));
    // What is on the page has been said already, so another language takes a new document. Someone who is typing keeps
    // theirs until they move on.
    Effect::new(move || {
        let is_typing = || {
            document()
                .query_selector("input:focus, textarea:focus")
                .is_ok_and(|field| field.is_some())
        };
        page.url();
        if data.get().speaking != speaking() && !is_typing() {
            _ = window().location().reload();
        }
    });
    let dock = Dock::provide();
    let outdated = move || {
        page.is_outdated().then(|| view! {
            <p class="callout outdated" role="alert">
                {t!("This site has been updated, and this page no longer keeps up.")} " "
                <button class="button" on:click=|_| _ = window().location().reload()>{t!("Reload")}</button>
            </p>
        })
    };
    // These fill the window, and have searches of their own.
    let is_shop = Memo::new(move |_| {
        !["/chat", "/inbox"].iter().any(|start| page.route().starts_with(start))
    });
    view! {
        <link rel=move || data.get().accent.as_ref().map(|_| "stylesheet") href=move || data.get().accent.clone() />
        <NavigationProgress />
        <a class="skip-link button" href="#content">{t!("Skip to the content")}</a>
        <Header viewer=data is_shop />
        <TradeBar is_shop />
        <div class="notice" role="status">{move || page.notice().map(|notice| view! { <p>{notice}</p> })}</div>
        {outdated}
        <main id="content">{children()}</main>
        {move || is_shop.get().then(|| view! { <Footer viewer=data /> })}
        <Launcher dock viewer=data />
    }
}
