super::named_enum!(
    /// What a token may be used for. It never allows more than its owner's role does.
    Scope, "scope" {
        ReadProducts = "products:read": "Read products",
        WriteProducts = "products:write": "Read, create, change and delete products",
        WriteComments = "comments:write": "Write and delete comments",
        ReadChat = "chat:read": "Read conversations and find people",
        WriteChat = "chat:write": "Read and start conversations, and send messages",
        DraftAnswers = "answers:draft": "Read questions, and draft answers for a person to send",
        ReadOrganisations = "organisations:read": "Read organisations and their members",
        WriteOrganisations = "organisations:write": "Read and change organisations and their members",
    }
);

impl Scope {
    pub fn covers(self, needed: Self) -> bool {
        self == needed
            || matches!(
                (self, needed),
                (Self::WriteProducts, Self::ReadProducts)
                    | (Self::WriteChat, Self::ReadChat)
                    | (Self::WriteOrganisations, Self::ReadOrganisations)
            )
    }

    pub fn is_for_organisations(self) -> bool {
        matches!(self, Self::ReadOrganisations | Self::WriteOrganisations)
    }
}
