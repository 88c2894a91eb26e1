use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"catalogue/departments/shelves/products/variants<$.stock > 0 && $.price = 10 && $.colour == "red" && $.size == "XL">/barcode"#).first(&doc);
}
