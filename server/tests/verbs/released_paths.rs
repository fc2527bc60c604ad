//! Every path that 0.1.0 made public. Wherever the code moves, this must go on compiling.
#![expect(unused_imports, reason = "that they resolve is the test")]

const _: () = {
    use server::{
        Actor, Client, Db, Error, LARGEST_PICTURE, PlainToken, Progress, Result, Stored, Vitals,
    };
};
const _: () = {
    use server::accounts::{
        Callback, LogIn, Provider, Purpose, SessionStore, Unread, address_to_confirm,
        begin_two_step, change_password, check_reset_link, check_setup_link, confirm_email,
        confirm_two_step, create_first_admin, delete_account, end_other_sessions, end_session,
        export_data, finish_log_in, log_in, log_out, me, picture, profile, remove_picture, rename,
        renew_recovery_codes, request_email_change, request_reset, resend_confirmation,
        reset_password, security, session_actor, session_viewer, sessions, set_picture, setup_link,
        sign_up, token_actor, turn_off_two_step,
    };
};
const _: () = {
    use server::audit::{entries, export_csv};
};
const _: () = {
    use server::backup::{Backup, Error, Manifest, restore, take};
};
const _: () = {
    use server::brand::{Accent, Brand, Logo, LogoFile, get, logo_file, set, set_logo};
};
const _: () = {
    use server::bus::{NatsServers, Subscription, disconnect_all, leave, listen, use_nats};
};
const _: () = {
    use server::cache::{Edition, Memo, Weight};
};
const _: () = {
    use server::catalogue::{
        BulkAction, BulkForm, Cards, Changes, Exhibit, Listing, Shelf, cards, cards_in_order,
        categories, change_many, contact, contacts, create, current_number, delete, exhibit, get,
        history, list, revert, revision, trace, update, watch,
    };
};
const _: () = {
    use server::catalogue::bin::{empty, list, purge, restore};
};
const _: () = {
    use server::catalogue::comments::{add, delete, edit, list};
};
const _: () = {
    use server::catalogue::export::{Format, export};
};
const _: () = {
    use server::catalogue::import::{
        LARGEST_FILE, MOST_ROWS, Progress, Upload, apply, check_size, discard, from_file, get,
        list, reconsider, request_undo, undo_now,
    };
};
const _: () = {
    use server::catalogue::markdown::{summary, to_html};
};
const _: () = {
    use server::catalogue::pictures::{File, PictureForm, add, file, remove, update};
};
const _: () = {
    use server::catalogue::sitemap::{Entry, page, page_breaks};
};
const _: () = {
    use server::chat::{
        Finding, Preferences, Revision, Window, answer, ask_about, conversation, delete_message,
        find_people, history, inbox, mark_read, message, open, pins, revise, search, send,
        send_from_page, set_preferences, subscribe, unread_count,
    };
};
const _: () = {
    use server::chat::attachments::{Download, LARGEST_ATTACHMENT, download, upload};
};
const _: () = {
    use server::chat::blocks::{block, list, unblock};
};
const _: () = {
    use server::chat::notify::email::{is_wanted, set_wanted, unsubscribe};
};
const _: () = {
    use server::chat::notify::push::{
        PushKeys, PushState, PushSubscription, state, subscribe, unsubscribe,
    };
};
const _: () = {
    use server::chat::reports::{close, list, report};
};
const _: () = {
    use server::chat::rooms::{
        create, join, join_with_key, list_public, members, remove_member, set_join_key, set_member,
        update,
    };
};
const _: () = {
    use server::db::{Config, Db, OpenError, PgConnectOptions, currency};
};
const _: () = {
    use server::db::private::{Error, PrivatePostgres};
};
const _: () = {
    use server::jobs::run;
};
const _: () = {
    use server::limits::admit_to_api;
};
const _: () = {
    use server::mail::{Backlog, LinkBuilder, Mailer, Page, Sender, Smtp, backlog, send_next};
};
const _: () = {
    use server::people::{
        Suspension, accept_invitation, add_service_account, add_user, assign_role, create_role,
        delete_role, delete_service_account, find_by_email, invitations, invite, invited_address,
        log_out_everywhere, member, members, reinstate, reset_two_step, roles, service_accounts,
        suspend, update_role, withdraw_invitation,
    };
};
const _: () = {
    use server::rules::{Actor, Credential, Identity, Operation, Resource};
};
const _: () = {
    use server::seed::{Order, seed};
};
const _: () = {
    use server::settings::{Settings, get, set};
};
const _: () = {
    use server::testing::{
        EmptyDatabase, PASSWORD, TestDb, account, client, emailed_link, eventually, open,
        rows_visible_to, session, sign_up_form, work_on_imports,
    };
};
const _: () = {
    use server::tokens::{NewToken, create, list, revoke};
};
const _: fn() = || {
    use server::Db;
    let _ = (Db::open, Db::ping, Db::close, Db::require_reachable, Db::product_rules);
    let _ = (Db::edition, Db::doubt_edition, Db::vitals);
};
