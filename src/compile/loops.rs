//! Pass 2: a local procedure that is only ever tail-called, from its own body or from the body
//! that defines it, becomes a loop. It needs no closure, and its variables stay in the frame.

use rustc_hash::FxHashMap;

use super::tree::*;

/// Each loop deepens the tree by a level, so one body may contribute only so many.
const MOST_LOOPS_IN_A_BODY: usize = 8;

#[derive(Default)]
struct Uses {
    /// The node whose value each node in tail position gives.
    tail_of: FxHashMap<NodeId, NodeId>,
    calls: FxHashMap<VariableId, Vec<NodeId>>,
}

pub fn find_loops(tree: &mut Tree) {
    let mut uses = Uses::default();
    // Children come before their parents, so inner loops are found first.
    for id in (0..tree.nodes.len() as u32).map(NodeId) {
        match &tree[id] {
            Node::If(branches, otherwise) => {
                let tails = branches.iter().filter_map(|branch| branch.1).chain([*otherwise]);
                uses.tail_of.extend(tails.map(|tail| (tail, id)));
            }
            Node::Block(_, result) => uses.tail_of.extend([(*result, id)]),
            Node::Call { operator, .. } if let Node::Local(variable) = tree[*operator] => {
                uses.calls.entry(variable).or_default().push(id);
            }
            _ => {}
        }
        for _ in 0..MOST_LOOPS_IN_A_BODY {
            if convert_last_procedure(tree, id, &mut uses).is_none() {
                break;
            }
        }
    }
}

fn convert_last_procedure(tree: &mut Tree, block: NodeId, uses: &mut Uses) -> Option<()> {
    let Node::Block(statements, entry) = &tree[block] else { return None };
    let Statement::Procedures(group) = statements.last()? else { return None };
    let (&[(label, function)], entry) = (&group[..], *entry) else { return None };
    let [Clause { parameters, rest: None, body }] = &tree[function].clauses[..] else {
        return None;
    };
    let (calls, body) = (uses.calls.remove(&label)?, *body);
    let is_jump = |&call: &NodeId| {
        let mut outwards =
            std::iter::successors(Some(call), |node| uses.tail_of.get(node).copied());
        matches!(&tree[call], Node::Call { operands, .. } if operands.len() == parameters.len())
            && outwards.any(|node| node == block || node == body)
    };
    let is_only_called = calls.len() == tree[label].references as usize;
    if tree[function].laziness != Laziness::Strict || !is_only_called || !calls.iter().all(is_jump)
    {
        return None;
    }
    let node = Node::Loop { label, parameters: parameters.clone(), entry, body };
    for call in calls {
        if let Node::Call { operands, .. } = tree.take(call) {
            tree[call] = Node::Continue(label, operands);
        }
    }
    uses.tail_of.insert(body, block);
    let node = tree.node(node, tree[function].span);
    if let Node::Block(statements, result) = &mut tree[block] {
        statements.pop();
        *result = node;
    }
    Some(())
}
