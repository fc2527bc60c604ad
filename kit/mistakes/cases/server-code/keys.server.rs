pub const SECRET: &str = "for the server only";
