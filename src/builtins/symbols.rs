//! Symbols and keywords.

use super::equality::chain;
use crate::heap::{Global, Symbol, Text, Value};
use crate::vm::{Argument, Context, Fault, Outcome, Rest, primitives};

/// How many symbols this engine has generated.
#[derive(Default)]
struct Generated(u64);

fn generate(context: &mut Context, prefix: Option<Value>) -> Outcome<Symbol> {
    let prefix = match prefix {
        None => "g".to_owned(),
        Some(prefix) => (prefix.as_symbol().map(|symbol| symbol.to_string()))
            .or_else(|| Some(prefix.as_string()?.to_string()))
            .ok_or_else(|| Fault::wrong_type("a string or a symbol", prefix))?,
    };
    let Generated(count) = context.state();
    *count += 1;
    Ok(Symbol::uninterned(&format!("{prefix}{count}")))
}

primitives! { SYMBOLS, |context|
    /// Whether the value is a symbol.
    "symbol?" (value: Value) { value.as_symbol().is_some() }
    /// The name of a symbol, as a new string.
    "symbol->string" (symbol: Symbol) { symbol.name() }
    /// The symbol with this name.
    "string->symbol" (name: Text) { Symbol::new(&name.chars().collect::<String>()) }
    /// Whether the symbols are the same.
    "symbol=?" (first: Symbol, others: Rest) { chain(first, others, |one, other| one == other)? }
    /// Whether each symbol's name comes before the next one's.
    "symbol<?" (first: Symbol, others: Rest) { chain(first, others, |one, other| one.name() < other.name())? }
    /// The symbol whose name is those of the arguments, joined.
    "symbol-append" (symbols: Rest) {
        let mut name = String::new();
        for &symbol in symbols {
            name += Symbol::check(symbol)?.name();
            context.heap.check_room(name.len() as u128, size_of::<char>())?;
        }
        Symbol::new(&name)
    }
    /// A new symbol that is different from every other. Its name starts with the prefix.
    "gensym" (prefix: Option<Value>) { generate(context, prefix)? }
    /// The same as `gensym`.
    "generate-uninterned-symbol" (prefix: Option<Value>) { generate(context, prefix)? }
    /// Whether a top-level variable, which the expander has put in the code, has a value yet.
    "%is-defined?" (variable: Value) { variable.as_foreign::<Global>().is_some_and(|it| it.get().is_some()) }
    /// Whether the value is a keyword such as `#:key`.
    "%keyword?" (value: Value) { value.as_keyword().is_some() }
    /// The keyword with a symbol's name.
    "%symbol->keyword" (name: Symbol) { name.keyword() }
    /// The symbol with a keyword's name.
    "%keyword->symbol" (keyword: Value) {
        keyword.as_keyword().ok_or_else(|| Fault::wrong_type("a keyword", keyword))?
    }
}
