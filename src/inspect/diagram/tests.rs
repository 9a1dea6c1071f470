//! The structure of the textbook's figures, and the geometry of every picture.

use super::figure::Rectangle;
use super::scene::{Content, Key, Label, Node, Shape};
use super::*;
use crate::inspect::narrate::caption;
use crate::inspect::state::State;
use crate::inspect::tests::{ORDERS, programs, traced, traced_in};

fn full(frames: Frames) -> View {
    View { frames, is_full: true, ..View::default() }
}

fn program(name: &str) -> Trace {
    let mut all = programs("diagrams").into_iter();
    traced(&all.find(|(path, _)| path.file_stem().unwrap() == name).unwrap().1)
}

/// The scene after the first step whose caption starts with `moment`. Each node is a line, and
/// pairs and vectors are numbered in the order of the lines.
fn structure(trace: &Trace, moment: &str, view: &View) -> Vec<String> {
    let mut state = State::default();
    let step = trace.steps.iter().position(|step| {
        state.apply(&step.changes);
        caption(trace, &state, step).starts_with(moment)
    });
    let nodes = step_scene(trace, step.unwrap() + 1, view).nodes;
    let name = |key: Key| {
        let index = nodes.iter().position(|node| node.key == key).unwrap();
        let count = |shape| nodes[..=index].iter().filter(|node| node.shape == shape).count();
        match nodes[index].shape {
            Shape::Boxes => format!("#{}", count(Shape::Boxes)),
            Shape::Procedure => format!("λ{}", count(Shape::Procedure)),
            Shape::Gap => "gap".to_owned(),
            _ => nodes[index].heading.title.clone(),
        }
    };
    let line = |node: &Node| {
        let cells = node.cells.iter().filter_map(|cell| {
            let content = match &cell.content {
                Content::Blank => return None,
                Content::Pointer(Key::Code(_)) => format!("({})", node.heading.remark),
                Content::Pointer(key) => name(*key),
                _ => figure::content_text(cell, Shape::Frame),
            };
            Some(match cell.label {
                Label::None => content,
                Label::Name(name) => format!("{name}={content}"),
                Label::Result => format!("=>{content}"),
            })
        });
        format!("{}: {}", name(node.key), cells.collect::<Vec<_>>().join(" "))
    };
    nodes.iter().filter(|node| node.shape != Shape::Code).map(line).collect()
}

#[track_caller]
fn assert_figure(name: &str, moment: &str, expected: &[&str]) {
    assert_eq!(structure(&program(name), moment, &full(Frames::Reachable)), expected);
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
    let all = structure(&program("nested-calls"), "finished", &full(Frames::All));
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
    let expected = ["global: ones=#1 twos=#2", "#1: 1 P1", "#2: 2 P2", "P1: #1", "P2: twos global"];
    assert_figure("ones", "finished", &expected);
    let call = |moment| {
        structure(&program("lazy-memo-call"), moment, &full(Frames::Reachable)).split_off(2)
    };
    let (frame, spare) = ("E1: global x=P1 spare=P2", "P2: (/ 1 0) global");
    assert_eq!(call("apply twice"), [frame, "P1: (* 6 7) global", spare]);
    assert_eq!(call("P1 => 42"), [frame, "P1: 42", spare]);
}

fn final_structure(text: &str) -> Vec<String> {
    structure(&traced(text), "finished", &View::default())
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
    assert_eq!(last_line("(define a (apply circular-list (iota 12)))"), "gap: … 2 more #1");
    assert!(last_line("(define a (make-vector 500 0))").ends_with("0 … 490 more"));
}

fn usual(trace: &Trace, moment: &str) -> Vec<String> {
    structure(trace, moment, &View::default())
}

#[test]
fn a_top_level_procedure_is_one_line_unless_it_runs_or_is_pointed_to() {
    let trace = traced("(define (f x) x) (define (g y) y) (f 1) (define all (list g))");
    assert_eq!(usual(&trace, "define g"), ["global: f=λ (x) g=λ (y)"]);
    assert_eq!(
        usual(&trace, "apply f"),
        ["global: f=λ1 g=λ (y)", "E1: global x=1", "λ1: (x) global"]
    );
    assert_eq!(
        usual(&trace, "finished"),
        ["global: f=λ (x) g=λ1 all=#1", "#1: λ1 ()", "λ1: (y) global"]
    );
    assert_eq!(
        final_structure("(define (f) 1) (define g f)"),
        ["global: f=λ1 g=λ1", "λ1: () global"]
    );
}

