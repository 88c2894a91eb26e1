use inquiry::json_query;

fn main() {
    let _ = json_query!(".presidents | map({name: .lastName}) | sort(.lastName)", sample = "fixtures/presidents.json");
}
