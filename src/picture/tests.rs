//! Each way of drawing, on pictures that are read from their Scheme form.

use super::{Colour, Picture, Shape, value};
use crate::heap::{Heap, symbol};
use crate::syntax::{Reader, Reading};

/// A page of 80 pixels by 80, on which the shapes' coordinates are pixels from the bottom left.
fn picture(shapes: &str) -> Picture {
    let (heap, text) = (&mut Heap::new(1 << 24), format!("(80 80 (0 0 80 80) #f ({shapes}) #f)"));
    let Ok(Reading::Datum(fields)) = Reader::for_data().read(heap, &text, false) else {
        panic!("the shapes should be readable");
    };
    value::read(heap.record(symbol!("picture").value(), &fields.value.list_elements().unwrap()))
        .unwrap()
}

#[test]
fn lines_are_joined_clipped_and_turned_the_right_way_up() {
    let shapes = "(line 0 1 0 0 10 20) (line 0 1 10 20 1e30 20) (line 0 1 200 0 200 80) (line 0 1 +nan.0 0 1 1)";
    let [Shape::Line { points, .. }] = &picture(shapes).shapes[..] else {
        panic!("one line should be left")
    };
    assert_eq!(points, &[(0.0, 80.0), (10.0, 60.0), (96.0, 60.0)]);
}

