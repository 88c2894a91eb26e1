//! The baselines for text: derived structs that have only the needed fields, and loops over them.

use std::collections::HashMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::harness::Sink;

pub trait Derived<'a>: Deserialize<'a> {
    /// What `scan` is asked for.
    type Match: Deserialize<'a> + Serialize;
    /// What `stream` is asked for.
    type Owned: DeserializeOwned + Serialize;

    fn report(self, sink: &mut Sink);
}

#[derive(Deserialize)]
pub struct Orders<Order> {
    pub orders: Vec<Order>,
}

/// An order with every member.
#[derive(Deserialize, Serialize)]
pub struct Record<'a> {
    id: u64,
    status: &'a str,
    total: f64,
    currency: &'a str,
    created: &'a str,
    customer: Buyer<'a>,
    items: Vec<Item<'a>>,
    paid: bool,
    priority: u8,
    tags: Vec<&'a str>,
    warehouse: &'a str,
    note: &'a str,
}

#[derive(Deserialize, Serialize)]
struct Buyer<'a> {
    name: &'a str,
    city: &'a str,
    tier: u8,
}

#[derive(Deserialize, Serialize)]
struct Item<'a> {
    sku: &'a str,
    qty: u8,
    price: f64,
}

#[derive(Deserialize)]
pub struct Located<'a> {
    #[serde(borrow)]
    customer: Customer<'a>,
}

#[derive(Deserialize)]
pub struct Customer<'a> {
    city: &'a str,
}

impl<'a> Derived<'a> for Orders<Located<'a>> {
    type Match = &'a str;
    type Owned = String;

    fn report(self, sink: &mut Sink) {
        self.orders.iter().for_each(|order| sink.see(&order.customer.city));
    }
}

#[derive(Deserialize)]
pub struct Billed<'a> {
    id: u64,
    status: &'a str,
    total: f64,
}

impl Billed<'_> {
    pub fn report(self, sink: &mut Sink) {
        if self.status == "shipped" && self.total > 900.0 {
            sink.see(&self.id);
        }
    }
}

impl<'a> Derived<'a> for Orders<Billed<'a>> {
    type Match = u64;
    type Owned = u64;

    fn report(self, sink: &mut Sink) {
        self.orders.into_iter().for_each(|order| order.report(sink));
    }
}

#[derive(Deserialize)]
pub struct Named<'a> {
    pub id: u64,
    #[serde(borrow)]
    pub customer: Person<'a>,
}

#[derive(Deserialize)]
pub struct Person<'a> {
    pub name: &'a str,
}

#[derive(Deserialize)]
pub struct Catalog {
    performances: Vec<Performance>,
}

#[derive(Deserialize)]
pub struct Performance {
    prices: Vec<Price>,
}

#[derive(Deserialize)]
pub struct Price {
    amount: u64,
}

impl Derived<'_> for Catalog {
    type Match = u64;
    type Owned = u64;

    fn report(self, sink: &mut Sink) {
        self.performances
            .iter()
            .flat_map(|it| &it.prices)
            .for_each(|price| sink.see(&price.amount));
    }
}

#[derive(Deserialize)]
pub struct Service<'a> {
    #[serde(borrow)]
    shapes: HashMap<&'a str, Shape>,
}

#[derive(Deserialize)]
pub struct Shape {
    error: Option<Failure>,
}

#[derive(Deserialize)]
pub struct Failure {
    #[serde(rename = "httpStatusCode")]
    status: Option<u64>,
}

impl<'a> Derived<'a> for Service<'a> {
    type Match = u64;
    type Owned = u64;

    fn report(self, sink: &mut Sink) {
        self.shapes
            .values()
            .filter_map(|shape| shape.error.as_ref()?.status)
            .for_each(|status| sink.see(&status));
    }
}

#[derive(Deserialize)]
pub struct Sale<'a> {
    #[serde(borrow)]
    customer: Customer<'a>,
    total: f64,
}

impl Orders<Sale<'_>> {
    pub fn totals_by_city(&self) -> Value {
        let mut totals: HashMap<&str, f64> = HashMap::new();
        for order in &self.orders {
            *totals.entry(order.customer.city).or_default() += order.total;
        }
        totals.into_iter().collect()
    }
}

#[derive(Deserialize)]
pub struct Event<'a> {
    #[serde(borrow)]
    sender: Option<Sender<'a>>,
}

#[derive(Deserialize)]
struct Sender<'a> {
    login: &'a str,
}

impl Event<'_> {
    pub fn report(self, sink: &mut Sink) {
        self.sender.iter().for_each(|sender| sink.see(&sender.login));
    }
}
