use model::{
    Limit,
    rules::{Permission, Permissions, Scope},
};
use server::{
    Actor, accounts, bus, chat,
    people::{self, Suspension},
    testing::{PASSWORD, TestDb, account, client},
};

use crate::{bus::next, conversation, id, log_in_form, message, refusal};

/// Someone who manages people and roles, but may not touch products.
pub async fn manager(db: &TestDb) -> Actor {
    let permissions = [
        Permission::Chat,
        Permission::Comment,
        Permission::ManagePeople,
        Permission::ManageRoles,
        Permission::ManageTokens,
    ];
    people::create_role(db, &Actor::System, "Manager", permissions.into_iter().collect())
        .await
        .unwrap();
    db.user("Mo", "manager").await
}

#[tokio::test]
async fn nobody_grants_what_they_lack_or_changes_their_own_role() {
    let db = TestDb::new().await;
    let (manager, viewer, editor) =
        (manager(&db).await, db.user("Vi", "viewer").await, db.user("Ed", "editor").await);
    let products: Permissions = [Permission::MaintainProducts].into_iter().collect();
    people::create_role(&db, &manager, "guest", Permissions::default()).await.unwrap();
    for attempt in [
        people::assign_role(&db, &manager, id(&viewer), "editor", false).await,
        people::assign_role(&db, &manager, id(&editor), "viewer", false).await,
        people::assign_role(&db, &manager, id(&manager), "viewer", false).await,
        people::suspend(&db, &manager, id(&editor), Suspension::Ban).await,
        people::invite(&db, &manager, "new@example.com", "admin").await.map(drop),
        people::add_service_account(&db, &manager, "Sync", "editor").await.map(drop),
        people::create_role(&db, &manager, "sneaky", products.clone()).await,
        people::update_role(&db, &manager, &"guest".parse().unwrap(), products).await,
        people::update_role(&db, &manager, &"manager".parse().unwrap(), Permissions::default())
            .await,
        people::update_role(&db, &manager, &"viewer".parse().unwrap(), Permissions::default())
            .await,
    ] {
        assert_eq!(refusal(attempt), 403);
    }
    people::assign_role(&db, &manager, id(&viewer), "guest", false).await.unwrap();
    assert_eq!(refusal(people::delete_role(&db, &manager, &"guest".parse().unwrap()).await), 409);
}

#[tokio::test]
async fn a_moderator_suspends_customers_only_and_sees_no_addresses() {
    let db = TestDb::new().await;
    let (support, colleague, viewer) = (
        db.user("Su", "support").await,
        db.user("Sam", "support").await,
        db.user("Vi", "viewer").await,
    );
    assert_eq!(
        refusal(people::suspend(&db, &support, id(&colleague), Suspension::Days(1)).await),
        403
    );
    people::suspend(&db, &support, id(&viewer), Suspension::Days(1)).await.unwrap();
    assert_eq!(people::member(&db, &support, id(&viewer)).await.unwrap().email, None);
    assert!(
        people::members(&db, &support, "example.com", None, Limit::default())
            .await
            .unwrap()
            .items
            .is_empty()
    );
}

#[tokio::test]
async fn two_admins_who_remove_each_other_at_once_leave_one() {
    // Whoever comes second has either lost their powers, or would remove the last admin.
    for (way, status) in [("role", 401), ("ban", 401), ("delete", 409), ("command line", 409)] {
        let db = TestDb::new().await;
        let (ada, bo) = (db.user("Ada", "admin").await, db.user("Bo", "admin").await);
        people::add_service_account(&db, &ada, "No person", "admin").await.unwrap();
        let remove = async |actor: &Actor, other: &Actor| match way {
            "role" => people::assign_role(&db, actor, id(other), "viewer", false).await,
            "ban" => people::suspend(&db, actor, id(other), Suspension::Ban).await,
            "command line" => {
                people::assign_role(&db, &Actor::System, id(other), "viewer", false).await
            }
            _ => accounts::delete_account(&db, actor, PASSWORD).await,
        };
        let (first, second) = tokio::join!(remove(&ada, &bo), remove(&bo, &ada));
        assert_ne!(first.is_ok(), second.is_ok(), "{way}");
        assert_eq!(refusal(first.and(second)), status, "{way}");
    }
}

#[tokio::test]
async fn a_new_role_a_changed_role_and_a_suspension_each_close_the_users_sockets() {
    let db = TestDb::new().await;
    bus::listen(&db).await.unwrap();
    let manager = manager(&db).await;
    let (promoted, suspended, bystander) = (
        db.user("Ada", "viewer").await,
        db.user("Bo", "viewer").await,
        db.user("Cy", "viewer").await,
    );
    let mut sockets = Vec::new();
    for actor in [&bystander, &promoted, &suspended, &manager] {
        sockets.push(chat::subscribe(&db, actor).await.unwrap().1);
    }
    people::assign_role(&db, &Actor::System, id(&promoted), "editor", false).await.unwrap();
    people::suspend(&db, &Actor::System, id(&suspended), Suspension::Days(1)).await.unwrap();
    people::update_role(&db, &Actor::System, &"manager".parse().unwrap(), Permissions::default())
        .await
        .unwrap();
    for (socket, actor) in sockets[1..].iter_mut().zip([&promoted, &suspended, &manager]) {
        assert_eq!(next(socket).await, None);
        assert_eq!(refusal(chat::subscribe(&db, actor).await.map(drop)), 401);
    }
    chat::send(
        &db,
        &bystander,
        conversation(&db, &bystander, &promoted).await,
        &message("still here"),
    )
    .await
    .unwrap();
    assert!(next(&mut sockets[0]).await.is_some());
}

