//! Who is in an organisation, and who may change that.

use model::{
    Limit, OrganisationId,
    organisations::{InvitationForm, MembershipForm, OrganisationForm, OrganisationMember},
};
use serde_json::json;
use server::{
    Actor::{self, System},
    Db, access, accounts,
    catalogue::{self, Shelf},
    organisations::{self, invitations, members, own},
    rules::{Operation, Resource},
    testing::{PASSWORD, TestDb},
};

use crate::{
    catalogue::{add, change, numbers},
    field_error, id, refusal,
};

pub async fn found(db: &Db, name: &str) -> OrganisationId {
    organisations::create(db, &System, &OrganisationForm { name: name.to_owned() })
        .await
        .unwrap()
        .id
}

/// `place` is a role, a status, or both with a space between.
pub async fn put(
    db: &Db,
    by: &Actor,
    organisation: OrganisationId,
    who: &Actor,
    place: &str,
) -> server::Result<OrganisationMember> {
    let is_status = |word: &&str| ["active", "suspended"].contains(word);
    let form = MembershipForm {
        role: place.split(' ').find(|word| !is_status(word)).map(str::to_owned),
        status: place.split(' ').find(is_status).map(str::to_owned),
    };
    members::set(db, by, organisation, id(who), &form).await
}

/// As their next request finds them.
pub async fn afresh(db: &TestDb, actor: &Actor) -> Actor {
    db.signed_in_as(id(actor)).await
}

pub async fn member(db: &TestDb, organisation: OrganisationId, name: &str, role: &str) -> Actor {
    let actor = db.user(name, "viewer").await;
    put(db, &System, organisation, &actor, role).await.unwrap();
    afresh(db, &actor).await
}

fn invitation(email: &str, role: &str) -> InvitationForm {
    InvitationForm { email: email.to_owned(), role: Some(role.to_owned()) }
}

#[tokio::test]
async fn nobody_reaches_above_their_role_or_into_another_organisation() {
    let db = TestDb::new().await;
    let (acme, rival) = (found(&db, "Acme").await, found(&db, "Rival").await);
    let (owner, admin) =
        (member(&db, acme, "Olga", "owner").await, member(&db, acme, "Adam", "admin").await);
    let (plain, other) =
        (member(&db, acme, "Mia", "member").await, member(&db, rival, "Rob", "owner").await);

    for (by, who, place, status) in [
        (&plain, &plain, "admin", 403),
        (&plain, &admin, "suspended", 403),
        (&admin, &admin, "owner", 403),
        (&admin, &plain, "owner", 403),
        (&admin, &owner, "member", 403),
        (&admin, &owner, "suspended", 403),
        (&other, &other, "member", 404),
        (&other, &plain, "suspended", 404),
        (&owner, &plain, "boss", 422),
    ] {
        assert_eq!(refusal(put(&db, by, acme, who, place).await), status, "{place}");
    }
    assert_eq!(refusal(members::remove(&db, &admin, acme, id(&owner)).await), 403);
    assert_eq!(refusal(members::remove(&db, &other, acme, id(&plain)).await), 404);
    assert_eq!(
        refusal(
            invitations::invite(&db, &admin, acme, &invitation("x@example.com", "owner")).await
        ),
        403
    );
    assert_eq!(refusal(organisations::delete(&db, &owner, acme).await), 403);

    put(&db, &owner, acme, &admin, "suspended").await.unwrap();
    assert_eq!(refusal(put(&db, &admin, acme, &admin, "active").await), 404);
    let listed = members::list(&db, &plain, acme, None, Limit::default()).await.unwrap().items;
    assert!(listed.len() == 3 && listed.iter().all(|member| member.email.is_none()));

    let staff = db.user("Sam", "admin").await;
    put(&db, &owner, acme, &staff, "member").await.unwrap();
    assert_eq!(refusal(put(&db, &staff, acme, &staff, "owner").await), 403);
    let twin = OrganisationForm { name: " ACME ".to_owned() };
    assert!(
        field_error(organisations::create(&db, &staff, &twin).await, "name").contains("already")
    );
}

