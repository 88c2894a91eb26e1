use inquiry::inq;

fn main() {
    let _ = inq!(concat!("users/", name));
}
