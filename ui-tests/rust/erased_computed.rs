use inquiry::inq;

fn main() {
    let _ = inq!("items>{$.price * 2}").boxed();
}
