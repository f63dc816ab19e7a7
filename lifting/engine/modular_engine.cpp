// The edge of the modular engine: public values are unwrapped here, and results wrapped.
#include <gbmod/modular_engine.hpp>

#include "lib/engine/calls.hpp"
#include "lib/parametrization/generic_points.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lifting/engine/lex_input.hpp"
#include "lifting/engine/pieces.hpp"
#include "lifting/engine/points.hpp"
#include "lifting/loop/source.hpp"
#include "lifting/planner/planner.hpp"
#include "lifting/routes/all.hpp"
#include "modular/convert/remainder.hpp"

namespace gbmod {

Basis ModularEngine::compute(const Ideal& ideal, const Basis* known, const EngineOptions& options,
                             const detail::Request& request) const {
    using namespace detail;
    const Ring& ring = ideal.ring();
    const System generators = system_of(ideal);
    if (known == nullptr && ring.parameters().empty() && !request.over_field &&
        !request.truncation.truncates() && options.strategy.route != Route::direct &&
        looks_like_lex_basis(generators, ordering_of(ring))) {
        const Ideal in_lex = ideal.in(ring.with_order(Order::lex()));
        auto ready = as_triangular_basis(system_of(in_lex), ordering_of(in_lex.ring()));
        const Basis lex =
            ready ? make_basis(in_lex.ring(), std::move(*ready), Status::proved, {})
                  : compute(in_lex, nullptr, options, {.outer_meter = request.outer_meter});
        return compute(ideal, &lex, options, request);
    }
    Monitor monitor(options, request.outer_meter);
    Context context(monitor);
    monitor.note("kernel", context.kernel().name);
    const auto find = [&] {
        const Monitor::Timer timer(monitor, "total");
        Task task{generators, coefficients_of(ring), variable_ordering(ring)};
        task.over_field = request.over_field;
        // A proof needs the whole basis, and the exact steps that follow a block basis a complete
        // one.
        if (!options.prove) {
            task.part = request.part;
            task.truncation = ring.parameters().empty() ? request.truncation : Truncation{};
        }
        std::vector<const BasisRoute*> choice(routes::all.begin(), routes::all.end());
        // The routes that made such a file are the only ones that can use it.
        if (options.strategy.route != Route::interpolate &&
            ImageSource::predates_interpolation(options)) {
            for (const BasisRoute* const route :
                 {&routes::hypersurface::route, &routes::rational::route,
                  &routes::interpolation::route}) {
                std::erase(choice, route);
            }
            task.part = ring.parameters().empty() ? task.part : Part{};
        }
        if (known == nullptr || !ring.parameters().empty()) {
            return Planner(context, choice).basis(task);
        }
        const System polynomials = system_of(known->ideal());
        const KnownBasis start{polynomials, ordering_of(known->ring())};
        task.known = &start;
        return Planner(context, choice).basis(task);
    };
    auto [basis, status] = find();
    return make_basis(ring, std::move(basis),
                      known != nullptr ? std::min(status, known->status()) : status,
                      monitor.statistics());
}

std::optional<Parametrization> ModularEngine::parametrize(const Ideal& ideal, const Basis& graded,
                                                          const Polynomial& form) const {
    using namespace detail;
    if (count_standard_monomials(leading_monomials(graded)) > max_matrix_degree) {
        throw InputError("the system's degree is above 30000, the limit of a parametrization");
    }
    std::vector<std::int64_t> weights(graded.ring().variables().size());
    for (const Term& term : form.terms()) {
        const auto variable = std::ranges::find(term.exponents, 1U) - term.exponents.begin();
        weights.at(static_cast<std::size_t>(variable)) = term.coefficient.get_num().get_si();
    }
    Monitor monitor(options());
    Context context(monitor);
    const System generators = system_of(ideal);
    if (const Coefficients field = coefficients_of(ideal.ring()); field.parameters > 0) {
        if (!separates_generically(context, generators, field, weights)) {
            return std::nullopt;
        }
        // Only the way through a lex basis has a proof.
        const std::optional<System> found =
            options().prove ? std::nullopt
                            : generic_parametrization(context, generators, field, weights);
        return found ? generic_from_list(*found, form, Status::checked)
                     : Engine::parametrize(ideal, graded, form);
    }
    const System basis = system_of(graded.ideal());
    // One failure can be bad luck, which would make the choice of the form depend on the seed.
    std::optional<System> list;
    for (int attempt = 0; attempt < 2 && !list; ++attempt) {
        list = parametrization_over_q(context, generators, {basis, ordering_of(graded.ring())},
                                      weights);
    }
    if (!list) {
        return std::nullopt;
    }
    return Points::from_list(*list).to_public(form, usual_status(*this));
}

std::vector<detail::FinitePiece> ModularEngine::pieces(const Basis& graded) const {
    using namespace detail;
    // Those three are served by the stages of one parametrization.
    if (options().prove || options().checkpoint || options().workers) {
        return {};
    }
    const Ring& ring = graded.ring();
    Monitor monitor(options());
    Context context(monitor);
    const System basis = system_of(graded.ideal());
    std::vector<LiftedPiece> lifted;
    for (int attempt = 0; attempt < 3 && lifted.empty(); ++attempt) {
        lifted = lift_pieces(context, basis, ordering_of(ring));
    }
    std::vector<FinitePiece> list;
    for (const auto& [weights, points, multiplicity] : lifted) {
        Polynomial form(ring);
        for (std::size_t v = 0; v < weights.size(); ++v) {
            if (weights[v] != 0) {
                form = form + Polynomial::variable(ring, ring.variables()[v]) * weights[v];
            }
        }
        list.push_back({points.to_public(form, Status::checked), multiplicity});
    }
    return list;
}

std::optional<Polynomial> ModularEngine::remainder(const Basis& basis, const Polynomial& f,
                                                   bool only_zero) const {
    using namespace detail;
    const Ring& ring = basis.ring();
    Monitor monitor(options());
    Context context(monitor);
    System input = system_of(basis.ideal());
    input.push_back(numerator_of(f));
    const Method method = [&](const Image& image, Run& run, Extras extras) {
        Replay replay;
        Image rest =
            tagged_remainder(image, ordering_of(ring), run, extras.replay ? &replay : nullptr);
        return Learnt{std::move(rest), std::move(replay)};
    };
    Meter meter(monitor);
    Run run = context.run(meter);
    Learnt first = method(context.fresh_image(input), run, {.replay = true}).value();
    // What is not zero modulo a prime is not zero.
    if (only_zero && system_of(first.image)[0].size() > 1) {
        return Polynomial(ring, 1);
    }
    if (options().prove) {
        return std::nullopt;
    }
    IntegerPolynomial rest = lift(context,
                                  {.input = input,
                                   .ordering = ordering_of(ring),
                                   .method = method,
                                   .independent_check = false},
                                  std::move(first))[0];
    const mpz_class divisor = std::exchange(rest.coefficients[0], 0);
    return make_polynomial(ring, std::move(rest), divisor) * f.term(0).coefficient;
}

std::vector<Polynomial> ModularEngine::divide(const detail::UnivariateQuotients& task) const {
    using namespace detail;
    Monitor monitor(options());
    Context context(monitor);
    const Ring ring = UnivariateQuotients::ring();
    std::vector<Polynomial> list;
    for (IntegerPolynomial& f : quotients_over_q(context, task)) {
        list.push_back(make_polynomial(ring, std::move(f)));
    }
    return list;
}

}  // namespace gbmod
