use serde::Deserialize;

use super::{DisplayName, Email, Password};
use crate::FieldErrors;

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct SignUpForm {
    pub name: String,
    pub email: String,
    pub password: String,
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
        let password = errors.check("password", self.password.parse());
        if self.password_repeat != self.password {
            errors.add("password_repeat", "The two passwords differ.");
        }
        errors.finish(|| Some(NewAccount { name: name?, email: email?, password: password? }))
    }

    /// For a program, which has no typing mistakes to catch.
    pub fn parse_unrepeated(self) -> Result<NewAccount, FieldErrors> {
        Self { password_repeat: self.password.clone(), ..self }.parse()
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct LogInForm {
    pub email: String,
    pub password: String,
}

impl LogInForm {
    /// The password is not held to the rules for new ones, which may have changed since it was chosen.
    pub fn parse(&self) -> Result<Email, FieldErrors> {
        let mut errors = FieldErrors::default();
        let email = errors.check("email", self.email.parse());
        if self.password.is_empty() {
            errors.add("password", "Enter your password.");
        }
        errors.finish(|| email)
    }
}
