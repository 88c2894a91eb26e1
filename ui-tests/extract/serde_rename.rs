#![deny(deprecated)]

#[derive(inquiry::Extract, serde::Serialize)]
#[serde(rename_all = "camelCase")]
struct User {
    id: u64,
    user_name: Option<String>,
    #[inq("avatarUrl")]
    avatar_url: String,
    #[serde(default, rename = "type")]
    kind: Option<String>,
    #[serde(rename(serialize = "mail"))]
    email: String,
}

fn main() {}
