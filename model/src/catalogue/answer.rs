use locale::mark;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{FieldErrors, text};

/// A question and its answer, on a product's page.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct PublicAnswer {
    pub id: Uuid,
    pub question: String,
    pub answer: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct PublicAnswerForm {
    /// 1 to 500 characters.
    #[schema(required)]
    pub question: String,
    /// 1 to 5,000 characters.
    #[schema(required)]
    pub answer: String,
}

impl PublicAnswerForm {
    pub fn cleaned(&self) -> Result<Self, FieldErrors> {
        let mut errors = FieldErrors::default();
        let question = text::line(&self.question, 500)
            .and_then(|text| text::required(text, mark!("Enter the question.")));
        let answer = text::paragraphs(&self.answer, 5000)
            .and_then(|text| text::required(text, mark!("Enter the answer.")));
        let (question, answer) =
            (errors.check("question", question), errors.check("answer", answer));
        errors.finish(|| Some(Self { question: question?, answer: answer? }))
    }
}
