#include "lifting/routes/plan.hpp"

#include "lib/monomial/hilbert.hpp"
#include "modular/convert/fglm.hpp"
#include "modular/image/methods.hpp"

namespace gbmod::detail {
namespace {

/// The direct route always gets about a millisecond, and then this share of the other's work.
constexpr double head_start = 2e6;
constexpr double direct_share = 0.25;
/// For a proof, the way through grevlex gets about half a second first.
constexpr double proof_head_start = 1e9;

/// Whether no two leads in the target order share a variable. The input is then a basis already.
bool is_triangular(const Layout& input, const Ordering& target) {
    std::vector<bool> used(target.variables());
    for (const MonomialList& monomials : input) {
        const Exponents lead = monomials[target.descending(monomials)[0]];
        for (std::size_t v = 0; v < used.size(); ++v) {
            if (lead[v] != 0 && used[v]) {
                return false;
            }
            used[v] = used[v] || lead[v] != 0;
        }
    }
    return true;
}

class Planner {
public:
    Planner(Context& context, const Ordering& target, std::optional<Image> twin)
        : context_(context), target_(target), twin_(std::move(twin)), records_(twin_.has_value()) {}

    Plan direct(const Image& input, Meter& meter) {
        return learn(Plan::Kind::direct, f4_stage(target_), input, meter);
    }

    /// From a reduced basis in a graded order.
    Plan hilbert(const Image& basis, const Ordering& graded, Meter& meter) {
        return learn(Plan::Kind::hilbert, {Stage::Kind::hilbert, {graded, target_}}, basis, meter);
    }

    Plan through_grevlex(const Image& input, Meter& meter) {
        const Ordering graded(Order::grevlex(), target_.variables());
        Plan first = learn(Plan::Kind::graded, f4_stage(graded), input, meter);
        const MonomialList leads =
            leading_monomials(*first.learnt.image.layout, graded.variables());
        std::optional<Plan> second;
        const Racer<Plan> convert = [&](Meter& own) {
            return hilbert(first.learnt.image, graded, own);
        };
        if (suits_linear_algebra(leads)) {
            // The cost of FGLM is known beforehand. Only a large one is worth trying to beat.
            const double degree = count_standard_monomials(leads).value_or(0).get_d();
            const double cost = degree * degree * degree / 8;
            meter.charge(cost);
            if (cost < 1e9 || !(second = attempt(context_.monitor(), cost / 8, convert))) {
                return first;
            }
        } else {
            second = convert(meter);
        }
        second->recipe.insert(second->recipe.begin(), first.recipe[0]);
        second->learnt.replay = in_sequence(first.learnt.replay, second->learnt.replay);
        second->guessed = second->guessed || first.guessed;
        return std::move(*second);
    }

private:
    Plan learn(Plan::Kind kind, const Stage& stage, const Image& input, Meter& meter) {
        Run run = context_.run(meter);
        run.certain = !records_ && context_.monitor().options().prove;
        run.reports = true;
        std::optional<Image> check = stage.kind == Stage::Kind::basis ? twin_ : std::nullopt;
        run.twin = &check;
        Replay replay;
        Image image = method_of(stage)(input, run, records_ ? &replay : nullptr).value();
        return {
            kind, {stage}, {std::move(image), std::move(replay), std::move(check)}, run.guessed};
    }

    Context& context_;
    const Ordering& target_;
    std::optional<Image> twin_;
    bool records_;
};

}  // namespace

bool suits_linear_algebra(const MonomialList& leads) {
    const mpz_class degree = count_standard_monomials(leads).value_or(0);
    return degree > 0 && degree <= max_matrix_degree;
}

Plan choose_plan(Context& context, const Image& input, const std::optional<Ordering>& source,
                 const Ordering& target, const std::optional<Image>& twin) {
    const Monitor::Timer timer(context.monitor(), "learning");
    Planner planner(context, target, twin);
    const Racer<Plan> direct = [&](Meter& meter) { return planner.direct(input, meter); };
    const Racer<Plan> converted = [&](Meter& meter) {
        return source && source->is_graded() ? planner.hilbert(input, *source, meter)
                                             : planner.through_grevlex(input, meter);
    };
    Meter meter(context.monitor());
    const Route route = context.monitor().options().strategy.route;
    if (route == Route::direct || target.is_reverse_graded() ||
        context.monitor().request().takes_shortcuts()) {
        return direct(meter);
    }
    if (route == Route::convert) {
        return converted(meter);
    }
    if (is_triangular(*input.layout, target)) {
        return direct(meter);
    }
    // The polynomials on the way to a lex basis are far taller than those on the way to a grevlex
    // one, and a proof may have to lift them all.
    if (twin && context.monitor().options().prove) {
        if (std::optional<Plan> plan = attempt(context.monitor(), proof_head_start, converted)) {
            return std::move(*plan);
        }
    }
    return race(context.monitor(), converted, {direct}, head_start, direct_share);
}

void follow_route(Context& context, const Image& input, const Ordering& target, Route route,
                  Meter& meter) {
    Planner planner(context, target, std::nullopt);
    if (route == Route::direct) {
        planner.direct(input, meter);
    } else {
        planner.through_grevlex(input, meter);
    }
}

Image basis_at_prime(Context& context, Image input, std::optional<Ordering> source,
                     const Ordering& target, bool& guessed) {
    if (!source || !suits_linear_algebra(leading_monomials(*input.layout, target.variables()))) {
        Plan plan = choose_plan(context, input, source, target, std::nullopt);
        guessed = plan.guessed;
        input = std::move(plan.learnt.image);
        if (plan.kind != Plan::Kind::graded) {
            context.monitor().note("route", plan.kind == Plan::Kind::direct ? "direct" : "hilbert");
            return input;
        }
        source.emplace(Order::grevlex(), target.variables());
    }
    context.monitor().note("route", "fglm");
    Meter meter(context.monitor());
    Run run = context.run(meter);
    return fglm(input, *source, target, run);
}

}  // namespace gbmod::detail
