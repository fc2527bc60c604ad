//! Managing other people: inviting, changing roles, suspending, and defining the roles themselves.
//!
//! Nobody acts on themselves, on someone who may do what they may not, or grants what they lack.

pub(crate) mod admins;
mod directory;
mod everyone;
mod invitations;
mod manage;
mod roles;
mod service_accounts;
mod unbacked;

pub use directory::{find_by_email, member, members};
pub use everyone::{is_two_step_required, log_out_everyone, require_two_step};
pub use invitations::{
    accept_invitation, invitations, invite, invited_address, withdraw_invitation,
};
pub use manage::{
    Suspension, add_user, assign_role, log_out_everywhere, reinstate, reset_two_step, suspend,
};
pub use roles::{create_role, delete_role, roles, update_role};
pub use service_accounts::{add_service_account, service_accounts};
pub(crate) use unbacked::withdraw_unbacked_invitations;
