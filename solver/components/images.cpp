#include "solver/components/images.hpp"

#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// Up to this many bits in the eliminant times its degree, the answer will show a lex basis. One
/// then serves for all the images.
constexpr std::size_t shown_lex_bits = 1000;

/// The same terms in a ring whose names are the images of those in the ring of f.
class Relabelling {
public:
    explicit Relabelling(const Mirror& mirror) : mirror_(&mirror) {}

    Ring operator()(const Ring& ring) const {
        RingParts parts = parts_of(ring);
        const Ring& whole = mirror_->zero.ring();
        const Names& all = whole.variables();
        for (Names* const names : {&parts.variables, &parts.parameters}) {
            for (std::string& name : *names) {
                const std::size_t v = find_symbol(whole, name).value_or(all.size());
                name = v < all.size() ? all[mirror_->renaming[v]] : name;
            }
        }
        return make_ring(std::move(parts));
    }

    Polynomial operator()(const Polynomial& f) const {
        return make_polynomial((*this)(f.ring()), numerator_of(f), denominator_of(f));
    }

private:
    const Mirror* mirror_;
};

/// A basis is the same in variables of other names. So is a fibre's parametrization, but that of a
/// finite set must keep the system's order of the variables.
Found image_of(const Computation& work, Found component, const Mirror& mirror) {
    const Relabelling relabel(mirror);
    for (std::optional<Basis>* const basis : {&component.basis, &component.graded}) {
        if (*basis) {
            *basis = work.known_basis(relabel((*basis)->ring()), system_of((*basis)->ideal()));
        }
    }
    if (!component.parametrization) {
        return component;
    }
    Parametrization& points = *component.parametrization;
    if (component.dimension > 0) {
        for (Polynomial* const f : {&points.form, &points.eliminant, &points.denominator}) {
            *f = relabel(*f);
        }
        std::ranges::transform(points.numerators, points.numerators.begin(), relabel);
        return component;
    }
    const Ring ring = points.form.ring();
    const Polynomial form = relabel(points.form);
    const Polynomials numerators = points.numerators;
    for (std::size_t v = 0; v < numerators.size(); ++v) {
        points.numerators[find_symbol(ring, form.ring().variables()[v]).value()] = numerators[v];
    }
    points.form = form.in(ring);
    return component;
}

bool will_need_basis(const Found& component, Sought sought) {
    if (component.basis || component.dimension > 0) {
        return false;
    }
    const Polynomial& eliminant = component.parametrization->eliminant;
    return eliminant.ring().parameters().empty() &&
           (sought == Sought::components ||
            component.degree * height(numerator_of(eliminant)) <= shown_lex_bits);
}

}  // namespace

void add_images(Computation& work, std::vector<Found>& components, const Mirrors& mirrors,
                Sought sought) {
    for (const auto& mirror : mirrors) {
        for (std::size_t i = 0, known = components.size(); i < known; ++i) {
            work.monitor().poll();
            const auto vanishes = [&](const Polynomial& f) {
                return vanishes_on(work, components[i], f);
            };
            if (!vanishes(mirror->zero) || std::ranges::any_of(mirror->nonzero, vanishes)) {
                continue;
            }
            if (will_need_basis(components[i], sought)) {
                basis_of(work, components[i]);
            }
            components.push_back(image_of(work, components[i], *mirror));
        }
    }
}

}  // namespace gbmod::detail