#[tokio::test]
async fn a_suspension_stops_logins_and_tokens_until_it_runs_out() {
    let db = TestDb::new().await;
    let ada = db.user("Ada", "viewer").await;
    let token = crate::tokens::create(&db, &ada, &ada, Scope::ReadChat).await.unwrap();
    let log_in = async || {
        accounts::log_in(&db, &db.session(), &client(), &log_in_form("ada@example.com", PASSWORD))
            .await
    };
    people::suspend(&db, &Actor::System, id(&ada), Suspension::Days(7)).await.unwrap();
    assert_eq!(
        (refusal(log_in().await), refusal(accounts::token_actor(&db, &token, &client()).await)),
        (403, 401)
    );
    db.database.execute("update users set suspended_until = now()").await;
    log_in().await.unwrap();
    accounts::token_actor(&db, &token, &client()).await.unwrap();
}

#[tokio::test]
async fn a_dismissed_admins_invitations_are_withdrawn() {
    let db = TestDb::new().await;
    let (owner, dismissed) = (db.user("Ada", "admin").await, db.user("Bo", "admin").await);
    people::invite(&db, &dismissed, "back-door@example.com", "admin").await.unwrap();
    assert_eq!(people::invitations(&db, &owner).await.unwrap().len(), 1);
    people::assign_role(&db, &owner, id(&dismissed), "viewer", false).await.unwrap();
    assert!(people::invitations(&db, &owner).await.unwrap().is_empty());
    // A request that began before the dismissal, and arrived slowly.
    assert_eq!(
        refusal(people::invite(&db, &dismissed, "back-door@example.com", "admin").await),
        401
    );
}

#[tokio::test]
async fn a_deleted_users_conversation_stays_with_the_other_side_and_their_address_is_free() {
    let db = TestDb::new().await;
    let (ada, bo) = (db.user("Ada", "editor").await, db.user("Bo", "viewer").await);
    let id = conversation(&db, &ada, &bo).await;
    chat::send(&db, &ada, id, &message("Goodbye")).await.unwrap();
    accounts::delete_account(&db, &ada, PASSWORD).await.unwrap();
    let kept = chat::conversation(&db, &bo, id).await.unwrap();
    let with = kept.with.unwrap();
    assert_eq!(
        (&*with.name, with.staff, &*kept.last_message.unwrap().body),
        ("Deleted user", false, "Goodbye")
    );
    assert!(
        chat::find_people(&db, &bo, "e", None, Limit::default()).await.unwrap().items.is_empty()
    );
    let newcomer = accounts::sign_up(&db, &db.session(), &client(), account("Ada")).await.unwrap();
    assert_eq!(refusal(chat::conversation(&db, &db.signed_in(&newcomer).await, id).await), 404);
}

#[tokio::test]
async fn the_permissions_table_in_the_docs_is_the_one_in_force() {
    let db = TestDb::new().await;
    let roles = people::roles(&db, &Actor::System).await.unwrap();
    let row = |label: &str, cell: &dyn Fn(&model::people::Role) -> &str| {
        format!("| {label} | {} |\n", roles.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    let mut table = row("permission", &|role| &role.name) + &row("---", &|_| "---");
    for &permission in Permission::ALL {
        table += &row(permission.description(), &|role| {
            if role.permissions.has(permission) { "yes" } else { "–" }
        });
    }
    assert!(
        include_str!("../../../docs/security.md").contains(&format!("\n\n{table}\n")),
        "it should read:\n{table}"
    );
}

#[tokio::test]
async fn a_promotion_leaves_invitations_alone() {
    let db = TestDb::new().await;
    let manager = manager(&db).await;
    people::invite(&db, &manager, "hire@example.com", "viewer").await.unwrap();
    people::assign_role(&db, &Actor::System, id(&manager), "admin", false).await.unwrap();
    assert_eq!(people::invitations(&db, &Actor::System).await.unwrap().len(), 1);
}

#[tokio::test]
async fn an_unconfirmed_account_becomes_staff_only_if_someone_vouches_for_it() {
    let db = TestDb::new().await;
    let admin = db.user("Root", "admin").await;
    let unconfirmed =
        accounts::sign_up(&db, &db.session(), &client(), account("Hire")).await.unwrap().id;
    assert_eq!(refusal(people::assign_role(&db, &admin, unconfirmed, "editor", false).await), 422);
    assert_eq!(people::member(&db, &admin, unconfirmed).await.unwrap().role, "viewer");
    people::assign_role(&db, &admin, unconfirmed, "editor", true).await.unwrap();
}
