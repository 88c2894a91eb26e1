use inquiry::inq;

fn main() {
    let _ = inq!(concat!("data/users", "<$.id = 1>", "/name"));
}
