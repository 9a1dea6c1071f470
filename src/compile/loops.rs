//! Pass 2: a local procedure that is only ever tail-called, from its own body or from the body
//! that defines it, becomes a loop. It needs no closure, and its variables stay in the frame.

use super::tree::*;

/// Each loop deepens the tree by a level, so one body may contribute only so many.
const MOST_LOOPS_IN_A_BODY: usize = 8;

pub fn find_loops(tree: &mut Tree) {
    // Children come before their parents, so inner loops are found first.
    for id in (0..tree.nodes.len() as u32).map(NodeId) {
        for _ in 0..MOST_LOOPS_IN_A_BODY {
            if convert_last_procedure(tree, id).is_none() {
                break;
            }
        }
    }
}

fn convert_last_procedure(tree: &mut Tree, block: NodeId) -> Option<()> {
    let Node::Block(statements, entry) = &tree[block] else { return None };
    let Statement::Procedures(group) = statements.last()? else { return None };
    let (&[(label, function)], entry) = (&group[..], *entry) else { return None };
    let [Clause { parameters, rest: None, body }] = &tree[function].clauses[..] else {
        return None;
    };
    let mut calls = Vec::new();
    for node in [entry, *body] {
        tail_calls(tree, node, label, parameters.len(), &mut calls);
    }
    if tree[function].laziness != Laziness::Strict || calls.len() != tree[label].references as usize
    {
        return None;
    }
    let node = Node::Loop { label, parameters: parameters.clone(), entry, body: *body };
    for call in calls {
        if let Node::Call { operands, .. } = tree.take(call) {
            tree[call] = Node::Continue(label, operands);
        }
    }
    let node = tree.node(node, tree[function].span);
    if let Node::Block(statements, result) = &mut tree[block] {
        statements.pop();
        *result = node;
    }
    Some(())
}

fn tail_calls(tree: &Tree, node: NodeId, label: VariableId, count: usize, calls: &mut Vec<NodeId>) {
    let mut search = |node| tail_calls(tree, node, label, count, calls);
    match &tree[node] {
        Node::If(branches, otherwise) => {
            branches.iter().filter_map(|branch| branch.1).chain([*otherwise]).for_each(search);
        }
        Node::Block(_, result) => search(*result),
        Node::Loop { entry, body, .. } => [*entry, *body].into_iter().for_each(search),
        Node::Call { operator, operands, .. }
            if operands.len() == count
                && matches!(tree[*operator], Node::Local(v) if v == label) =>
        {
            calls.push(node);
        }
        _ => {}
    }
}
