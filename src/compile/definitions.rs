//! Orders the definitions of a body so that as few as possible need a box.
//!
//! Making a procedure has no effect, so it is put off until something mentions it. Only a variable
//! that is still mentioned before its own definition is declared ahead, and checked when read.

use super::tree::*;

pub struct Definition {
    pub variable: Option<VariableId>,
    pub value: NodeId,
    /// The definitions of the same body that its value mentions.
    pub mentions: Vec<usize>,
}

pub fn arrange(tree: &mut Tree, definitions: &[Definition]) -> Vec<Statement> {
    let procedure = |definition: &Definition| match (definition.variable, &tree[definition.value]) {
        (Some(variable), &Node::Function(function))
            if !tree[variable].assigned && tree[function].role == crate::heap::Role::Procedure =>
        {
            Some((variable, function))
        }
        _ => None,
    };
    let procedures: Vec<_> = definitions.iter().map(procedure).collect();
    for &(variable, function) in procedures.iter().flatten() {
        tree[variable].function = Some(function);
        tree[variable].laziness = Laziness::Strict;
        tree[function].itself = Some(variable);
    }
    let mut arranger = Arranger {
        definitions,
        procedures,
        visited: vec![None; definitions.len()],
        done: vec![false; definitions.len()],
        early: vec![false; definitions.len()],
        statements: Vec::new(),
    };
    let mut declarations = Vec::new();
    for (index, definition) in definitions.iter().enumerate() {
        if arranger.procedures[index].is_some() {
            continue;
        }
        definition.mentions.iter().for_each(|&mentioned| arranger.require(mentioned));
        arranger.done[index] = true;
        arranger.statements.push(match definition.variable {
            None => Statement::Effect(definition.value),
            Some(variable) if arranger.early[index] => {
                tree[variable].declared = true;
                declarations.push(Statement::Declare(variable));
                let span = tree.span(definition.value);
                Statement::Effect(tree.node(Node::SetLocal(variable, definition.value), span))
            }
            Some(variable) => Statement::Define(variable, definition.value),
        });
    }
    (0..definitions.len()).for_each(|index| arranger.require(index));
    declarations.append(&mut arranger.statements);
    declarations
}

struct Arranger<'a> {
    definitions: &'a [Definition],
    procedures: Vec<Option<(VariableId, FunctionId)>>,
    /// A procedure's position among those waiting to be placed.
    visited: Vec<Option<usize>>,
    done: Vec<bool>,
    early: Vec<bool>,
    statements: Vec<Statement>,
}

impl Arranger<'_> {
    /// Places a procedure and all that it mentions, each strongly connected group as one
    /// statement. This is the path-based algorithm, with a stack of its own.
    fn require(&mut self, start: usize) {
        let (mut waiting, mut group_starts) = (Vec::new(), Vec::new());
        let mut path: Vec<(usize, std::slice::Iter<usize>)> = Vec::new();
        let mut next = Some(start);
        loop {
            match next {
                Some(index) if self.done[index] => {}
                Some(index) if self.procedures[index].is_none() => self.early[index] = true,
                Some(index) => match self.visited[index] {
                    Some(position) => {
                        while group_starts.pop_if(|start| *start > position).is_some() {}
                    }
                    None => {
                        self.visited[index] = Some(waiting.len());
                        group_starts.push(waiting.len());
                        waiting.push(index);
                        path.push((index, self.definitions[index].mentions.iter()));
                    }
                },
                None => {
                    let position = path.pop().and_then(|(index, _)| self.visited[index]);
                    if let Some(start) = group_starts.pop_if(|start| Some(*start) == position) {
                        let group = waiting.split_off(start);
                        group.iter().for_each(|&index| self.done[index] = true);
                        let group = group.iter().filter_map(|&index| self.procedures[index]);
                        self.statements.push(Statement::Procedures(group.collect()));
                    }
                }
            }
            let Some((_, mentions)) = path.last_mut() else { return };
            next = mentions.next().copied();
        }
    }
}
