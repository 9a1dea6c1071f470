//! What to say of a name that means nothing here, but does in another dialect or in Racket itself.

use super::environment::is_public;
use super::{embedded, forms};
use crate::syntax::Dialect;

/// Parts of Racket that no layer has, by the names that programs meet them through.
const LACKING: &[(&str, &str)] = &[
    (
        "classes",
        "class class* define/public define/private define/override field init-field \
      instantiate interface make-object mixin new object% send send* super-new",
    ),
    ("contracts in full", "->i ->d contract flat-contract make-contract"),
    ("units", "unit define-unit define-signature compound-unit invoke-unit"),
    ("generics", "define-generics define/generic"),
    (
        "macro system in full",
        "begin-for-syntax define-for-syntax define-syntaxes \
      define-syntax-parameter define-syntax-parse-rule define-simple-macro local-expand \
      make-rename-transformer make-set!-transformer syntax-local-value syntax-parameterize \
      syntax-parse define-match-expander",
    ),
    (
        "continuation marks and prompts",
        "with-continuation-mark current-continuation-marks \
      call-with-continuation-prompt call-with-composable-continuation abort-current-continuation \
      make-continuation-prompt-tag",
    ),
    (
        "events, places and futures",
        "sync choice-evt handle-evt make-channel channel-get \
      channel-put future touch place",
    ),
    (
        "processes and networking",
        "subprocess system* process tcp-connect tcp-listen udp-open-socket",
    ),
    ("run-time loading of modules", "dynamic-require lazy-require local-require"),
];

/// The layers that neither a dialect nor `require` is the way to, or that a reader hardly ever means.
const UNADVERTISED: [&str; 5] = ["core", "chicken", "gauche", "rnrs", "turtle"];

/// Advice for a program in `dialect` that uses a name which it has not got.
pub fn name_elsewhere(name: &str, dialect: Dialect) -> Option<String> {
    if name == "require" {
        return Some(
            "the require of the textbook's amb is one to define yourself, as (define (require ok?) \
             (if (not ok?) (amb))); Racket's belongs at the top level of a file"
                .to_owned(),
        );
    }
    if embedded::definition(name).is_some_and(|it| it.is_syntax) || forms::special(name).is_some() {
        return is_public(name).then(|| format!("the built-in {name} is no variable, and can only come first in a form: ({name} ...)"));
    }
    let mut found = embedded::definitions()
        .iter()
        .filter(|it| it.name() == name && !UNADVERTISED.contains(&it.layer()));
    let first = found.clone().next().filter(|_| is_public(name));
    let Some(indexed) = first.and(found.find(|it| it.layer() == "racket")).or(first) else {
        let part = LACKING.iter().find(|(_, names)| names.split_whitespace().any(|it| it == name));
        let part = part.filter(|_| dialect.traits().has_modules)?.0;
        return Some(format!("{name} is Racket's, and Tarry does not have Racket's {part}"));
    };
    let (library, traits) = (indexed.library(), dialect.traits());
    let own = Dialect::all().find(|each| each.traits().layers.first() == Some(&indexed.layer()));
    Some(match own {
        _ if traits.layers.contains(&indexed.layer()) => return None,
        Some(own)
            if !traits.has_modules || !own.traits().has_modules || own.traits().order.is_some() =>
        {
            let own = own.name();
            format!(
                "{name} belongs to the dialect {own}: start the file with #lang {own}, or use --dialect {own}"
            )
        }
        _ => {
            let form = match traits.has_modules && !traits.layers.contains(&"racket") {
                true => format!("(#%require (only {library} {name}))"),
                false => format!("(require {library})"),
            };
            match indexed.layer() {
                // Such as `factorial` and `sum`, which a reader far more often means to write.
                "math" => format!("define {name} before it is used, or take Racket's with {form}"),
                _ => format!("{name} is in Racket's library {library}: add {form}"),
            }
        }
    })
}
