//! The structure of the textbook's figures, and the geometry of every picture.

use super::figure::{Figure, Point, Rectangle};
use super::scene::{Content, Key, Node, Shape};
use super::timeline::{Life, overlap};
use super::*;
use crate::inspect::narrate::caption;
use crate::inspect::tests::{ORDERS, programs, traced, traced_in};

fn program(name: &str) -> Trace {
    let mut all = programs("diagrams").into_iter();
    traced(&all.find(|(path, _)| path.file_stem().unwrap() == name).unwrap().1)
}

/// The scene after the first step whose caption starts with `moment`. Each node is a line, and
/// pairs and vectors are numbered in the order of the lines.
fn structure(trace: &Trace, moment: &str, frames: Frames) -> Vec<String> {
    let mut state = State::default();
    let step = trace.steps.iter().position(|step| {
        state.apply(&step.changes);
        caption(trace, &state, step).starts_with(moment)
    });
    let mut nodes = Vec::new();
    film(
        trace,
        (frames, PICTURE_ALLOWANCE),
        |number| number == step.unwrap() + 1,
        |scene| nodes = scene.nodes,
    );
    let name = |key: Key| {
        let index = nodes.iter().position(|node| node.key == key).unwrap();
        let count = |shape| nodes[..=index].iter().filter(|node| node.shape == shape).count();
        match nodes[index].shape {
            Shape::Boxes => format!("#{}", count(Shape::Boxes)),
            Shape::Procedure => format!("λ{}", count(Shape::Procedure)),
            _ => nodes[index].heading.title.clone(),
        }
    };
    let line = |node: &Node| {
        let cells = node.cells.iter().filter_map(|cell| {
            let content = match &cell.content {
                Content::Blank => return None,
                Content::Pointer(key) => name(*key),
                Content::Code(_) if node.shape == Shape::Procedure => {
                    format!("({})", node.heading.remark)
                }
                _ => figure::content_text(cell, Shape::Frame),
            };
            Some(cell.label.map_or(content.clone(), |label| format!("{label}={content}")))
        });
        format!("{}: {}", name(node.key), cells.collect::<Vec<_>>().join(" "))
    };
    nodes.iter().map(line).collect()
}

#[track_caller]
fn assert_figure(name: &str, moment: &str, expected: &[&str]) {
    assert_eq!(structure(&program(name), moment, Frames::Reachable), expected);
}

#[test]
fn a_definition_and_a_call() {
    let defined = ["global: double=λ1", "λ1: (n) global"];
    assert_figure("one-call", "define double", &defined);
    assert_figure("one-call", "apply double", &[defined[0], defined[1], "E1: global n=21"]);
    assert_figure("one-call", "finished", &defined);
}

#[test]
fn every_call_has_a_frame_that_all_frames_keeps() {
    let procedures = [
        "global: cube=λ1 sum-of-cubes=λ2 g=λ3",
        "λ1: (x) global",
        "λ2: (x y) global",
        "λ3: (a) global",
    ];
    let frames = ["E1: global a=3", "E2: global x=2 y=4", "E3: global x=2", "E4: global x=4"];
    assert_figure("nested-calls", "finished", &procedures);
    let all = structure(&program("nested-calls"), "finished", Frames::All);
    assert_eq!(all, [procedures, frames].concat());
}

#[test]
fn a_frame_holds_local_state() {
    let (maker, tank) = ("λ1: (level) global", "λ2: (litres) E1");
    let global = "global: make-tank=λ1 left=λ2";
    assert_figure("local-state", "define make-tank", &["global: make-tank=λ1", maker]);
    let (full, call) = ("E1: global level=80", "E2: E1 litres=30");
    assert_figure("local-state", "define left", &[global, maker, tank, full]);
    assert_figure("local-state", "apply lambda", &[global, maker, tank, full, call]);
    assert_figure("local-state", "eval (make-tank 80)", &["global: make-tank=λ1", maker]);
    let both = [
        "global: make-tank=λ1 left=λ2 right=λ3",
        maker,
        tank,
        "λ3: (litres) E3",
        "E1: global level=50",
        "E3: global level=80",
    ];
    assert_figure("local-state", "finished", &both);
}