#[test]
fn a_frame_shows_the_value_that_it_returns() {
    let trace = traced("(define (f x) (list x)) (f 1) (+ 1 2)");
    assert_eq!(usual(&trace, "=> (1)")[1..3], ["E1: global x=1 =>#1", "#1: 1 ()"]);
    assert_eq!(usual(&trace, "=> 3"), ["global: f=λ (x) =>3"]);
}

#[test]
fn closures_of_one_lambda_share_its_code() {
    let trace = program("accounts");
    let count = |view: &View, shape| {
        let scene = step_scene(&trace, trace.steps.len(), view);
        scene.nodes.iter().filter(|node| node.shape == shape).count()
    };
    assert_eq!([Shape::Procedure, Shape::Code].map(|it| count(&View::default(), it)), [6, 3]);
    assert_eq!(
        [Shape::Procedure, Shape::Code].map(|it| count(&full(Frames::Reachable), it)),
        [7, 7]
    );
}

#[test]
fn only_what_the_named_variables_reach_is_drawn() {
    let only = |name| View { only: vec![Symbol::new(name)], ..View::default() };
    let expected = ["global: right=λ1", "λ1: (litres) E3", "E3: global level=80"];
    assert_eq!(structure(&program("local-state"), "finished", &only("right")), expected);
    let trace = traced("(define a 1) (define (f x) (+ 1 (g 2))) (define (g y) y) (f (list a))");
    assert_eq!(
        structure(&trace, "apply g", &only("x")),
        ["global: ", "E1: global x=#1", "#1: 1 ()"]
    );
}

#[test]
fn a_long_stream_shows_its_start_and_its_end() {
    let lines = final_structure(
        "(define (from n) (cons-stream n (from (+ n 1)))) (define s (from 0)) (stream-ref s 29)",
    );
    let expected = ["#5: 4 gap", "#6: 27 #7", "#7: 28 #8", "#8: 29 P30", "P30: (from (+ n 1)) E30"];
    assert_eq!(lines[5..10], expected);
    assert_eq!(lines.last().unwrap(), "gap: … 22 more #6");
}

#[test]
fn a_built_in_promise_is_code_with_arrows_to_its_cells() {
    let lines = usual(&program("fibs"), "finished");
    let promise = "P7: (stream-map + (stream-cdr #6 ) (stream-cdr #5 ))";
    assert_eq!(lines[6..], ["#6: 5 #7", "#7: 8 P7", promise]);
}

#[test]
fn a_generator_has_its_place_and_its_frame_and_an_iterator_its_position() {
    let lines = usual(&program("generator"), "finished").join("\n");
    for part in
        ["generator: waits at (yield (* n 10)) E1", "E1: global n=3", "#2: elements=#3", "#3: b #4"]
    {
        assert!(lines.contains(part), "{part} is not in:\n{lines}");
    }
}

#[test]
fn lists_are_written_out_when_there_are_too_many_pairs_to_draw() {
    let trace = traced("(define a (map iota (iota 10))) (define b (list (lambda () 1) '(x . y)))");
    let lines = usual(&trace, "finished");
    assert!(lines[0].starts_with("global: a=(() (0) (0 1) (0 1 2) "), "{lines:?}");
    assert_eq!(lines[1..], ["#1: λ1 ((x . y))", "λ1: () global"]);
    assert!(structure(&trace, "finished", &full(Frames::Reachable)).len() > 55);
}

#[test]
fn the_textbook_s_figures_fit_a_slide() {
    let slides = [
        ("queue", 800, 450),
        ("accounts", 1280, 620),
        ("fibs", 1280, 300),
        ("five-primes", 1440, 768),
    ];
    for (name, width, height) in slides {
        let trace = program(name);
        let picture =
            svg::picture(&Layout::still(step_scene(&trace, trace.steps.len(), &View::default())));
        let size = (picture.width, picture.height);
        assert!(size.0 <= width && size.1 <= height, "{name} is {size:?}");
    }
}

#[test]
fn a_stream_reads_from_left_to_right() {
    let trace = program("five-primes");
    let Layout { scene, figures, .. } =
        Layout::still(step_scene(&trace, trace.steps.len(), &View::default()));
    let cells: Vec<_> = (0..figures.len()).filter(|&node| scene.is_stream(node)).collect();
    assert!(cells.len() > 20);
    for cell in cells {
        let [own, next] = [cell, scene.target(cell, 1).unwrap()].map(|it| figures[it].outline);
        assert!(next.y == own.y && next.x > own.right(), "{:?}", scene.nodes[cell].key);
    }
}

