//! What `cond-expand` can ask about, for a running program.

use crate::expand::features;
use crate::heap::Value;
use crate::vm::primitives;

primitives! { FEATURES, |context|
    /// The list of the feature identifiers that `cond-expand` takes to be true.
    "features" () {
        let names: Vec<_> = features().iter().map(|name| Value::symbol(name)).collect();
        context.heap.list(&names)
    }
}