#[test]
fn internal_definitions_share_the_frame_of_their_call() {
    let expected = [
        "global: log2=λ1",
        "λ1: (n) global",
        "E2: E1 k=0",
        "E3: E1 k=0",
        "E1: global n=8 enough?=λ2 next=λ3 search=λ4",
        "λ2: (k) E1",
        "λ3: (k) E1",
        "λ4: (k) E1",
    ];
    assert_figure("internal-definitions", "apply enough?", &expected);
}

#[test]
fn sharing_is_drawn_as_sharing() {
    let expected = [
        "global: part=#1 shared=#2 apart=#3",
        "#1: p #4",
        "#2: #1 #1",
        "#3: #5 #6",
        "#4: q ()",
        "#5: p #7",
        "#6: p #8",
        "#7: q ()",
        "#8: q ()",
    ];
    assert_figure("shared-list", "finished", &expected);
}

#[test]
fn a_table_is_a_backbone_with_records() {
    let expected = [
        "global: table=#1 put!=λ1",
        "#1: *table* #2",
        "λ1: (key value) global",
        "#2: #3 #4",
        "#3: x 10",
        "#4: #5 #6",
        "#5: y 20",
        "#6: #7 ()",
        "#7: z 30",
    ];
    assert_figure("headed-table", "finished", &expected);
}

#[test]
fn a_table_of_tables() {
    let expected = "global: table=#1, #1: *table* #2, #2: #3 #4, #3: metals #5, #4: #6 (), \
        #5: #7 #8, #6: gases #9, #7: fe 26, #8: #10 #11, #9: #12 #13, #10: cu 29, #11: #14 (), \
        #12: he 2, #13: #15 (), #14: ag 47, #15: ne 10";
    assert_figure("two-key-table", "finished", &expected.split(", ").collect::<Vec<_>>());
}

#[test]
fn a_promise_shows_its_expression_and_then_its_value() {
    let expected = ["global: ones=#1 twos=#2", "#1: 1 P1", "#2: 2 P2", "P1: #1", "P2: global twos"];
    assert_figure("ones", "finished", &expected);
    let call =
        |moment| structure(&program("lazy-memo-call"), moment, Frames::Reachable).split_off(2);
    let (frame, spare) = ("E1: global x=P1 spare=P2", "P2: global (/ 1 0)");
    assert_eq!(call("apply twice"), [frame, "P1: global (* 6 7)", spare]);
    assert_eq!(call("P1 => 42"), [frame, "P1: 42", spare]);
}

fn final_structure(text: &str) -> Vec<String> {
    structure(&traced(text), "finished", Frames::Reachable)
}

