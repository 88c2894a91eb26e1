#![deny(deprecated)]

#[derive(inquiry::Extract, serde::Serialize)]
#[serde(default, deny_unknown_fields, rename = "Account")]
struct User {
    #[serde(skip)]
    admin: bool,
    #[serde(default)]
    age: u8,
    #[serde(default = "one", deserialize_with = "parse")]
    level: u8,
    #[serde(flatten)]
    rest: serde_json::Value,
    #[serde(skip)]
    #[inq(skip)]
    quiet: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    also_quiet: Option<u8>,
    #[allow(deprecated)]
    #[serde(skip)]
    allowed: u8,
}

fn main() {}