#[test]
fn svg_has_the_geometry_and_keeps_a_label_as_text() {
    let svg =
        picture(r#"(line 255 2 0 0 10.125 80) (label 0 start "</text>&\x1b;\x0;π" 5 40)"#).svg();
    assert!(svg.contains(r##"stroke="#0000ff" stroke-width="2" d="M0 80L10.13 0"/>"##), "{svg}");
    assert!(svg.contains(">&lt;/text&gt;&amp;  π</text>"), "{svg}");
}

#[test]
fn svg_holds_an_image_once_however_often_it_is_drawn() {
    let svg =
        picture("(image 1 1 #0=#u8(1 2 3 255) 0 0 40 0 0 80) (image 1 1 #0# 80 0 40 0 80 80)")
            .svg();
    assert_eq!(svg.matches("<defs>").count(), 1);
    assert!(
        svg.contains("matrix(40 0 0 80 0 0)") && svg.contains("matrix(-40 0 0 80 80 0)"),
        "{svg}"
    );
}

#[test]
fn colours_have_the_names_of_css() {
    assert_eq!(["Sky Blue", "#87ceeb"].map(Colour::parse), [Some(Colour([135, 206, 235])); 2]);
    assert_eq!(["", "#12", "transparent", "é"].map(Colour::parse), [None; 4]);
}

#[cfg(feature = "raster")]
mod pixels {
    use std::sync::atomic::AtomicBool;

    use super::picture;
    use crate::picture::Bitmap;
    use crate::picture::terminal::{Graphics, Palette, Terminal};

    static NEVER: AtomicBool = AtomicBool::new(false);
    const RED_LEFT_HALF: &str = "(polygon #xff0000 0 0 40 0 40 80 0 80)";

    fn terminal(graphics: Graphics, palette: Palette) -> Terminal {
        Terminal { graphics, palette, columns: 5, rows: 24, cell: None }
    }

    fn drawn(terminal: Terminal, shapes: &str) -> String {
        terminal.draw(&picture(shapes), &NEVER).unwrap()
    }

    #[test]
    fn png_has_fills_images_and_letters_in_their_places() {
        let shapes =
            "(image 1 2 #u8(0 255 0 255 0 0 255 255) 60 0 80 0 60 80) (label 0 middle \"W\" 50 40)";
        let png = picture(&format!("{RED_LEFT_HALF} {shapes}")).png(&NEVER).unwrap();
        let bitmap = Bitmap::decode(&png).unwrap();
        let at = |x: usize, y: usize| bitmap.bytes.as_chunks::<4>().0[y * 80 + x];
        assert_eq!([at(10, 10), at(50, 10)], [[255, 0, 0, 255], [255; 4]]);
        assert_eq!([at(70, 10), at(70, 70)], [[0, 255, 0, 255], [0, 0, 255, 255]]);
        assert!((42..58).filter(|&x| at(x, 40)[1] < 128).count() >= 4, "W has four strokes");
        assert!(
            (0..png.len() - 20).step_by(7).all(|length| Bitmap::decode(&png[..length]).is_err())
        );
    }

    #[test]
    fn a_crowded_picture_has_its_lines_in_the_same_places() {
        let lines = "(line 0 1 -9 69.5 40 69.5) (line 255 1 60.5 99 60.5 40) (line 0 1 5 5 5 5)";
        let crowd = "(line 0 1 0 0 3 3)".repeat(20_000);
        let bitmap =
            Bitmap::decode(&picture(&format!("{lines} {crowd}")).png(&NEVER).unwrap()).unwrap();
        let at = |x: usize, y: usize| bitmap.bytes.as_chunks::<4>().0[y * 80 + x];
        assert_eq!(
            [at(0, 10), at(39, 10), at(60, 0)],
            [[0, 0, 0, 255], [0, 0, 0, 255], [0, 0, 255, 255]]
        );
        assert_eq!([at(40, 10), at(9, 9), at(9, 11), at(59, 0), at(60, 40)], [[255; 4]; 5]);
    }

    #[test]
    fn drawing_stops_at_an_interrupt() {
        assert!(picture(RED_LEFT_HALF).png(&AtomicBool::new(true)).is_err());
    }

    #[test]
    fn black_lines_are_braille_in_the_terminals_own_colour() {
        let corner = "(line 0 1 1 79 1 1 79 1)";
        assert_eq!(drawn(terminal(Graphics::Characters, Palette::True), corner), "⡇\n⣇⣀⣀⣀\n");
        assert_eq!(drawn(terminal(Graphics::Blocks, Palette::None), RED_LEFT_HALF), "██\n██\n");
    }

    #[test]
    fn fills_are_coloured_blocks_or_else_dots() {
        let row = "\x1b[48;5;196m  \x1b[0m\x1b[48;5;231m  \x1b[0m\n";
        assert_eq!(
            drawn(terminal(Graphics::Characters, Palette::Indexed), RED_LEFT_HALF),
            row.repeat(2)
        );
        let black = "(polygon 0 0 0 40 0 40 80 0 80)";
        assert_eq!(drawn(terminal(Graphics::Characters, Palette::None), black), "⣿⣿\n⣿⣿\n");
    }

    #[test]
    fn labels_are_characters_that_stay_within_the_window() {
        let labels =
            r#"(label 0 start "a日本" 0 70) (label 0 end "long" 20 30) (label 0 middle "x" 40 30)"#;
        assert_eq!(drawn(terminal(Graphics::Characters, Palette::None), labels), "a日\n\nlong\n\n");
    }

    #[test]
    fn sixel_has_a_layer_for_each_colour() {
        let terminal =
            Terminal { cell: Some((2, 6)), rows: 3, ..terminal(Graphics::Sixel, Palette::None) };
        let expected = "\x1bP0;1q\"1;1;6;6#0;2;100;0;0#1;2;100;100;100#0~~~???$#1???~~~$\x1b\\\n";
        assert_eq!(drawn(terminal, RED_LEFT_HALF), expected);
    }

    #[test]
    fn any_window_will_do() {
        let shapes = r#"(line 0 1 -9 -9 99 99) (mark 0 1 80 0) (label 0 start "日本" 80 -5) (label 0 end "日本" 0 99)"#;
        for graphics in [
            Graphics::Kitty,
            Graphics::Iterm,
            Graphics::Sixel,
            Graphics::Characters,
            Graphics::Blocks,
        ] {
            for (columns, rows) in [(0, 0), (1, 1), (2, 3), (4, 100), (5000, 2)] {
                let terminal = Terminal { columns, rows, ..terminal(graphics, Palette::Indexed) };
                assert!(
                    [shapes, RED_LEFT_HALF]
                        .iter()
                        .all(|shapes| drawn(terminal, shapes).ends_with('\n'))
                );
            }
        }
    }
}
