super::named_enum!(
    /// What a token may be used for. It never allows more than its owner's role does.
    Scope, "scope" {
        ReadProducts = "products:read": "Read products",
        WriteProducts = "products:write": "Read, create, change and delete products",
        WriteComments = "comments:write": "Write and delete comments",
        ReadChat = "chat:read": "Read conversations and find people",
        WriteChat = "chat:write": "Read and start conversations, and send messages",
    }
);

impl Scope {
    pub fn covers(self, needed: Self) -> bool {
        self == needed
            || matches!(
                (self, needed),
                (Self::WriteProducts, Self::ReadProducts) | (Self::WriteChat, Self::ReadChat)
            )
    }
}
