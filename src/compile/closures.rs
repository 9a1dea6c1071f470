//! Pass 4: finds what each function captures. Closures are flat, so that one holds only the
//! variables that it uses; a procedure that uses none is made once, and is a constant.

use std::collections::BTreeSet;

use super::tree::*;
use crate::heap::Role;

pub fn find_captures(tree: &mut Tree) {
    find_free(tree, tree.main());
    close(tree, tree.main());
}

/// The variables that a function made from this node would have to capture.
pub fn captures_of(tree: &mut Tree, node: NodeId) -> Vec<VariableId> {
    let mut free = BTreeSet::new();
    collect(tree, node, &mut free, &mut |tree, function| tree[function].captures.clone());
    free.into_iter().filter(|&variable| !is_constant(tree, variable)).collect()
}

pub fn is_constant(tree: &Tree, variable: VariableId) -> bool {
    tree[variable].function.is_some_and(|function| tree[function].closed)
}

fn find_free(tree: &mut Tree, function: FunctionId) -> Vec<VariableId> {
    let mut free = BTreeSet::new();
    for clause in tree[function].clauses.clone() {
        collect(tree, clause.body, &mut free, &mut find_free);
        for parameter in clause.parameters.iter().chain(&clause.rest) {
            free.remove(parameter);
        }
    }
    let itself = tree[function].itself;
    tree[function].captures = free.into_iter().filter(|&each| Some(each) != itself).collect();
    tree[function].captures.clone()
}

/// Adds a node's free variables. Each variable is bound once, so it can be removed afterwards.
fn collect(
    tree: &mut Tree,
    node: NodeId,
    free: &mut BTreeSet<VariableId>,
    free_in: &mut dyn FnMut(&mut Tree, FunctionId) -> Vec<VariableId>,
) {
    for child in tree.children(node) {
        collect(tree, child, free, free_in);
    }
    let (mut bound, mut functions) = (Vec::new(), Vec::new());
    match &tree[node] {
        Node::Local(variable) | Node::SetLocal(variable, _) => free.extend([*variable]),
        Node::Function(function) => functions.push(*function),
        Node::Loop { parameters, .. } => bound.extend(parameters),
        Node::Block(statements, _) => {
            for statement in statements {
                match statement {
                    Statement::Let(bindings) => bound.extend(bindings.iter().map(|each| each.0)),
                    Statement::Define(variable, _) | Statement::Declare(variable) => {
                        bound.push(*variable)
                    }
                    Statement::Procedures(group) => {
                        bound.extend(group.iter().map(|each| each.0));
                        functions.extend(group.iter().map(|each| each.1));
                    }
                    Statement::Effect(_) | Statement::NeedEach(_) => {}
                }
            }
        }
        _ => {}
    }
    for function in functions {
        free.extend(free_in(tree, function));
    }
    for variable in bound {
        free.remove(&variable);
    }
}

/// Drops constant procedures from the captures, working from the outside in.
fn close(tree: &mut Tree, function: FunctionId) {
    let mut captures = std::mem::take(&mut tree[function].captures);
    captures.retain(|&variable| !is_constant(tree, variable));
    tree[function].closed = captures.is_empty() && tree[function].role == Role::Procedure;
    tree[function].captures = captures;
    for clause in tree[function].clauses.clone() {
        close_within(tree, clause.body);
    }
}

fn close_within(tree: &mut Tree, node: NodeId) {
    match &tree[node] {
        &Node::Function(function) => close(tree, function),
        Node::Block(statements, _) => {
            let groups = statements.iter().filter_map(|statement| match statement {
                Statement::Procedures(group) => Some(group.clone()),
                _ => None,
            });
            groups.collect::<Vec<_>>().iter().for_each(|group| close_group(tree, group));
        }
        _ => {}
    }
    for child in tree.children(node) {
        close_within(tree, child);
    }
}

/// Procedures that mention one another are constant together or not at all.
fn close_group(tree: &mut Tree, group: &[(VariableId, FunctionId)]) {
    group.iter().for_each(|&(_, function)| tree[function].closed = true);
    let mut captures = group.iter().flat_map(|&(_, function)| &tree[function].captures);
    let closed = captures.all(|&variable| is_constant(tree, variable));
    group.iter().for_each(|&(_, function)| tree[function].closed = closed);
    group.iter().for_each(|&(_, function)| close(tree, function));
}