#[test]
fn changes_by_built_ins_are_seen() {
    let text = r#"(define a (list 1)) (define s (make-string 1 #\a)) (define v (vector 2 1))
        (append! a a) (string-set! s 0 #\b) (sort! v <) (eval '(define e 3) (interaction-environment))"#;
    assert_eq!(final_structure(text), [r#"global: a=#1 s="b" v=#2 e=3"#, "#1: 1 #1", "#2: 1 2"]);
}

#[test]
fn what_is_left_out_is_counted() {
    let last_line = |text| final_structure(text).pop().unwrap();
    assert_eq!(last_line("(define a (iota 30))"), "#10: 9 … 20 more");
    assert_eq!(last_line("(define a (iota 100000))"), "#10: 9 … 99990 more");
    assert_eq!(last_line("(define a (apply circular-list (iota 12)))"), "#10: 9 … 2 more");
    assert!(last_line("(define a (make-vector 500 0))").ends_with("0 … 490 more"));
}

fn coexist(one: &Life, other: &Life) -> bool {
    overlap(&one.extent(), &other.extent())
        && one.0.iter().any(|steps| other.0.iter().any(|others| overlap(steps, others)))
}

fn touch(one: Rectangle, other: Rectangle) -> bool {
    one.x <= other.right()
        && other.x <= one.right()
        && one.y <= other.bottom()
        && other.y <= one.bottom()
}

fn between(from: Point, to: Point) -> Rectangle {
    let (width, height) = ((from.0 - to.0).abs(), (from.1 - to.1).abs());
    Rectangle { x: from.0.min(to.0), y: from.1.min(to.1), width, height }
}

fn parts(figure: &Figure) -> impl Iterator<Item = Rectangle> {
    figure.cells.iter().copied().chain([figure.outline, figure.heading]).filter(|it| it.width > 0)
}

/// No two figures touch, and an arrow touches only its two ends, and there no words.
#[track_caller]
fn assert_tidy(Layout { timeline, figures, arrows }: &Layout, name: &str) {
    let tracks = &timeline.tracks;
    for (one, other) in (0..tracks.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
        let clash = coexist(&tracks[one].life, &tracks[other].life)
            && touch(figures[one].bounds(), figures[other].bounds());
        assert!(!clash, "{name}: {:?} overlaps {:?}", tracks[one].key, tracks[other].key);
    }
    for arrow in arrows {
        let ((source, cell), points) = (arrow.from, &arrow.points);
        let name = format!("{name}: the arrow {points:?} from {:?}", tracks[source].key);
        let tip = points[points.len() - 1];
        assert!(touch(between(tip, tip), figures[arrow.to].outline), "{name} ends nowhere");
        let segments: Vec<_> = points.windows(2).map(|ends| between(ends[0], ends[1])).collect();
        assert!(segments.iter().all(|it| (it.width == 0) != (it.height == 0)), "{name} slants");
        for track in (0..tracks.len()).filter(|&it| coexist(&tracks[it].life, &arrow.life)) {
            let figure = &figures[track];
            let (first, last) = (usize::from(track == source), usize::from(track == arrow.to));
            let is_own_frame = track == source && cell > 0 && tracks[track].shape == Shape::Frame;
            let is_allowed = |part: &Rectangle| {
                is_own_frame
                    && [figure.outline, figure.cells[cell]]
                        .iter()
                        .any(|it| (it.x, it.y) == (part.x, part.y))
            };
            let checked = segments.iter().take(segments.len() - last).skip(first);
            for segment in checked {
                let clash =
                    parts(figure).filter(|it| !is_allowed(it)).any(|it| touch(it, *segment));
                assert!(!clash, "{name} crosses {:?}", tracks[track].key);
            }
        }
    }
}

#[test]
fn nothing_overlaps_in_a_picture_or_at_any_step_of_a_page() {
    for (path, text) in programs("diagrams") {
        for order in ORDERS {
            let (trace, name) =
                (traced_in(order, &text, 150), format!("{} {order:?}", path.display()));
            assert_tidy(&run_layout(&trace, Frames::Reachable), &name);
            assert_tidy(&step_layout(&trace, trace.steps.len(), Frames::All), &name);
            assert_tidy(&step_layout(&trace, trace.steps.len() / 2, Frames::Reachable), &name);
        }
    }
}

#[test]
fn tangled_data_is_tidy_too() {
    let text = "(define cells (list->vector (map (lambda (n) (cons n n)) (iota 9))))
        (define seed 7)
        (define (pick) (set! seed (modulo (* seed 75) 65537)) (vector-ref cells (modulo seed 9)))
        (do ((n 0 (+ n 1))) ((= n 8)) (set-car! (pick) (pick)) (set-cdr! (pick) (pick)))";
    let trace = traced(text);
    assert_tidy(&run_layout(&trace, Frames::Reachable), "the page");
    assert_tidy(&step_layout(&trace, trace.steps.len(), Frames::Reachable), "the end");
}

#[test]
fn a_deep_stack_shows_its_innermost_frames_and_counts_the_rest() {
    let trace = traced_in(ORDERS[0], "(define (f) (+ 1 (f))) (f)", 300);
    let svg = step_svg(&trace, trace.steps.len(), Frames::Reachable);
    assert!(svg.contains(">E100<") && !svg.contains(">E76<") && svg.contains("… 76 more frames"));
}
