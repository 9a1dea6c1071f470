//! The declaration of every special form.

use super::Handler::{Auxiliary, Declaration, Definition, Expression, Splice};
use super::{
    Special, binding, conditional, control, definition, lambda, macros, quotation, record,
};
use crate::expand::modules;

macro_rules! specials {
    ($($(#[doc = $help:literal])+ $name:literal $($signature:literal)|+ => $handler:expr;)*) => {
        pub static SPECIALS: &[Special] = &[$(Special {
            name: $name,
            signature: concat!($($signature, "\n"),+).trim_ascii(),
            help: concat!($($help),+).trim_ascii(),
            handler: $handler,
        }),*];
    };
}

specials! {
    /// Binds a name in the enclosing body or top level. A parameter may be declared
    /// `(name lazy)` or `(name lazy-memo)`.
    "define" "(define name value)" | "(define (name parameter ...) body ...)"
        => Definition(definition::define);
    /// Makes a procedure. A parameter `(name lazy)` is evaluated at each use, and
    /// `(name lazy-memo)` at the first; a name after a dot takes the remaining arguments.
    "lambda" "(lambda (parameter ...) body ...)" => Expression(lambda::lambda);
    /// The same as `lambda`.
    "λ" "(λ (parameter ...) body ...)" => Expression(lambda::lambda);
    /// Makes a procedure that prints with the given name.
    "named-lambda" "(named-lambda (name parameter ...) body ...)" => Expression(lambda::named_lambda);
    /// Makes a procedure that runs the first clause that takes as many arguments as it is given.
    "case-lambda" "(case-lambda ((parameter ...) body ...) ...)" => Expression(lambda::case_lambda);
    /// Evaluates the consequent if the test is anything but `#f`, and otherwise the alternative.
    "if" "(if test consequent [alternative])" => Expression(conditional::if_);
    /// Evaluates the body of the first clause whose test is true. `(test => receiver)` calls the
    /// receiver with the value of the test.
    "cond" "(cond (test body ...) ... [(else body ...)])" => Expression(conditional::cond);
    /// Evaluates the body of the first clause that lists a datum `eqv?` to the key.
    "case" "(case key ((datum ...) body ...) ... [(else body ...)])" => Expression(conditional::case);
    /// Evaluates from left to right until a value is `#f`, and gives the last value.
    "and" "(and test ...)" => Expression(conditional::and);
    /// Evaluates from left to right until a value is true, and gives the last value.
    "or" "(or test ...)" => Expression(conditional::or);
    /// Evaluates the body if the test is true.
    "when" "(when test body ...)" => Expression(conditional::when);
    /// Evaluates the body if the test is false.
    "unless" "(unless test body ...)" => Expression(conditional::unless);
    /// Evaluates the values, then the body with the names bound to them. With a name of its own,
    /// the body is a procedure that can call itself.
    "let" "(let ((name value) ...) body ...)" | "(let loop ((name value) ...) body ...)"
        => Expression(binding::let_);
    /// Like `let`, but each value sees the names before it.
    "let*" "(let* ((name value) ...) body ...)" => Expression(binding::let_star);
    /// Like `let`, but every value sees all the names, so procedures can call each other.
    "letrec" "(letrec ((name value) ...) body ...)" => Expression(binding::letrec);
    /// Like `letrec`; a value may also use the values before it.
    "letrec*" "(letrec* ((name value) ...) body ...)" => Expression(binding::letrec_star);
    /// Like `let`, for expressions that give several values.
    "let-values" "(let-values (((name ...) values) ...) body ...)" => Expression(binding::let_values);
    /// Like `let*`, for expressions that give several values.
    "let*-values" "(let*-values (((name ...) values) ...) body ...)"
        => Expression(binding::let_star_values);
    /// Defines a name for each of the values that an expression gives.
    "define-values" "(define-values (name ...) values)" => Definition(definition::define_values);
    /// Loops until the test is true, running the body and then stepping each variable.
    "do" "(do ((name initial [step]) ...) (test result ...) body ...)" => Expression(binding::do_);
    /// Changes the value of a variable.
    "set!" "(set! name value)" => Expression(control::set);
    /// Evaluates the forms in order, and gives the value of the last.
    "begin" "(begin form ...)" => Splice(|_, form| Ok(form.operands.clone()));
    /// The datum itself, not evaluated. `'datum` is short for it.
    "quote" "(quote datum)" => Expression(quotation::quote);
    /// Like `quote`, but the parts marked with `,` or `,@` are evaluated. A backquote is short
    /// for it.
    "quasiquote" "(quasiquote template)" => Expression(quotation::quasiquote);
    /// A promise to evaluate the expression when it is first forced.
    "delay" "(delay expression)" => Expression(control::delay);
    /// A procedure of no arguments that is called at most once. A traced run shows it as a promise.
    "%postponed" "(%postponed expression)" => Expression(control::postponed);
    /// The expression, which a traced run leaves as it is.
    "%unobserved" "(%unobserved expression)" => Expression(control::unobserved);
    /// Like `(delay (force promise))`, but a chain of them is forced in constant space.
    "delay-force" "(delay-force promise)" => Expression(control::delay_force);
    /// A stream: the head is evaluated now, and the tail when it is first asked for.
    "cons-stream" "(cons-stream head tail)" => Expression(control::cons_stream);
    /// Gives parameter objects new values while the body runs.
    "parameterize" "(parameterize ((parameter value) ...) body ...)"
        => Expression(control::parameterize);
    /// Assigns to variables while the body runs, and restores them whenever it is left.
    "fluid-let" "(fluid-let ((name value) ...) body ...)" => Expression(control::fluid_let);
    /// Runs the body. Whatever it raises is bound to the name and tried against the clauses, as in
    /// `cond`, and is raised again if none applies.
    "guard" "(guard (name clause ...) body ...)" => Expression(control::guard);
    /// Defines a new type with its constructor, its predicate and the procedures for its fields.
    "define-record-type"
    "(define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)"
        => Definition(record::define_record_type);
    /// Defines a hygienic macro.
    "define-syntax" "(define-syntax name (syntax-rules ...))" => Definition(macros::define_syntax);
    /// Binds macros for a body.
    "let-syntax" "(let-syntax ((name (syntax-rules ...)) ...) body ...)"
        => Expression(macros::let_syntax);
    /// Binds macros that may use each other for a body.
    "letrec-syntax" "(letrec-syntax ((name (syntax-rules ...)) ...) body ...)"
        => Expression(macros::letrec_syntax);
    /// The rules of a macro: a use becomes the template of the first pattern that it matches.
    "syntax-rules" "(syntax-rules [ellipsis] (literal ...) (pattern template) ...)" => Auxiliary;
    /// Reports an error when it is expanded, for a macro that has been used wrongly.
    "syntax-error" "(syntax-error message form ...)" => Expression(macros::syntax_error);
    /// Defines a macro that is not hygienic: a procedure from the operands, as data, to new code.
    "define-macro" "(define-macro (name parameter ...) body ...)" => Definition(macros::define_macro);
    /// Stands for the forms of the first clause whose requirement holds: a feature,
    /// `(library name)`, or `and`, `or` and `not` of those.
    "cond-expand" "(cond-expand (requirement form ...) ... [(else form ...)])"
        => Splice(|expansion, form| expansion.choose_by_feature(&form.operands));
    /// Stands for the forms in the files, which are looked for beside the including file.
    "include" "(include file ...)" => Splice(|expansion, form| expansion.include(&form.operands, false));
    /// Like `include`, but folds the letter case of names.
    "include-ci" "(include-ci file ...)"
        => Splice(|expansion, form| expansion.include(&form.operands, true));
    /// Binds the exports of libraries. A set is a library's name, or `only`, `except`, `prefix` or
    /// `rename` of another set.
    "import" "(import set ...)" => Declaration(|expansion, form| expansion.import(&form.operands));
    /// Defines a library, whose body sees only what it imports.
    "define-library" "(define-library (name ...) (export name ...) (import set ...) (begin form ...))"
        => Declaration(definition::define_library);
    /// Imports from Racket modules, as `require` does under `#lang racket`.
    "#%require" "(#%require module ...)" => Declaration(modules::require);
    /// Exports from a Racket module, as `provide` does under `#lang racket`.
    "#%provide" "(#%provide name ...)" => Declaration(modules::provide);
    /// Racket's `require`.
    "%racket:require" "(require module ...)" => Declaration(modules::require);
    /// Racket's `provide`.
    "%racket:provide" "(provide name ...)" => Declaration(modules::provide);
    /// Racket's `module` and `module*`.
    "%racket:module" "(module name language form ...)" => Declaration(modules::declare_submodule);
    /// Racket's `module+`.
    "%racket:module+" "(module+ name form ...)" => Declaration(modules::declare_submodule);
    /// `define`, with Racket's optional and keyword parameters.
    "%racket:define" "(define name value)" | "(define (name parameter ...) body ...)"
        => Definition(definition::define);
    /// `lambda`, with Racket's optional and keyword parameters.
    "%racket:lambda" "(lambda (parameter ...) body ...)" => Expression(lambda::lambda);
    /// A `module` form in a file with no `#lang` line.
    "%whole-module" "(module name language form ...)" => Declaration(modules::run_whole_module);
    /// Starts a program that is a module.
    "%open-module" "(%open-module)" => Declaration(modules::open_program);
    /// Runs a submodule of the program.
    "%run-submodule" "(%run-submodule name)" => Declaration(modules::run_submodule);
    /// The number of the top level that it is in.
    "%this-environment" "(%this-environment)" => Expression(macros::this_environment);
    /// Describes a macro by a procedure. With `#t`, the keyword alone is a use of the macro too.
    "%macro-transformer" "(%macro-transformer procedure [#t])" => Auxiliary;
    /// Leaves a fact about a variable, for macros to look up with `%fact`.
    "%define-fact" "(%define-fact variable topic content)" => Definition(macros::define_fact);
    /// A call that a dialect's `%application` macro does not see.
    "%call" "(%call operator operand ...)" => Expression(macros::plain_call);
    /// A procedure such as a struct's accessor: errors in it point at its caller.
    "%generated-lambda" "(%generated-lambda (parameter ...) body ...)" => Expression(lambda::generated);
    /// Marks the clause that applies when no other does.
    "else" "(cond ... (else body ...))" => Auxiliary;
    /// Passes the value of a clause's test to a procedure.
    "=>" "(cond (test => receiver) ...)" => Auxiliary;
    /// Marks a part of a `quasiquote` to be evaluated. `,expression` is short for it.
    "unquote" "`(a ,expression)" => Auxiliary;
    /// Marks a list whose elements go into a `quasiquote`. `,@expression` is short for it.
    "unquote-splicing" "`(a ,@expression)" => Auxiliary;
    /// Repeats the pattern or the template before it.
    "..." "(syntax-rules () ((_ part ...) (list part ...)))" => Auxiliary;
    /// A pattern that matches anything and binds nothing.
    "_" "(syntax-rules () ((_ first _) first))" => Auxiliary;
}
