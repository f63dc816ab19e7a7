#include <gbmod/modular_engine.hpp>

#include "lib/polynomial/access.hpp"
#include "lib/solve/points.hpp"
#include "lifting/routes/parametric_basis.hpp"
#include "lifting/routes/plan.hpp"
#include "lifting/routes/rational_basis.hpp"

namespace gbmod {
namespace detail {
namespace {

/// The one image is the result. It is certain unless a sketch was relied on.
System basis_modulo_p(Context& context, const System& generators, const KnownBasis* known,
                      const Ordering& target, std::uint64_t p, Status& status) {
    const System& input = known != nullptr ? known->polynomials : generators;
    bool guessed = false;
    const Image image = basis_at_prime(
        context, image_of(input, layout_of(input), p).value(),
        known != nullptr ? std::optional(known->ordering) : std::nullopt, target, guessed);
    status = guessed ? Status::checked : status;
    return system_of(image);
}

System basis_of(Context& context, const Ideal& ideal, const Basis* known, Status& status) {
    const Ring& ring = ideal.ring();
    const System generators = Access::system(ideal);
    const System known_system = known != nullptr ? Access::system(known->ideal()) : System();
    std::optional<KnownBasis> start;
    if (known != nullptr && ring.parameters().empty()) {
        start.emplace(KnownBasis{known_system, Access::ordering(known->ring())});
    }
    const auto solve = [&](const System& system, const Ordering& ordering) {
        if (ring.characteristic() != 0) {
            return basis_modulo_p(context, system, start ? &*start : nullptr, ordering,
                                  ring.characteristic(), status);
        }
        status = context.monitor().options().prove ? status : Status::checked;
        return basis_over_q(context, system, start ? &*start : nullptr, ordering);
    };
    if (ring.parameters().empty()) {
        return solve(generators, Access::ordering(ring));
    }
    return parametric_basis(context, generators, ring, solve);
}

}  // namespace
}  // namespace detail

Basis ModularEngine::compute(const Ideal& ideal, const Basis* known, const EngineOptions& options,
                             const detail::Request& request) const {
    using namespace detail;
    // A proof, and the exact steps that follow a block basis, need the whole of it.
    Monitor monitor(options, options.prove || !ideal.ring().parameters().empty()
                                 ? Request{.sponsor = request.sponsor}
                                 : request);
    Context context(monitor);
    monitor.note("kernel", context.kernel().name);
    Status status = Status::proved;
    System basis;
    {
        const Monitor::Timer timer(monitor, "total");
        basis = basis_of(context, ideal, known, status);
    }
    status = known != nullptr ? std::min(status, known->status()) : status;
    return Access::basis(ideal.ring(), std::move(basis), status, monitor.statistics());
}

std::optional<Parametrization> ModularEngine::parametrize(const Ideal& ideal, const Basis& graded,
                                                          const Polynomial& form) const {
    using namespace detail;
    if (!suits_linear_algebra(leading_monomials(graded))) {
        throw InputError("the system's degree is above 30000, the limit of a parametrization");
    }
    std::vector<std::int64_t> weights(graded.ring().variables().size());
    for (const Term& term : form.terms()) {
        const auto variable = std::ranges::find(term.exponents, 1U) - term.exponents.begin();
        weights.at(static_cast<std::size_t>(variable)) = term.coefficient.get_num().get_si();
    }
    Monitor monitor(options());
    Context context(monitor);
    const System basis = Access::system(graded.ideal());
    const System generators = Access::system(ideal);
    // One failure can be bad luck, which would make the choice of the form depend on the seed.
    std::optional<System> list;
    for (int attempt = 0; attempt < 2 && !list; ++attempt) {
        list = parametrization_over_q(context, generators, {basis, Access::ordering(graded.ring())},
                                      weights);
    }
    if (!list) {
        return std::nullopt;
    }
    return Points::from_list(*list).to_public(form, usual_status(*this));
}

std::vector<Polynomial> ModularEngine::divide(const detail::UnivariateQuotients& task) const {
    using namespace detail;
    Monitor monitor(options());
    Context context(monitor);
    const Ring ring = UnivariateQuotients::ring();
    std::vector<Polynomial> list;
    for (IntegerPolynomial& f : quotients_over_q(context, task)) {
        list.push_back(Access::polynomial(ring, std::move(f)));
    }
    return list;
}

}  // namespace gbmod