#[tokio::test]
async fn the_last_owner_stays_even_when_two_leave_at_once() {
    let db = TestDb::new().await;
    let acme = found(&db, "Acme").await;
    let (first, second) =
        (member(&db, acme, "Olga", "owner").await, member(&db, acme, "Otto", "owner").await);
    member(&db, acme, "Mia", "member").await;
    let left = tokio::join!(
        members::remove(&db, &first, acme, id(&first)),
        members::remove(&db, &second, acme, id(&second))
    );
    let last = match left {
        (Ok(()), Err(_)) => second,
        (Err(_), Ok(())) => first,
        both => panic!("{both:?}"),
    };
    assert_eq!(refusal(put(&db, &last, acme, &last, "admin").await), 409);
    assert_eq!(refusal(put(&db, &last, acme, &last, "suspended").await), 409);
    assert_eq!(refusal(accounts::delete_account(&db, &last, PASSWORD).await), 409);
    put(&db, &System, acme, &last, "suspended").await.unwrap();
    accounts::delete_account(&db, &last, PASSWORD).await.unwrap();
    assert_eq!(
        members::list(&db, &System, acme, None, Limit::default()).await.unwrap().items.len(),
        1
    );
}

#[tokio::test]
async fn an_invitation_is_for_a_confirmed_address_and_goes_with_whoever_sent_it() {
    let db = TestDb::new().await;
    let acme = found(&db, "Acme").await;
    let (owner, admin) =
        (member(&db, acme, "Olga", "owner").await, member(&db, acme, "Adam", "admin").await);
    let (ida, eve) = (db.user("Ida", "viewer").await, db.user("Eve", "viewer").await);
    let sent = invitations::invite(&db, &owner, acme, &invitation("IDA@example.com", "admin"))
        .await
        .unwrap();
    assert_eq!(refusal(invitations::accept(&db, &eve, sent.id).await), 404);
    db.database.execute("update users set email_verified_at = null where name = 'Ida'").await;
    assert_eq!(refusal(invitations::accept(&db, &ida, sent.id).await), 404);
    db.database.execute("update users set email_verified_at = now()").await;
    invitations::accept(&db, &ida, sent.id).await.unwrap();
    assert_eq!(own::list(&db, &ida).await.unwrap()[0].role.as_str(), "admin");

    // A suspended member cannot invite themselves back, or bring a friend.
    let back = invitations::invite(&db, &admin, acme, &invitation("adam@example.com", "admin"))
        .await
        .unwrap();
    let friend = invitations::invite(&db, &admin, acme, &invitation("eve@example.com", "admin"))
        .await
        .unwrap();
    put(&db, &owner, acme, &admin, "suspended").await.unwrap();
    members::remove(&db, &admin, acme, id(&admin)).await.unwrap();
    assert_eq!(refusal(invitations::accept(&db, &admin, back.id).await), 404);
    assert_eq!(refusal(invitations::accept(&db, &eve, friend.id).await), 404);
}

#[tokio::test]
async fn nothing_but_saying_so_makes_a_limited_product_public() {
    let db = TestDb::new().await;
    let acme = found(&db, "Acme").await;
    let (mia, number) = (member(&db, acme, "Mia", "member").await, "1".parse().unwrap());
    add(&db, json!({"number": "1", "name": "Lamp"})).await;
    change(&db, "1", json!({"organisations": [acme]})).await.unwrap();
    assert_eq!(numbers(&db, &mia, "").await, ["1"]);
    assert!(
        field_error(
            change(&db, "1", json!({"organisations": [uuid::Uuid::max()]})).await,
            "organisations"
        )
        .contains("no organisation")
    );

    catalogue::revert(&db, &System, &number, 1).await.unwrap();
    assert_eq!(refusal(organisations::range::remove(&db, &System, &number, acme).await), 409);
    organisations::delete(&db, &System, acme).await.unwrap();
    change(&db, "1", json!({"name": "Brass lamp", "organisations": [acme]})).await.unwrap();
    for actor in [Actor::Visitor, afresh(&db, &mia).await] {
        assert_eq!(numbers(&db, &actor, "").await, [""; 0]);
    }
    let history =
        catalogue::history(&db, &System, &number, None, Limit::default()).await.unwrap().items;
    assert_eq!(history[1].differences[0].after, "a deleted organisation");
    change(&db, "1", json!({"organisations": []})).await.unwrap();
    assert_eq!(numbers(&db, &Actor::Visitor, "").await, ["1"]);
}