#[test]
fn a_step_keeps_no_room_for_later_ones() {
    let (mut sizes, trace) = (Vec::new(), traced("(define a 1) (define b (iota 9))"));
    run_pictures(&trace, &View::default(), |_, picture| sizes.push(picture.width));
    assert!(sizes[0] < 200 && sizes[sizes.len() - 1] > 700, "{sizes:?}");
}

fn touch(one: Rectangle, other: Rectangle) -> bool {
    one.crowds(other, (1, 1))
}

/// No two figures touch, nor two lines of a frame, and an arrow touches only its two ends.
#[track_caller]
fn assert_tidy(Layout { scene, figures, arrows }: &Layout, name: &str) {
    let key = |node: usize| scene.nodes[node].key;
    for (one, figure) in figures.iter().enumerate() {
        let clash = (0..one).find(|&other| touch(figure.outline, figures[other].outline));
        assert!(clash.is_none(), "{name}: {:?} overlaps {:?}", key(one), clash.map(key));
        let cells: Vec<_> = figure.cells.iter().filter(|cell| cell.width > 0).collect();
        for (index, cell) in cells.iter().enumerate() {
            let is_clear = cells[..index].iter().all(|other| !cell.crowds(**other, (0, 0)));
            assert!(is_clear && cell.right() <= figure.outline.right(), "{name}: {:?}", key(one));
        }
    }
    for route::Arrow { from: (source, _), to, points, is_stub } in arrows.iter() {
        let name = format!("{name}: the arrow {points:?} from {:?}", key(*source));
        let tip = points[points.len() - 1];
        let arrives = touch(Rectangle::between(tip, tip), figures[*to].outline);
        assert!(arrives || *is_stub && scene.nodes[*to].is_global(), "{name} ends nowhere");
        let segments: Vec<_> =
            points.windows(2).map(|it| Rectangle::between(it[0], it[1])).collect();
        assert!(segments.iter().all(|it| (it.width == 0) != (it.height == 0)), "{name} slants");
        for (node, figure) in figures.iter().enumerate() {
            let is_inside = |&&point: &&_| touch(Rectangle::between(point, point), figure.outline);
            let first =
                if node == *source { points.iter().take_while(is_inside).count() } else { 0 };
            let checked = segments.iter().take(segments.len() - usize::from(node == *to));
            let clash = checked.skip(first).any(|&segment| touch(segment, figure.outline));
            assert!(!clash, "{name} crosses {:?}", key(node));
        }
    }
}

fn assert_all_tidy(trace: &Trace, name: &str) {
    let still = |step, view| Layout::still(step_scene(trace, step, &view));
    run_layouts(trace, &View::default(), |step, it| assert_tidy(it, &format!("{name} {step}")));
    assert_tidy(&still(trace.steps.len(), full(Frames::All)), name);
    assert_tidy(&still(trace.steps.len().div_ceil(2), View::default()), name);
}

#[test]
fn nothing_overlaps_in_a_picture_or_at_any_step_of_a_page() {
    for (path, text) in programs("diagrams") {
        for (order, steps) in ORDERS.into_iter().zip([150, 60, 60]) {
            assert_all_tidy(
                &traced_in(order, &text, steps),
                &format!("{} {order:?}", path.display()),
            );
        }
    }
}

#[test]
fn tangled_data_is_tidy_too() {
    let text = "(define cells (list->vector (map (lambda (n) (cons n n)) (iota 9))))
        (define seed 7)
        (define (pick) (set! seed (modulo (* seed 75) 65537)) (vector-ref cells (modulo seed 9)))
        (do ((n 0 (+ n 1))) ((= n 8)) (set-car! (pick) (pick)) (set-cdr! (pick) (pick)))";
    assert_all_tidy(&traced(text), "tangled");
}

#[test]
fn a_deep_stack_shows_its_innermost_frames_and_counts_the_rest() {
    let trace = traced_in(ORDERS[0], "(define (f) (+ 1 (f))) (f)", 300);
    let svg = step_svg(&trace, trace.steps.len(), &View::default());
    assert!(svg.contains(">E100<") && !svg.contains(">E76<") && svg.contains("… 76 more frames"));
}
