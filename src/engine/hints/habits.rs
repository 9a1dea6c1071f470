//! Words that other languages have and Scheme lacks, and what to write in their place.

/// Where a word must stand to be taken for the other language's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// First in a list, or followed by its operands.
    Operator,
    Anywhere,
}

use Role::{Anywhere, Operator};

#[rustfmt::skip]
const HABITS: &[(&[&str], Role, &str)] = &[
    (&["==", "===", "equals"], Anywhere, "compare numbers with =, and anything else with equal?"),
    (&["!=", "!==", "<>", "/=", "~=", "not="], Anywhere, "write (not (= a b)) for numbers, and (not (equal? a b)) for anything else"),
    (&["=<"], Anywhere, "less than or equal is written <="),
    (&["&&", "&"], Anywhere, "write (and a b)"),
    (&["||"], Anywhere, "write (or a b)"),
    (&["!"], Anywhere, "write (not a)"),
    (&["%"], Anywhere, "write (remainder a b), or (modulo a b) for a result with the sign of b"),
    (&["mod", "rem"], Operator, "write (modulo a b), or (remainder a b) for a result with the sign of a"),
    (&["**", "^"], Anywhere, "a power is written (expt base exponent)"),
    (&["pow", "power", "Math.pow", "math.pow"], Operator, "a power is written (expt base exponent)"),
    (&["//", "div"], Operator, "whole-number division is (quotient a b); a comment starts with ;"),
    (&["//", "/*", "*/", "/**", "--"], Anywhere, "a comment starts with ; or stands between #| and |#"),
    (&["+=", "-=", "*=", "++", ":=", "<-"], Anywhere, "change a variable with set!, as in (set! x (+ x 1))"),
    (&["setq", "setf", "set"], Operator, "change a variable with (set! name value)"),
    (&["return"], Anywhere, "there is no return: a procedure gives the value of its last expression"),
    (&["then"], Anywhere, "an if is written without then or else: (if test consequent alternative)"),
    (&["elif", "elsif", "elseif", "else-if"], Anywhere, "for several tests write (cond (test value) (test value) (else value))"),
    (&["switch"], Operator, "write (case key ((datum ...) value) ... (else value)), or use cond"),
    (&["while", "until", "repeat"], Operator, "a loop is a procedure that calls itself, as in (let loop ((i 0)) (when (< i 3) ... (loop (+ i 1))))"),
    (&["for", "foreach"], Operator, "go through a list with for-each or map, and count with do or a procedure that calls itself"),
    (&["break", "continue"], Operator, "a loop ends when its procedure does not call itself again"),
    (&["def", "defun", "defn", "function", "func", "fun", "fn"], Operator, "write (define (name parameter ...) body), or (define name value) for a variable"),
    (&["var", "val", "const", "defvar"], Operator, "make a variable with (define name value)"),
    (&["try", "catch", "except"], Operator, "handle errors with (guard (condition (#t handler)) body)"),
    (&["throw"], Operator, "signal an error with (error \"message\" value ...)"),
    (&["progn"], Operator, "do several things in turn with (begin ...)"),
    (&["funcall"], Operator, "a procedure in a variable is called like any other: (f argument ...)"),
    (&["print", "println", "printf", "puts", "echo", "cout", "console.log", "System.out.println", "System.out.print"], Operator, "print with (display value), and end the line with (newline)"),
    (&["input", "scanf"], Operator, "read a line with (read-line), or a datum with (read)"),
    (&["len", "size", "strlen"], Operator, "use length for a list, string-length for a string and vector-length for a vector"),
    (&["range"], Operator, "(iota count [start]) makes a list of numbers"),
    (&["str", "toString"], Operator, "convert with number->string or symbol->string"),
    (&["int"], Operator, "convert with string->number, or (exact (truncate x)); make a variable with (define name value)"),
    (&["float", "double"], Operator, "convert with exact->inexact or string->number; make a variable with (define name value)"),
    (&["concat", "strcat"], Operator, "join strings with string-append, and lists with append"),
    (&["nth"], Operator, "write (list-ref items index)"),
    (&["None", "null", "NULL", "Nil", "NIL", "undefined"], Anywhere, "the empty list is written '(), and #f often stands for no value"),
    (&["True", "TRUE", "False", "FALSE"], Anywhere, "true and false are written #t and #f; letter case matters, unless --fold-case is given"),
];

pub fn advice(word: &str, role: Role) -> Option<&'static str> {
    let fits = |needed| needed == Anywhere || role == Operator;
    let found = HABITS.iter().find(|(words, needed, _)| words.contains(&word) && fits(*needed));
    found.map(|&(.., advice)| advice)
}
