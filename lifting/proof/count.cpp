#include "lifting/proof/count.hpp"

#include "lifting/loop/lift.hpp"
#include "lifting/proof/inclusions.hpp"
#include "modular/convert/remainder.hpp"

namespace gbmod::detail {
namespace {

IntegerPolynomial top_form(const IntegerPolynomial& f, const Ordering& ordering) {
    IntegerPolynomial top(f.monomials.width());
    for (std::size_t i = 0; i < f.size(); ++i) {
        if (ordering.degree(f.monomials[i]) == ordering.degree(f.monomials[0])) {
            top.push_back(f.monomials[i], f.coefficients[i]);
        }
    }
    return top;
}

/// With a new variable that makes it homogeneous and divides it `shift` times, and then another
/// that does not occur.
IntegerPolynomial homogenized(const IntegerPolynomial& f, const Ordering& wide,
                              Exponent shift = 0) {
    const std::uint64_t degree = total_degree(f) + shift;
    check_degree(degree);
    IntegerPolynomial g(wide.variables());
    for (std::size_t i = 0; i < f.size(); ++i) {
        g.push_back(f.monomials[i], f.coefficients[i]);
        g.monomials.edit(i)[f.monomials.width()] =
            static_cast<Exponent>(degree - total_degree(f.monomials[i]));
    }
    normalise(g, wide);
    return g;
}

/// The last variable, less a linear form in the others.
IntegerPolynomial last_as_form(const Ordering& wide, Random& random) {
    IntegerPolynomial f(wide.variables());
    for (std::size_t v = 0; v < wide.variables(); ++v) {
        f.push_back({}, v == 0 ? 1 : static_cast<long>(1 + random.below(60)));
        f.monomials.edit(v)[v] = 1;
    }
    return f;
}

/// Their series must differ by a polynomial: by a multiple of (1 - t)^n in the numerators.
bool have_same_polynomial(const MonomialList& a, const MonomialList& b) {
    const std::vector<Exponent> ones(a.width(), 1);
    HilbertNumerator difference = hilbert_numerator(a, ones);
    for (const auto& [exponent, coefficient] : hilbert_numerator(b, ones)) {
        difference[exponent] -= coefficient;
    }
    for (std::size_t order = 0; order < a.width(); ++order) {
        mpz_class derivative = 0;
        mpz_class binomial;
        for (const auto& [exponent, coefficient] : difference) {
            mpz_bin_uiui(binomial.get_mpz_t(), exponent, order);
            derivative += coefficient * binomial;
        }
        if (derivative != 0) {
            return false;
        }
    }
    return true;
}

/// Those of the homogenized basis, where the last variable is a form in the others.
MonomialList leads_of_homogenization(const System& candidate, const Ordering& wide) {
    MonomialList leads = leading_monomials(candidate, wide.variables());
    leads.push_back({});
    leads.edit(leads.size() - 1).back() = 1;
    return leads;
}

/// The multiples of the candidate's homogenized elements that lie in the closure at one prime.
std::optional<System> shifted_into(Context& context, const System& candidate, const System& closure,
                                   const Ordering& wide, Run& run) {
    const Image image = context.fresh_image(closure);
    System shifted;
    // The search gives up there, as a false candidate needs it to.
    std::uint64_t highest_shift = 8;
    for (const IntegerPolynomial& f : closure) {
        highest_shift = std::max(highest_shift, 3 * total_degree(f));
    }
    Exponent shift = 0;
    for (const IntegerPolynomial& g : candidate) {
        for (;; shift += 1 + shift / 4) {
            const System one{homogenized(g, wide, shift)};
            const std::optional<Image> own = image_of(one, layout_of(one), image.prime);
            if (!own || shift > highest_shift) {
                return std::nullopt;
            }
            if (lies_in(*own, image, wide, run)) {
                shifted.push_back(one[0]);
                break;
            }
        }
    }
    return shifted;
}

}  // namespace

bool is_contained_by_count(Context& context, const System& generators, const System& candidate,
                           const Ordering& ordering,
                           const std::function<Image(const System&)>& embed) {
    const auto homogeneous = [&](const IntegerPolynomial& f) {
        return is_homogeneous(f, ordering);
    };
    if (!ordering.is_graded() && !(std::ranges::all_of(generators, homogeneous) &&
                                   std::ranges::all_of(candidate, homogeneous))) {
        return false;
    }
    System tops;
    for (const IntegerPolynomial& f : generators) {
        tops.push_back(top_form(f, ordering));
    }
    F4Task task{.ordering = ordering, .degree_limit = 0};
    for (const IntegerPolynomial& g : candidate) {
        task.degree_limit = std::max(task.degree_limit, ordering.degree(g.monomials[0]));
    }
    // Whatever F4 finds lies in the ideal of the top forms, even if a sketch misleads it.
    Meter meter(context.monitor());
    Run run = context.run(meter);
    const Image found = f4(embed ? embed(tops) : context.fresh_image(tops), task, run).image;
    const DivisorIndex leads =
        minimal_generators(leading_monomials(*found.layout, ordering.variables()));
    return std::ranges::all_of(candidate, [&](const IntegerPolynomial& g) {
        return leads.find(g.monomials[0].first(ordering.variables())).has_value();
    });
}

bool is_closure(Context& context, const System& generators, const MonomialList& leads,
                const System& closure) {
    const Ordering wide(Order::grevlex(), leads.width());
    return std::ranges::all_of(
               closure, [&](const IntegerPolynomial& f) { return is_homogeneous(f, wide); }) &&
           have_same_polynomial(leads, leading_monomials(closure, leads.width())) &&
           is_basis_containing(context, generators, closure, wide);
}

// The long coefficients of the homogenized generators' own basis belong to the component at the
// origin. Saturating by a random linear form removes just that.
bool is_contained_by_closure(Context& context, const System& generators, const System& candidate,
                             const Ordering& ordering, bool is_basis, Meter& meter) {
    const Ordering wide(Order::grevlex(), ordering.variables() + 2);
    System forms;
    for (const IntegerPolynomial& f : generators) {
        forms.push_back(homogenized(f, wide));
    }
    Run run = context.run(meter);
    MonomialList leads = leading_monomials(
        *f4(context.fresh_image(forms), {wide}, run).image.layout, wide.variables());
    leads.push_back({});
    leads.edit(leads.size() - 1).back() = 1;
    const bool by_total_degree =
        ordering.is_graded() &&
        std::ranges::count(ordering.grading(), 1U) == std::ssize(ordering.grading());
    if (is_basis && by_total_degree &&
        have_same_polynomial(leads, leads_of_homogenization(candidate, wide))) {
        return true;
    }
    // The same form in every run lets a checkpoint serve.
    Random random(0);
    forms.push_back(last_as_form(wide, random));
    const Truncation saturation{.eliminated = wide.variables() - 1,
                                .remove_monomial_factors = true};
    Monitor metered(context.monitor().options(), &meter);
    Context search(metered, context);
    const System closure = lift(search, {.input = forms,
                                         .recipe = {BasisStage{wide, saturation}},
                                         .ordering = wide,
                                         .independent_check = false});
    const std::optional<System> shifted = shifted_into(context, candidate, closure, wide, run);
    return shifted && is_closure(context, forms, leads, closure) &&
           reduce_to_zero(context, *shifted, closure, wide);
}

}  // namespace gbmod::detail
