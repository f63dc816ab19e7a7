// Over a number field, at the primes where it splits. Where those are rare, the other routes take
// its generators as variables.
#include "modular/interpolate/conjugates.hpp"
#include "lifting/planner/planner.hpp"

namespace gbmod::detail::routes::conjugates {
namespace {

/// One prime in the order of the Galois group splits, so this reaches groups of about 1000.
constexpr int primes_to_try = 3000;
constexpr double work_of_a_try = 15 * work_of::microsecond;

std::size_t generators_of(const Task& task) {
    return task.target.variables() - task.over_field->variables();
}

System definitions_of(const Task& task) {
    return {task.generators.end() - static_cast<std::ptrdiff_t>(generators_of(task)),
            task.generators.end()};
}

System equations_of(const Task& task) {
    return {task.generators.begin(),
            task.generators.end() - static_cast<std::ptrdiff_t>(generators_of(task))};
}

/// Under one embedding into the field of a fresh prime.
Image embedded(Context& context, const Task& task, const System& system) {
    const std::size_t count = generators_of(task);
    const System definitions = definitions_of(task);
    const PrimeFilter splits = filter_for({ConjugatesStage{count}}, definitions);
    const auto layout = layout_of(system);
    while (true) {
        const std::uint64_t prime = context.fresh_prime(splits);
        const std::optional<Image> image = image_of(system, layout, prime);
        const ParameterValues sample =
            embeddings(image_of(definitions, layout_of(definitions), prime).value(), count)[0];
        if (auto plain = image ? Specialisation(*layout, count).at(*image, sample) : std::nullopt) {
            return std::move(*plain);
        }
    }
}

Argument prove(Context& context, const Task& task, const System& basis) {
    const Monitor::Timer timer(context.monitor(), "proof");
    System whole = !basis.empty() && total_degree(basis[0]) == 0 ? System() : definitions_of(task);
    whole.insert(whole.end(), basis.begin(), basis.end());
    if (!is_basis_containing(context, task.generators, whole, task.target)) {
        return std::nullopt;
    }
    if (is_contained_by_count(context, equations_of(task), basis, *task.over_field,
                              [&](const System& tops) { return embedded(context, task, tops); })) {
        return "count";
    }
    return is_contained_by_derivation(context, task.generators, whole, task.target)
               ? Argument("derivation")
               : std::nullopt;
}

Recipe stages_for(Planner& planner, const Task& task, Meter& meter) {
    const Ordering& target = *task.over_field;
    Recipe stages{BasisStage{target}};
    if (!target.is_reverse_graded()) {
        const Image plain = embedded(planner.context(), task, equations_of(task));
        System generators = system_of(plain);
        for (IntegerPolynomial& f : generators) {
            make_canonical(f, plain.prime);
        }
        stages =
            planner.choose_recipe({generators, {plain.prime}, target}, Route::automatic, meter);
    }
    if (!task.part.is_whole()) {
        stages.emplace_back(task.part);
    }
    return stages;
}

Bid bid(const Task& task, const Start& start, const EngineOptions& options) {
    const Route wanted = options.strategy.route;
    // In other orders a proof is far cheaper by way of grevlex.
    if (!task.over_field || task.over_field->variables() == 0 || start.is_midway ||
        task.field.characteristic != 0 || task.field.parameters > 0 || wanted == Route::direct ||
        wanted == Route::convert || (options.prove && !task.over_field->is_graded())) {
        return {};
    }
    return {wanted == Route::interpolate ? Bid::Role::outright : Bid::Role::favourite};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& /*start*/,
                          Meter& meter) {
    Context& context = planner.context();
    Recipe recipe{ConjugatesStage{generators_of(task)}};
    const PrimeFilter splits = filter_for(recipe, task.generators);
    std::vector<std::uint64_t> primes;
    for (int count = 0; primes.size() < 2; ++count) {
        if (count == primes_to_try) {
            return std::nullopt;
        }
        meter.charge(work_of_a_try);
        if (const std::uint64_t prime = context.fresh_prime(); splits(prime)) {
            primes.push_back(prime);
        }
    }
    std::ranges::copy(stages_for(planner, task, meter), std::back_inserter(recipe));
    const std::optional<Image> image =
        image_of(task.generators, layout_of(task.generators), primes[0]);
    const auto proof = [&](const System& /*input*/, const System& basis) {
        return prove(context, task, basis);
    };
    return image ? planner.begin_leg("conjugates", task, {*image, nullptr, nullptr},
                                     {recipe, task.target, proof}, meter)
                 : std::nullopt;
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::conjugates
