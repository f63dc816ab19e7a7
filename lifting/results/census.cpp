#include "lifting/results/census.hpp"

namespace gbmod::detail {
namespace {

/// Each failure is as rare as a prime that divides a given number.
constexpr int tries_at_primes = 3;

}  // namespace

Census::Census(Context& context, const System& generators, std::size_t variables, Meter& meter)
    : context_(context),
      generators_(generators),
      ordering_(Order::grevlex(), variables),
      run_(context.run(meter)) {
    const Method method = method_of({BasisStage{ordering_}});
    for (int attempt = 0; bases_.empty(); ++attempt) {
        const Image second = context.fresh_image(generators);
        Learnt learnt =
            method(context.fresh_image(generators), run_, {.replay = true, .second = &second})
                .value();
        Image check = learnt.check ? std::move(*learnt.check) : method(second, run_, {})->image;
        if (*check.layout == *learnt.image.layout && (replay_ = std::move(learnt.replay))) {
            bases_.push_back(std::move(check));
            bases_.push_back(std::move(learnt.image));
        } else if (attempt == tries_at_primes) {
            throw Unsuited();
        }
    }
    degree_ = count_standard_monomials(leading_monomials(*bases_[0].layout, variables));
}

// Later primes serve to show that no point is rational, by having none. If the points are those of
// x^n = c for a prime n, only a prime that is 1 modulo n can. So a few of them are chosen that way.
std::uint64_t Census::next_prime() {
    const std::size_t number = sets_.size();
    const bool is_chosen = number >= 3 && number < 10 && number % 2 == 1;
    return context_.fresh_prime(
        [&](std::uint64_t prime) { return !is_chosen || (prime - 1) % simple_count_ == 0; });
}

std::optional<DistinctPoints> Census::next_points() {
    if (bases_.empty()) {
        const std::optional<Image> input =
            image_of(generators_, layout_of(generators_), next_prime());
        const std::optional<Image> basis = input ? replay_(*input, run_) : std::nullopt;
        return basis ? finder_->find(*basis, run_) : std::nullopt;
    }
    std::optional<DistinctPoints> found = finder_->find(bases_.back(), run_);
    bases_.pop_back();
    return found;
}

// A point is simple if the form's minimal polynomial has a simple root there. That needs a form
// that generates the quotient ring, or a random one in all the variables.
std::size_t Census::simple_count() {
    const std::size_t variables = ordering_.variables();
    for (std::size_t& count = partition_.form_variables; !finder_;) {
        const Image& basis = bases_.back();
        std::optional<DistinctPoints> found =
            finder_.emplace(*basis.layout, ordering_, count, run_.meter).find(basis, run_);
        if (!found || (found->minimal.degree() < *degree_ && count < variables)) {
            if (!found && count == variables) {
                throw Unsuited();
            }
            finder_.reset();
            count = more_form_variables(count, variables);
            continue;
        }
        bases_.pop_back();
        partition_.degrees = degrees_of(*found);
        if (std::optional<PointSet> simple = found->part(false)) {
            simple_count_ = static_cast<std::size_t>(simple->size());
            sets_.push_back(std::move(*simple));
        }
        // One prime could merge two points, and make them look like a multiple one.
        if (simple_count_ < *degree_) {
            add_prime();
        }
    }
    return simple_count_;
}

void Census::add_prime() {
    for (int attempt = 0; attempt < tries_at_primes; ++attempt) {
        const std::optional<DistinctPoints> found = next_points();
        if (!found || degrees_of(*found) != partition_.degrees) {
            continue;
        }
        std::optional<PointSet> simple = found->part(false);
        if (std::cmp_equal(simple ? simple->size() : 0, simple_count_)) {
            if (simple) {
                sets_.push_back(std::move(*simple));
            }
            return;
        }
    }
    throw Unsuited();
}

const PointSet& Census::simple_points(std::size_t number) {
    while (sets_.size() <= number) {
        add_prime();
    }
    // The bases took two.
    context_.monitor().peak("primes_used", std::max<std::size_t>(2, sets_.size()));
    return sets_[number];
}

// A prime can only add zeros.
std::size_t Census::count_zeros(const IntegerPolynomial& f) {
    const auto count = [&](std::size_t number) {
        const std::optional<PointSet> zeros = simple_points(number).where(f, true, run_.meter);
        return static_cast<std::size_t>(zeros ? zeros->size() : 0);
    };
    return std::min(count(0), count(1));
}

std::vector<LiftedPiece> Census::multiple_points() {
    if (simple_count() == *degree_) {
        return {};
    }
    std::vector<LiftedPiece> pieces =
        lift_multiple_pieces(context_, generators_, ordering_, replay_, partition_.form_variables);
    if (pieces.empty()) {
        throw Unsuited();
    }
    return pieces;
}

}  // namespace gbmod::detail