#[tokio::test]
async fn a_word_that_only_a_limited_product_has_changes_nobody_else_s_search() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1", "name": "Walnut shelf"})).await;
    let before = numbers(&db, &Actor::Visitor, "walnet shelf").await;
    add(&db, json!({"number": "2", "name": "Walnet bracket", "organisations": [found(&db, "Acme").await]})).await;
    assert_eq!(before, ["1"]);
    assert_eq!(numbers(&db, &Actor::Visitor, "walnet shelf").await, before);
    assert_eq!(numbers(&db, &Actor::Visitor, "brackit").await, [""; 0]);
}

#[tokio::test]
async fn visitors_hear_nothing_of_a_limited_product() {
    let db = TestDb::new().await;
    let acme = found(&db, "Acme").await;
    let mia = member(&db, acme, "Mia", "member").await;
    let heard = || {
        [&Actor::Visitor, &mia]
            .map(|actor| catalogue::revision(&db, actor, Shelf::Published).unwrap())
    };
    let before = heard();
    add(&db, json!({"number": "1", "name": "Lamp", "organisations": [acme]})).await;
    change(&db, "1", json!({"price": "5"})).await.unwrap();
    add(&db, json!({"number": "2", "name": "Large", "variant_of": "1"})).await;
    assert_eq!(heard(), [before[0], before[1] + 3]);
}

#[tokio::test]
async fn staff_view_the_shop_as_others_and_stay_themselves() {
    let db = TestDb::new().await;
    let (acme, rival) = (found(&db, "Acme").await, found(&db, "Rival").await);
    for (number, organisations) in [("1", json!([])), ("2", json!([acme])), ("3", json!([rival]))] {
        add(&db, json!({"number": number, "name": "Lamp", "organisations": organisations})).await;
    }
    let (admin, session) = (db.user("Sam", "admin").await, db.session());
    accounts::log_in(
        &db,
        &session,
        &server::testing::client(),
        &crate::log_in_form("sam@example.com", PASSWORD),
    )
    .await
    .unwrap();
    let shown = async || {
        let actor = db.actor(&session).await;
        assert_eq!(id(&actor), id(&admin));
        let cards =
            catalogue::cards(&db, &actor, catalogue::Listing::default()).await.unwrap().page.items;
        String::from_iter(cards.into_iter().map(|card| card.number))
    };
    assert_eq!(shown().await, "123");
    organisations::view_as(&db, &db.actor(&session).await, Some(acme)).await.unwrap();
    assert_eq!(shown().await, "12");
    organisations::view_as(&db, &db.actor(&session).await, None).await.unwrap();
    assert_eq!(shown().await, "1");
    organisations::stop_viewing(&db, &db.actor(&session).await).await.unwrap();
    assert_eq!(shown().await, "123");
    assert_eq!(
        refusal(organisations::view_as(&db, &db.user("Ed", "editor").await, Some(acme)).await),
        403
    );
}

#[tokio::test]
async fn a_verdict_names_the_rule_that_gave_it() {
    let db = TestDb::new().await;
    let (acme, admin) = (found(&db, "Acme").await, db.user("Sam", "admin").await);
    add(&db, json!({"number": "1", "name": "Lamp", "price": "9", "organisations": [acme]})).await;
    add(&db, json!({"number": "2", "name": "Large", "variant_of": "1"})).await;
    let (mia, sue) =
        (member(&db, acme, "Mia", "member").await, member(&db, acme, "Sue", "suspended").await);
    let editor = db.user("Ed", "editor").await;
    for (who, number, allowed, reason) in [
        (&mia, "1", true, "active member of Acme. They see $9.00"),
        (&sue, "1", false, "suspended in Acme"),
        (
            &db.user("Val", "viewer").await,
            "2",
            false,
            "a variant of 1, which is limited to one organisation, and they are no member",
        ),
        (&editor, "1", true, "the role editor has “Create, edit and delete products”"),
    ] {
        let verdict =
            access::of_product(&db, &admin, id(who), &number.parse().unwrap()).await.unwrap();
        assert!(
            verdict.allowed == allowed && verdict.reasons.join(" ").contains(reason),
            "{verdict:?}"
        );
    }
    let stand_in = access::stand_in(&db, &admin, id(&editor)).await.unwrap();
    let verdict = access::of_operation(&stand_in, Operation::List, Resource::AuditLog);
    assert_eq!(
        verdict.reasons,
        [
            "To list the audit log takes “Read and export the audit log”, which the role editor lacks."
        ]
    );
    assert_eq!(refusal(catalogue::delete(&db, &stand_in, &"1".parse().unwrap()).await), 401);
    assert_eq!(refusal(access::stand_in(&db, &editor, id(&mia)).await), 403);
}
