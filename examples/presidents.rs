//! A tour of the library: `cargo run --example presidents`.

use inquiry::{inq, json_query};
use serde_json::Value;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut doc: Value = serde_json::from_str(include_str!("../fixtures/presidents.json"))?;

    let first_name = inq!("presidents<$.lastName == $1>/firstName");
    let name: &str = first_name.bind("Lincoln").one(&doc)?;
    println!("Lincoln's first name: {name}");

    let year = 1850;
    let late: Vec<&str> = inq!("presidents<$.tookOffice >= year>/lastName").all(&doc)?;
    println!("In office from {year} on: {}", late.join(", "));

    println!("Sharing a last name:");
    let namesakes = inq!("presidents[..<$.lastName == $$.lastName && $i != $$i>]/tookOffice");
    for (path, year) in namesakes.locate(&doc) {
        println!("  {path} = {year}");
    }

    let counts = json_query!("groupBy(.firstName) | mapValues(size()) | pick(.James, .John)");
    println!("Common first names: {}", counts.run(&doc["presidents"])?);

    let removed = inq!("//middleName").remove(&mut doc);
    println!("Removed {} middle names", removed.len());
    Ok(())
}
