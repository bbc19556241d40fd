//! A picture that has been laid out, as SVG.

use std::fmt::Write;

use super::layout::{FONT_SIZE, Frame, LINE, LOOP, Layout, Route, Size};
use super::{Edge, Node, Picture, Shape, printable};

const MARGIN: f64 = 12.0;

const ARROW: &str = concat!(
    r#"<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto">"#,
    r##"<path d="M0 1L8 4L0 7z" fill="#555"/></marker>"##,
);

/// How long an edge runs level before it meets a node, so that its arrowhead sits straight.
const APPROACH: f64 = 8.0;

const CONTRARY_DROP: f64 = 8.0;

pub(super) fn write(picture: &Picture, layout: &Layout) -> String {
    let caption = Size::of_text(&picture.caption);
    let caption_top = layout.size.height + if picture.caption.is_empty() { 0.0 } else { MARGIN };
    let width = (layout.size.width.max(caption.width) + 2.0 * MARGIN).ceil();
    let height = (caption_top + caption.height + 2.0 * MARGIN).ceil();
    let page = format!(r#"width="{width}" height="{height}" viewBox="-{MARGIN} -{MARGIN} {width} {height}""#);
    let font =
        format!(r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}""#);
    let mut out = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {page} {font} text-anchor="middle">
<defs>{ARROW}</defs>
<rect x="-{MARGIN}" y="-{MARGIN}" width="{width}" height="{height}" fill="white"/>
"#
    );
    picture
        .edges
        .iter()
        .zip(&layout.routes)
        .for_each(|(edge, route)| write_edge(&mut out, edge, route, layout, picture.points_left));
    picture.nodes.iter().zip(&layout.nodes).for_each(|(node, &frame)| write_node(&mut out, node, frame));
    write_lines(&mut out, &picture.caption, 0.0, caption_top, r##" text-anchor="start" fill="#555""##);
    out + "</svg>\n"
}

fn write_node(out: &mut String, node: &Node, Frame { x, y, size: Size { width, height } }: Frame) {
    let (rx, ry) = (width / 2.0, height / 2.0);
    let rectangle = |radius: u8| {
        let (left, top) = (x - rx, y - ry);
        format!(r#"rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" rx="{radius}""#)
    };
    let shape = match node.shape {
        Shape::Box => rectangle(0),
        Shape::Rounded => rectangle(8),
        Shape::Diamond => {
            let corners = [(x - rx, y), (x, y - ry), (x + rx, y), (x, y + ry)];
            format!(r#"polygon points="{}""#, corners.map(|(x, y)| format!("{x:.1},{y:.1}")).join(" "))
        }
        Shape::Ellipse => format!(r#"ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}""#),
    };
    let (fill, outline) = node.tint.colours();
    _ = writeln!(out, r#"<{shape} fill="{fill}" stroke="{outline}"{}/>"#, dashes(node.is_dashed));
    let top = y - Size::of_text(node.lines()).height / 2.0;
    write_lines(out, [&node.title], x, top, r#" font-weight="bold""#);
    write_lines(out, &node.details, x, top + LINE, "");
}

fn write_edge(out: &mut String, edge: &Edge, route: &Route, layout: &Layout, points_left: bool) {
    let path = if edge.from == edge.to {
        loop_over(layout.nodes[edge.from])
    } else {
        curve(edge, route, layout, points_left)
    };
    let dashes = dashes(edge.is_dashed);
    _ = writeln!(out, r##"<path d="{path}" fill="none" stroke="#555" marker-end="url(#arrow)"{dashes}/>"##);
    write_lines(out, &edge.label, route.label.x, route.label.y - route.label.size.height / 2.0, "");
}

fn loop_over(node: Frame) -> String {
    let (x, y, rise) = (node.x - 6.0, node.y - node.size.height / 2.0, LOOP * 1.25);
    format!("M{x:.1} {y:.1}c-14 -{rise} 26 -{rise} 12 0")
}

/// Runs level through each column and bends only between them, where there is nothing to hit.
fn curve(edge: &Edge, route: &Route, layout: &Layout, points_left: bool) -> String {
    let (from, to) = (layout.nodes[edge.from], layout.nodes[edge.to]);
    let direction = (to.x - from.x).signum();
    let side = |frame: &Frame, width: f64| frame.x + direction * width / 2.0;
    let mut x = side(&from, layout.lanes[edge.from]);
    // Edges that run the other way meet a node lower down, or an arrowhead would seem to belong to both.
    let drop = if (direction < 0.0) == points_left { 0.0 } else { CONTRARY_DROP };
    let mut y = from.y + drop;
    let mut path = format!("M{:.1} {y:.1}H{x:.1}", side(&from, from.size.width));
    let crossed = route.stretches.iter().map(|it| (side(it, -it.size.width), side(it, it.size.width), it.y));
    let last = (side(&to, -layout.lanes[edge.to] - 2.0 * APPROACH), side(&to, -to.size.width), to.y + drop);
    for (start, end, level) in crossed.chain([last]) {
        let middle = f64::midpoint(x, start);
        _ = write!(path, "C{middle:.1} {y:.1} {middle:.1} {level:.1} {start:.1} {level:.1}H{end:.1}");
        (x, y) = (end, level);
    }
    path
}

fn dashes(is_dashed: bool) -> &'static str {
    if is_dashed { r#" stroke-dasharray="5 3""# } else { "" }
}

fn write_lines<'a>(
    out: &mut String,
    lines: impl IntoIterator<Item = &'a String>,
    x: f64,
    top: f64,
    style: &str,
) {
    for (number, line) in (1..).zip(lines) {
        let baseline = top + f64::from(number) * LINE - 4.0;
        _ = writeln!(out, r#"<text x="{x:.1}" y="{baseline:.1}"{style}>{}</text>"#, escaped(line));
    }
}

fn escaped(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
