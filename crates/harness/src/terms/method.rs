use super::named::named;

named! { Method { Conservative = "conservative", Standard = "standard" } }
