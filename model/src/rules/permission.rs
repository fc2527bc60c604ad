use serde::{Deserialize, Serialize};

super::named_enum!(
    /// One thing that a role may allow. Code asks for these, and never for a role's name.
    Permission, "permission" {
        Chat = "chat": "Chat",
        Comment = "comment": "Comment on products",
        AnswerQuestions = "answer_questions": "Answer product questions",
        Moderate = "moderate": "Moderate, and suspend or ban customers",
        MaintainProducts = "maintain_products": "Create, edit and delete products",
        PublishProducts = "publish_products": "Publish and withdraw products",
        ImportProducts = "import_products": "Import products",
        ExportProducts = "export_products": "Export products",
        ManagePeople = "manage_people": "Invite people, change their roles and suspend them",
        ManageRoles = "manage_roles": "Define roles",
        ManageTokens = "manage_tokens": "Manage service accounts and everyone's tokens",
        ManageSettings = "manage_settings": "Change the settings",
        ReadAuditLog = "read_audit_log": "Read and export the audit log",
        ManageOrganisations = "manage_organisations": "Manage trade customers and their prices",
    }
);

/// What a role allows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Permissions(Vec<Permission>);

impl Permissions {
    pub fn has(&self, permission: Permission) -> bool {
        self.0.contains(&permission)
    }

    /// Whether they allow more than a customer may do.
    pub fn is_staff(&self) -> bool {
        self.iter().any(|permission| !matches!(permission, Permission::Chat | Permission::Comment))
    }

    pub fn includes(&self, other: &Self) -> bool {
        other.iter().all(|permission| self.has(permission))
    }

    pub fn iter(&self) -> impl Iterator<Item = Permission> {
        self.0.iter().copied()
    }

    pub fn names(&self) -> Vec<String> {
        self.iter().map(|permission| permission.to_string()).collect()
    }
}

impl FromIterator<Permission> for Permissions {
    fn from_iter<Source: IntoIterator<Item = Permission>>(source: Source) -> Self {
        let given: Vec<_> = source.into_iter().collect();
        Self(
            Permission::ALL
                .iter()
                .copied()
                .filter(|permission| given.contains(permission))
                .collect(),
        )
    }
}

/// From the stored names. One that this release does not know grants nothing.
impl From<Vec<String>> for Permissions {
    fn from(names: Vec<String>) -> Self {
        names.iter().filter_map(|name| name.parse().ok()).collect()
    }
}
