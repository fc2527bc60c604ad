//! What one token's agent is offered.

use std::sync::LazyLock;

use rmcp::{
    ErrorData, RoleServer, ServerHandler,
    model::{
        CacheScope, CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock,
        Implementation, ListToolsResult, PaginatedRequestParams, ServerCapabilities, ServerConfig,
    },
    service::RequestContext,
};

use super::{product_tools, question_tools, tool::Tool};
use crate::prelude::*;

static TOOLS: LazyLock<Vec<Tool>> =
    LazyLock::new(|| product_tools::all().into_iter().chain(question_tools::all()).collect());

#[derive(Clone)]
pub struct Assistant {
    pub db: Db,
    pub actor: Actor,
}

impl ServerHandler for Assistant {
    fn get_info(&self) -> ServerConfig {
        let purpose =
            "This is a company's product catalogue, and the inbox of its customers' questions.";
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("showroom", env!("CARGO_PKG_VERSION")))
            .with_instructions(format!("{purpose} {}", question_tools::WARNING))
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        let open = TOOLS.iter().filter(|tool| tool.is_open_to(&self.actor));
        let list =
            ListToolsResult::with_all_items(open.map(|tool| tool.described.clone()).collect());
        // It follows the role of the token's owner, which can change at any time.
        Ok(ListToolsResult { ttl_ms: Some(0), cache_scope: Some(CacheScope::Private), ..list })
    }

    /// A tool that is not listed is called all the same, and its verb says what the token lacks.
    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        _: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let unknown = || {
            ErrorData::invalid_params(
                format!("There is no tool “{}”.", model::glimpse(&request.name)),
                None,
            )
        };
        let tool =
            TOOLS.iter().find(|tool| tool.described.name == request.name).ok_or_else(unknown)?;
        let outcome = tool
            .call(self.db.clone(), self.actor.clone(), request.arguments.unwrap_or_default())
            .await;
        let result = outcome.map(CallToolResult::structured).unwrap_or_else(|error| {
            if error.status() == 500 {
                tracing::error!(%error, "an agent's tool failed");
            }
            CallToolResult::error(vec![ContentBlock::text(error.public_message())])
        });
        Ok(result.into())
    }
}
