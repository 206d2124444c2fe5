//! The few SVG elements that the pictures need, on a page that grows to hold them.
//!
//! All text is made of numbers and fixed words, so none needs escaping.

pub type Point = (f64, f64);

/// A little above the mean width of a character, in any common serif font.
const CHARACTER_WIDTH: f64 = 7.2;
const LINE_HEIGHT: f64 = 22.0;
const MARGIN: f64 = 18.0;

const STYLE: &str = "\
text{font:14px Georgia,'Times New Roman',serif;fill:#1f2328;dominant-baseline:central}\
tspan{fill:#6e7781;font-size:12px}\
.ring{fill:none;stroke-width:1.5}\
.outer{stroke:#0b5cad;fill:#0b5cad}.inner{stroke:#b3541e;fill:#b3541e}\
circle.ring{fill:none}\
polyline{fill:none;stroke:#6e7781;marker-end:url(#head)}";

#[derive(Default)]
pub struct Svg {
    body: String,
    /// The corners of what has been drawn.
    low: Point,
    high: Point,
}

/// Rounded, and never `-0`, so that the text is the same on every platform.
fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

/// The text, with its middle left out if it would not fit a picture.
pub fn shortened(text: String) -> String {
    let chars: Vec<char> = text.chars().collect();
    match chars.len() {
        ..=44 => text,
        length => chars[..24]
            .iter()
            .chain(&['…'])
            .chain(&chars[length - 16..])
            .collect(),
    }
}

impl Svg {
    fn include(&mut self, (x, y): Point) {
        self.low = (self.low.0.min(x), self.low.1.min(y));
        self.high = (self.high.0.max(x), self.high.1.max(y));
    }

    /// A circle about the origin.
    pub fn circle(&mut self, radius: f64, class: &str) {
        self.include((-radius, -radius));
        self.include((radius, radius));
        self.body += &format!("<circle class=\"ring {class}\" r=\"{radius}\"/>\n");
    }

    /// A dot that shows `tip` under the pointer.
    pub fn dot(&mut self, (x, y): Point, radius: f64, class: &str, tip: &str) {
        let [x, y, r] = [x, y, radius].map(tenths);
        self.body += &format!(
            "<circle class=\"{class}\" cx=\"{x}\" cy=\"{y}\" r=\"{r}\"><title>{tip}</title></circle>\n"
        );
    }

    /// Text that runs from a point to its right or left, turned about it, with a fainter note.
    pub fn label(
        &mut self,
        (x, y): Point,
        degrees: f64,
        runs_right: bool,
        text: &str,
        note: Option<&str>,
    ) {
        let note = note.map(|note| format!(" at {note}"));
        let width =
            (text.chars().count() + note.as_ref().map_or(0, String::len)) as f64 * CHARACTER_WIDTH;
        let (reach, anchor) = if runs_right {
            (width, "start")
        } else {
            (-width, "end")
        };
        let (sin, cos) = degrees.to_radians().sin_cos();
        self.include((x + reach * cos, y + reach * sin));
        let [x, y, degrees] = [x, y, degrees].map(tenths);
        let note = note.map_or(String::new(), |note| format!("<tspan>{note}</tspan>"));
        self.body += &format!(
            "<text transform=\"translate({x} {y}) rotate({degrees})\" text-anchor=\"{anchor}\">{text}{note}</text>\n"
        );
    }

    /// Centred lines, downwards from a point.
    pub fn lines(&mut self, (x, mut y): Point, lines: &[String]) {
        for line in lines {
            let half = line.chars().count() as f64 * CHARACTER_WIDTH / 2.0;
            self.include((x - half, y));
            self.include((x + half, y));
            let top = tenths(y);
            self.body +=
                &format!("<text x=\"{x}\" y=\"{top}\" text-anchor=\"middle\">{line}</text>\n");
            y += LINE_HEIGHT;
        }
    }

    /// Lines below everything else.
    pub fn legend(&mut self, lines: &[String]) {
        self.lines((0.0, self.high.1 + 1.5 * LINE_HEIGHT), lines);
    }

    pub fn arrow(&mut self, points: impl Iterator<Item = Point>) {
        let points: Vec<_> = points
            .map(|(x, y)| format!("{},{}", tenths(x), tenths(y)))
            .collect();
        self.body += &format!("<polyline points=\"{}\"/>\n", points.join(" "));
    }

    pub fn finish(self, title: &str) -> String {
        let Self { body, low, high } = self;
        let (x, y) = ((low.0 - MARGIN).round(), (low.1 - MARGIN).round());
        let (width, height) = ((high.0 + MARGIN).round() - x, (high.1 + MARGIN).round() - y);
        let size = format!("width=\"{width}\" height=\"{height}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x} {y} {width} {height}\" {size} role=\"img\">\n\
             <title>{title}</title>\n<style>{STYLE}</style>\n\
             <marker id=\"head\" viewBox=\"0 0 8 6\" refX=\"8\" refY=\"3\" markerWidth=\"8\" markerHeight=\"6\" orient=\"auto\">\
             <path d=\"M0 0 8 3 0 6z\" fill=\"#6e7781\"/></marker>\n\
             <rect x=\"{x}\" y=\"{y}\" {size} rx=\"8\" fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }
}
