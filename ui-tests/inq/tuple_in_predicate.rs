use inquiry::inq;

fn main() {
    let _ = inq!("a<($.x, 1) == $.y>");
}
