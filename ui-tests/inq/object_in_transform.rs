use inquiry::inq;

fn main() {
    let _ = inq!("a>{id: $.id}");
}
