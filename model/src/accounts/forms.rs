use locale::t;
use serde::Deserialize;

use super::{DisplayName, Email, Password};
use crate::FieldErrors;

#[derive(Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct SignUpForm {
    pub name: String,
    pub email: String,
    pub password: String,
    #[schema(ignore)]
    pub password_repeat: String,
}

#[derive(Debug)]
pub struct NewAccount {
    pub name: DisplayName,
    pub email: Email,
    pub password: Password,
}

impl SignUpForm {
    pub fn parse(self) -> Result<NewAccount, FieldErrors> {
        let mut errors = FieldErrors::default();
        let name = errors.check("name", self.name.parse());
        let email = errors.check("email", self.email.parse());
        let password = repeated(&mut errors, &self.password, &self.password_repeat);
        errors.finish(|| Some(NewAccount { name: name?, email: email?, password: password? }))
    }

    /// For a program, which has no typing mistakes to catch.
    pub fn parse_unrepeated(self) -> Result<NewAccount, FieldErrors> {
        Self { password_repeat: self.password.clone(), ..self }.parse()
    }
}

#[derive(Default, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct LogInForm {
    pub email: String,
    pub password: String,
    /// For two-step login. If it is blank, it is asked for next.
    pub code: String,
}

impl LogInForm {
    /// The password is not held to the rules for new ones, which may have changed since it was chosen.
    pub fn parse(&self) -> Result<Email, FieldErrors> {
        let mut errors = FieldErrors::default();
        let email = errors.check("email", self.email.parse());
        if self.password.is_empty() {
            errors.add("password", t!("Enter your password."));
        }
        errors.finish(|| email)
    }
}

/// `current_password` is left out when a link proves who it is.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct NewPasswordForm {
    pub current_password: String,
    pub password: String,
    pub password_repeat: String,
}

impl NewPasswordForm {
    pub fn parse(&self) -> Result<Password, FieldErrors> {
        let mut errors = FieldErrors::default();
        let password = repeated(&mut errors, &self.password, &self.password_repeat);
        errors.finish(|| password)
    }
}

/// `current_password` is for changing the address, and is left out when asking for a reset.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct EmailForm {
    pub email: String,
    pub current_password: String,
}

impl EmailForm {
    pub fn parse(&self) -> Result<Email, FieldErrors> {
        self.email.parse::<Email>().map_err(|invalid| invalid.at("email"))
    }
}

fn repeated(errors: &mut FieldErrors, password: &str, repeat: &str) -> Option<Password> {
    let parsed = errors.check("password", password.parse());
    if repeat != password {
        errors.add("password_repeat", t!("The two passwords differ."));
    }
    parsed
}
