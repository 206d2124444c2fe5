//! The key from the sources' notation to the code's.

use super::{code, escape, source};
use crate::report::{SOURCES, Source};

/// What a source writes, what the code writes, and the path of the function that defines it.
type Entry = (&'static str, &'static str, &'static str);

#[rustfmt::skip]
const EVERYWHERE: &[Entry] = &[
    ("“Suppose that …”; the input is vacuous otherwise", "suppose!(\"…\", condition), supposed(…)", ""),
    ("“Then …”: a clause of the conclusion", "that(\"…\", condition)", ""),
    ("The object x, under the source's name; it is just x", "named(\"name\", x)", ""),
    ("A value that is displayed, and decides nothing", "shown(…), with_closeness(…)", ""),
    ("A conclusion; both of two conclusions", "Verdict::of(…), holds(…); .and(…)", ""),
    ("The conclusions x < y and x ≤ y. The tightest case has the greatest ratio x/y", "Verdict::less(\"…\", x, y), Verdict::at_most(…)", ""),
    ("For all …", "for_all(…), .all(…), .collect()", ""),
    ("The conjugate, norm, integer part and reciprocal of an exact number x + y√D", "x.conjugate(), x.norm(), x.floor(), x.recip()", ""),
    ("m | n", "divides(m, n)", ""),
    ("Marks of Rust that mean nothing here. A ? skips the input if a bound is passed", "&x, *x, .clone(), .into(), Ok(…), ?", ""),
];

#[rustfmt::skip]
const KW: &[Entry] = &[
    ("O_D, D, √D and ω", "order, order.discriminant(), order.root(), order.omega()", "kw::order::omega"),
    ("(x + y√D)/z", "order.element(x, y, z)", ""),
    ("The representation {a, b} of I, and c = (D − b²)/4a", "i, i.a(), i.b(), i.c()", "kw::representation::c"),
    ("φ = (b + √D)/2a. For J = b[1, ψ], the b is j.a()", "i.phi()", "kw::representation::phi"),
    ("I = [a, (b + √D)/2] as a set; == is equality of sets", "i.ideal()", "kw::ideal::ideal"),
    ("[1, φ]", "lattice(i)", "kw::statements::lattice"),
    ("ρI, and J = ρI", ".scale(rho), is_multiple(j, rho, i)", "kw::statements::is_multiple"),
    ("{|a|, b}, {−a, b} and {a, b + 2ak}", "i.positive(), i.opposite(), i.translate(k)", "kw::representation::translate"),
    ("gcd(a, b, c) = 1", "i.is_primitive()", "kw::representation::is_primitive"),
    ("φ is reduced", "i.is_reduced()", "kw::reduced::is_reduced"),
    ("I is reduced", "i.has_reduced_ideal()", "kw::reduced::reduced_representation"),
    ("The q-neighbour", "i.neighbour(q)", "kw::representation::neighbour"),
    ("The Lagrange neighbour", "i.lagrange_neighbour()", "kw::representation::lagrange_neighbour"),
    ("The Gauss neighbour", "i.gauss_neighbour()", "kw::representation::gauss_neighbour"),
    ("{a, b} is half-reduced", "i.is_half_reduced()", "kw::gauss::is_half_reduced"),
    ("The pair and the ρ = x + yφ̄ of (3.2)", "i.transform(x, y)", "kw::theta::transform"),
    ("The Lagrange process from I₀, up to Iₙ", "p = LagrangeProcess::new(start, n)", "kw::lagrange::new"),
    ("{aₙ, bₙ}, φₙ and qₙ", "p.term(n), p.phi(n), p.q(n)", ""),
    ("ρₙ and φ₁ ⋯ φₙ", "p.rho(n), p.phi_product(n)", ""),
    ("−1/φ̄, one factor of ρₙ", "i.step_multiplier()", "kw::representation::step_multiplier"),
    ("Aₙ and Bₙ", "p.numerator(n), p.denominator(n)", ""),
    ("⌈M₀⌉", "start.m0_ceiling()", "kw::lagrange::m0_ceiling"),
    ("The period of the class, and η", "i.period(…), i.period_unit(…)", "kw::period::period_unit"),
    ("d(I, J)", "i.distance(j, …)", "kw::period::distance"),
    ("O_D, O_D′ and f", "orders.larger(), orders.smaller(), orders.index()", ""),
    ("From [a, (fb + √D′)/2] to [a, (b + √D)/2]", "orders.descend(i)", "kw::theta::descend"),
    ("An ideal of θ(C)", "orders.theta(i)", "kw::theta::theta"),
    ("τ(I)", "orders.tau(i, …)", "kw::corresponding::tau_with"),
    ("σ(I)", "orders.sigma(i, …)", "kw::corresponding::sigma"),
];

#[rustfmt::skip]
const CHATELET: &[Entry] = &[
    ("θ and S = θ + θ′", "order.omega(), theta.trace()", ""),
    ("The terms ρᵢ of a basis, and Σ zᵢρᵢ", "terms, combination(z, terms)", "chatelet::bases::combination"),
    ("q × (m, θ − c), by the four steps of §9.5", "form.factor(), form.norm(), form.root()", "chatelet::canonical::from_basis"),
    ("The matrix A from one free basis to another", "basis_change(from, to)", "chatelet::bases::basis_change"),
    ("The relations Σ uᵢρᵢ = 0", "relations(terms)", "chatelet::bases::relations"),
];

#[rustfmt::skip]
const THORUP: &[Entry] = &[
    ("F = ax² + bxy + cy², and F(x, y)", "form, form.value(point)", "thorup::form::value"),
    ("√D, ξ and η. An irrational τ is given as the η of a form", "form.sqrt_d(), form.xi(), form.eta()", "thorup::form::eta"),
    ("x² + bxy + acy²", "form.norm_form()", "thorup::form::norm_form"),
    ("N(ξ − t)", "norm_at(form, t)", "thorup::form::norm_at"),
    ("x − yξ", "element(form, point)", "thorup::kvadr::pell::element"),
    ("ε₁ and ε₊", "fundamental_unit(form), positive_unit(form)", "thorup::kvadr::pell::positive_unit"),
    ("λ = x − yη′", "lambda(form, point)", "thorup::kvadr::solutions::lambda"),
    ("Equivalent solutions", "are_equivalent(form, …)", "thorup::kvadr::solutions::are_equivalent"),
    ("R = (ξ, 1)ℤ and I = (ξ, a)ℤ; == keeps the orientation", "ring(form), ideal(form)", "thorup::kvadr::method::ideal"),
    ("The d, s and t of d(ξ − t, s)ℤ", "Ideal::of(form, lattice)", "thorup::kvadr::ideals::of"),
    ("F^T", "transformed(form, t)", "thorup::kvadr::forms::transformed"),
    ("T(τ)", "t.apply(tau)", ""),
    ("x_n, τ_n, S_n and (p_n, q_n)", "expansion.coefficient(n), .remainder(n), .matrix(n), .convergent(n)", "thorup::brk::expansion::regular"),
    ("n₀, l, a_n and e_n", "Development { n0, l }, .a(n), .e(n)", "thorup::brk::quadratic::Development"),
    ("h and m with τ_h = η_m", "common_remainder(…)", "thorup::brk::lattices::common_remainder"),
    ("The Farey sequence of τ", "approximations(tau)", "thorup::brk::farey::approximations"),
    ("(a/b), with a discriminant or an odd b > 0 below", "symbol(a, b), kronecker(a, d), jacobi(a, u)", "thorup::kvadr::symbols::symbol"),
    ("A worked example: a computed value, the printed one, and its correction", ".line(…), .row(label, computed, printed), .should_be(…)", "thorup::examples::agrees"),
];

fn row((notation, spelling, path): &Entry) -> String {
    let code = code(spelling);
    let definition = source::definition(path).join("\n");
    let code = match path.is_empty() {
        true => code,
        false => format!(
            "<details><summary>{code}</summary>\n{}</details>",
            source::quoted(&definition)
        ),
    };
    format!("<dt>{}</dt><dd>{code}</dd>\n", escape(notation))
}

/// The key to the sources that are on the page.
pub(super) fn key(is_present: impl Fn(&Source) -> bool) -> String {
    let sources = SOURCES.iter().zip([KW, CHATELET, THORUP]);
    let sources = sources.filter(|(source, _)| is_present(source));
    let parts = sources.map(|(source, entries)| (source.name, entries));
    let part = |(name, entries): (&str, &[Entry])| {
        let rows: String = entries.iter().map(row).collect();
        let open = if entries == EVERYWHERE { " open" } else { "" };
        format!(
            "<details class=\"key\"{open}><summary>{name}</summary>\n<dl>\n{rows}</dl>\n</details>\n"
        )
    };
    let parts: String = [("In every predicate", EVERYWHERE)]
        .into_iter()
        .chain(parts)
        .map(part)
        .collect();
    format!("<h2 id=\"notation\">From the sources' notation to the code's</h2>\n{parts}")
}
