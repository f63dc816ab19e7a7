#include "lifting/exact/exact_reduction.hpp"

#include <set>

#include "lib/support/integers.hpp"
#include "lifting/exact/base_conversion.hpp"
#include "lifting/reconstruction/reconstruction.hpp"
#include "modular/field/residue_map.hpp"

namespace gbmod::detail {
namespace {

/// The primes are the consecutive ones from here on: nothing in a proof needs them random.
constexpr std::uint64_t first_prime = (1U << 30U) + 3;
constexpr std::size_t prime_bits = 30;
/// How often a block's denominator may grow before its search starts again.
constexpr std::size_t most_revisions = 16;

}  // namespace

/// What carries over from one block of a matrix's rows to the next.
struct ExactReduction::Shared {
    std::size_t claim;
    Schedule schedule;
    /// Those that the matrix has multiples of.
    std::vector<std::uint32_t> polynomials{};
    /// Of the reducers that are new.
    std::vector<std::size_t> new_slots{};
    /// If not empty, the polynomial of each reducer. The multipliers are then those of the integer
    /// polynomials, and L, the lcm of the leading coefficients, goes into the denominator.
    std::vector<std::uint32_t> integral{};
    /// No entry of a line has more bits, once it is made integral in that way or else by L.
    std::size_t height = 0;
    /// The denominator is always a multiple of this: L, or 1.
    mpz_class least_denominator = 1;
    mpz_class denominator = 1;
    std::size_t primes = 0;
    /// The bits allowed for a numerator beyond those of the witness.
    std::size_t slack = 16;
};

/// Some rows, and their multipliers at a growing list of primes.
class ExactReduction::Block {
public:
    Block(ExactReduction& owner, Shared& shared, std::size_t first, std::size_t count)
        : owner_(owner), shared_(shared), first_(first), count_(count) {}

    bool vanishes() {
        while (extend()) {
            if (identity_holds()) {
                return true;
            }
        }
        return false;
    }

private:
    /// Reduces the rows at the primes that are new. False if a remainder is not zero.
    bool extend() {
        owner_.prepare(shared_.primes, shared_.polynomials);
        const std::size_t done = multipliers_.size();
        multipliers_.resize(shared_.primes);
        std::atomic<bool> zero = true;
        for_each(shared_.primes - done, [&](std::size_t i) {
            const Residues& residues = owner_.residues_[done + i];
            AlignedVector<std::int32_t>& block = multipliers_[done + i];
            const std::size_t used =
                shared_.schedule.pivots() * shared_.schedule.reduce_block(residues.field,
                                                                          residues.pool.get(),
                                                                          first_, count_, block);
            if (std::ranges::any_of(std::span(block).subspan(used), std::identity())) {
                zero = false;
            }
            block.resize(round_up(used, 16));
            if (!shared_.integral.empty()) {
                divide_by_leads(residues, std::span(block).first(used));
            }
        });
        return zero;
    }

    void divide_by_leads(const Residues& residues, std::span<std::int32_t> block) const {
        const std::size_t width = block.size() / shared_.integral.size();
        const std::uint32_t only_row = 0;
        for (std::size_t slot = 0; slot < shared_.integral.size(); ++slot) {
            std::int32_t* const line = &block[slot * width];
            const std::int32_t rest =
                residues.field.add(residues.field.one(), -residues.factors[shared_.integral[slot]]);
            residues.field.subtract({line, line, 0, &only_row, &rest, 1, width});
        }
    }

    void for_each(std::size_t count, const std::function<void(std::size_t)>& task) const {
        const bool large = shared_.schedule.bytes() * shared_.primes > 1U << 20U;
        parallel_for(large ? owner_.context_.threads() : 1, count, [&](std::size_t i) {
            owner_.context_.monitor().poll();
            task(i);
        });
    }

    /// A random combination of the multipliers, which has their common denominator. It guides the
    /// search, and the proof does not rest on it.
    std::optional<Ratio> witness() {
        if (sums_.empty()) {
            Random random(owner_.context_.seed());
            weights_.resize(multipliers_[0].size());
            std::ranges::generate(weights_,
                                  [&] { return static_cast<std::int16_t>(random.next() >> 56U); });
        }
        std::vector<std::uint64_t> primes(shared_.primes);
        for (std::size_t i = 0; i < primes.size(); ++i) {
            primes[i] = owner_.residues_[i].field.prime();
        }
        const std::size_t done = std::min(sums_.size(), primes.size());
        sums_.resize(primes.size());
        for_each(primes.size() - done, [&](std::size_t k) {
            const std::size_t i = done + k;
            // It would take 2^25 multipliers to wrap, and that would only mislead the search.
            std::uint64_t sum = 0;
            for (std::size_t j = 0; j < weights_.size(); ++j) {
                sum += static_cast<std::uint64_t>(std::int64_t{multipliers_[i][j]} * weights_[j]);
            }
            sums_[i] = owner_.residues_[i].field.residue(static_cast<std::int32_t>(
                static_cast<std::int64_t>(sum) % static_cast<std::int64_t>(primes[i])));
        });
        const Crt crt(primes);
        return reconstruct_ratio(Crt::Workspace(crt).combine(sums_.data()), crt.modulus(),
                                 shared_.denominator, 24);
    }

    /// False if more primes are needed, or a better denominator; it then sees to those.
    bool identity_holds() {
        const std::optional<Ratio> probe = witness();
        if (!probe) {
            shared_.primes += 1 + shared_.primes / 6;
            return false;
        }
        if (probe->denominator != shared_.denominator) {
            // A coefficient close to a product of the primes gives false denominators, each of
            // which would call for just enough primes to give the next.
            if (++revisions_ % most_revisions == 0) {
                shared_.denominator = shared_.least_denominator;
                shared_.primes *= 2;
                return false;
            }
            // The witness loses a small prime from the denominator now and then.
            const mpz_class smooth = shared_.denominator == shared_.least_denominator ? 720720 : 1;
            shared_.denominator = lcm(shared_.denominator, probe->denominator) * smooth;
        }
        const std::size_t length =
            bits(probe->numerator * shared_.denominator / probe->denominator);
        const std::size_t base = (length + shared_.slack) / prime_bits + 1;
        // An entry of the identity has a term for each reducer and one for the row. Primes exceed
        // 2^30.
        const auto primes_for = [&](const mpz_class& bound) {
            const mpz_class sum = bound * shared_.schedule.pivots() + shared_.denominator;
            return (bits(sum) + shared_.height) / prime_bits + 1;
        };
        mpz_class estimate = base + 1;
        owner_.prepare(base, {});
        for (std::size_t i = 0; i < base; ++i) {
            estimate *= owner_.residues_[i].field.prime();
        }
        const std::size_t needed = std::max(primes_for(estimate), base + 1);
        if (needed > shared_.primes) {
            shared_.primes = needed + 1;
            return false;
        }

        std::vector<const NarrowField*> fields;
        for (std::size_t i = 0; i < needed; ++i) {
            fields.push_back(&owner_.residues_[i].field);
        }
        const BaseConversion conversion(fields, base, shared_.denominator);
        constexpr std::size_t portion = 4096;
        const std::size_t size = multipliers_[0].size();
        std::atomic<bool> holds = primes_for(conversion.bound()) <= needed;
        for_each(round_up(size, portion) / portion, [&](std::size_t i) {
            if (holds &&
                !conversion.holds(multipliers_, i * portion, std::min(size, (i + 1) * portion))) {
                holds = false;
            }
        });
        // The next block starts from what this one needed, now that the denominator is known.
        shared_.primes = holds ? needed : shared_.primes + 1;
        shared_.slack += holds ? 0 : 8;
        // These weights may have hidden a factor of the denominator.
        sums_.clear();
        return holds;
    }

    ExactReduction& owner_;
    Shared& shared_;
    std::size_t first_;
    std::size_t count_;
    std::size_t revisions_ = 0;
    /// The witness's, and its residues.
    std::vector<std::int16_t> weights_;
    std::vector<std::uint64_t> sums_;
    std::vector<AlignedVector<std::int32_t>> multipliers_;
};

ExactReduction::~ExactReduction() = default;

ExactReduction::ExactReduction(Context& context, const Claims& claims)
    : context_(context),
      claims_(claims),
      polynomials_(claims.polynomials),
      supports_(claims.ordering.variables()) {
    for (const IntegerPolynomial* f : polynomials_) {
        for (std::size_t i = 1; i < f->size(); ++i) {
            if (!claims.ordering.less(f->monomials[i], f->monomials[i - 1])) {
                throw Error("internal error: the terms of a polynomial do not descend");
            }
        }
        supports_.add(f->monomials);
    }
    loaded_.resize(polynomials_.size());
    made_monic_.resize(polynomials_.size());
    for (const Claim& claim : claims.list) {
        for (const auto* const list : {&claim.divisors, &claim.reducers.polynomials}) {
            std::ranges::for_each(*list, [&](std::uint32_t i) { made_monic_[i] = true; });
        }
    }
}

std::optional<ExactReduction::Residues> ExactReduction::residues_at(std::uint64_t prime) const {
    if (std::ranges::any_of(polynomials_, [&](const IntegerPolynomial* f) {
            return residue(f->coefficients[0], prime) == 0;
        })) {
        return std::nullopt;
    }
    // NOLINTNEXTLINE(modernize-avoid-c-arrays)
    auto pool = std::make_unique_for_overwrite<std::int32_t[]>(supports_.start(supports_.size()));
    const NarrowField field(prime, context_.kernel());
    return Residues{field, digit_weights(field), std::move(pool),
                    std::vector<std::int32_t>(polynomials_.size())};
}

void ExactReduction::load(std::span<Residues> at, std::uint32_t polynomial) const {
    std::vector<ResidueTarget> targets;
    for (auto& [field, weights, pool, factors] : at) {
        targets.push_back({&field, weights.data(), pool.get() + supports_.start(polynomial),
                           &factors[polynomial]});
    }
    write_residues(polynomials_[polynomial]->coefficients, made_monic_[polynomial], targets,
                   [&] { context_.monitor().poll(); });
}

void ExactReduction::load_apart(const Residues& residues,
                                const std::vector<std::uint32_t>& polynomials) const {
    const auto& [field, weights, pool, factors] = residues;
    ResidueMap reduce(field.prime());
    for (const std::uint32_t i : polynomials) {
        context_.monitor().poll();
        const std::vector<mpz_class>& coefficients = polynomials_[i]->coefficients;
        const std::int32_t inverse =
            made_monic_[i] ? field.element(inverse_modulo(coefficients[0], field.prime()))
                           : field.one();
        for (std::size_t j = 0; j < coefficients.size(); ++j) {
            pool[supports_.start(i) + j] =
                field.multiply(field.element(reduce(coefficients[j])), inverse);
        }
    }
}

void ExactReduction::prepare(std::size_t count, const std::vector<std::uint32_t>& polynomials) {
    std::uint64_t prime = residues_.empty() ? first_prime : residues_.back().field.prime() + 2;
    for (; residues_.size() < count; prime += 2) {
        if (!NarrowField::suits(prime)) {
            throw Error("the primes are exhausted");
        }
        if (std::optional<Residues> next = is_prime(prime) ? residues_at(prime) : std::nullopt) {
            residues_.push_back(std::move(*next));
        }
    }
    const bool large = count * supports_.start(supports_.size()) > 1U << 18U;
    parallel_for(large ? context_.threads() : 1, polynomials.size(), [&](std::size_t k) {
        if (std::size_t& done = loaded_[polynomials[k]]; done < count) {
            load(std::span(residues_).subspan(done, count - done), polynomials[k]);
            done = count;
        }
    });
}

// A matrix that is invertible modulo a prime is invertible. The prime is random, so that no input
// can make this fail every time.
bool ExactReduction::is_invertible(const Shared& shared) {
    const Schedule& schedule = shared.schedule;
    const std::vector<std::size_t>& slots = shared.new_slots;
    std::optional<Residues> residues = residues_at(context_.fresh_prime());
    if (!residues || slots.size() != schedule.rows()) {
        return false;
    }
    load_apart(*residues, shared.polynomials);
    Echelon<NarrowField> square(residues->field, slots.size());
    square.matrix().resize(slots.size());
    AlignedVector<std::int32_t> block;
    const std::size_t step = 4 * residues->field.lanes();
    for (std::size_t first = 0; first < slots.size(); first += step) {
        const std::size_t count = std::min(step, slots.size() - first);
        const std::size_t width =
            schedule.reduce_block(residues->field, residues->pool.get(), first, count, block);
        for (std::size_t i = 0; i < count; ++i) {
            std::ranges::transform(slots, square.matrix()[first + i],
                                   [&](std::size_t slot) { return block[slot * width + i]; });
        }
    }
    Meter meter(context_.monitor());
    Run run = context_.run(meter);
    square.absorb(run);
    return square.rank() == slots.size();
}

void ExactReduction::choose_scale(Shared& shared) const {
    mpz_class common = 1;
    std::size_t excess = 0;
    std::size_t tallest = 0;
    for (const std::uint32_t i : shared.polynomials) {
        const mpz_class lead = made_monic_[i] ? polynomials_[i]->coefficients[0] : 1;
        const std::size_t own = height(*polynomials_[i]);
        common = lcm(common, lead);
        excess = std::max(excess, own - bits(lead) + 1);
        tallest = std::max(tallest, own);
    }
    shared.height = bits(common) + excess;
    shared.primes = shared.height / prime_bits + 3;
    // Where the leads differ much, as in the steps of F4, the multipliers' denominator has most of
    // L already, and would bring it into the bound a second time.
    if (bits(common) > 2 * tallest && !shared.integral.empty()) {
        shared.height = tallest;
        shared.denominator = shared.least_denominator = common;
    } else {
        shared.integral.clear();
    }
}

ExactReduction::Shared& ExactReduction::open(std::size_t number) {
    if (latest_ && latest_->claim == number) {
        return *latest_;
    }
    latest_.reset();
    const Claim& claim = claims_.list[number];
    Meter meter(context_.monitor());
    Matrix matrix(supports_, claims_.ordering, meter, context_.threads());
    for (const Multiples* const lines : {&claim.rows, &claim.reducers}) {
        for (std::size_t i = 0; i < lines->polynomials.size(); ++i) {
            const std::uint32_t polynomial = lines->polynomials[i];
            if (!divides(supports_.lead(polynomial), lines->leads[i])) {
                throw Error("internal error: a line is no multiple of its polynomial");
            }
            (matrix.*(lines == &claim.rows ? &Matrix::add_row : &Matrix::add_reducer))(
                lines->leads[i], polynomial);
        }
    }
    matrix.complete(supports_.reducers(claim.divisors));
    std::vector<std::uint32_t> columns;
    auto shared = std::make_unique<Shared>(
        Shared{number, Schedule(matrix, indices(matrix.rows().size()), columns)});
    std::set<std::uint32_t> used(claim.rows.polynomials.begin(), claim.rows.polynomials.end());
    for (std::size_t slot = 0; slot < shared->schedule.pivots(); ++slot) {
        const std::uint32_t polynomial = matrix.reducer(columns[slot])->polynomial;
        used.insert(polynomial);
        shared->integral.push_back(polynomial);
        if (claim.first_new && polynomial >= *claim.first_new) {
            shared->new_slots.push_back(slot);
        }
    }
    shared->polynomials.assign(used.begin(), used.end());
    choose_scale(*shared);
    latest_ = std::move(shared);
    return *latest_;
}

bool ExactReduction::holds(std::size_t claim, std::size_t part) {
    Shared& shared = open(claim);
    const Schedule& schedule = shared.schedule;
    const std::size_t step =
        block_width(context_.kernel().lanes, schedule.pivots() + schedule.free_columns());
    const std::size_t end = std::min(schedule.rows(), (part + 1) * Claim::part_rows);
    for (std::size_t first = part * Claim::part_rows; first < end; first += step) {
        if (!Block(*this, shared, first, std::min(step, end - first)).vanishes()) {
            return false;
        }
    }
    context_.monitor().peak("proof_primes", shared.primes);
    return part > 0 || !claims_.list[claim].first_new || is_invertible(shared);
}

std::optional<bool> ExactReduction::hold_modulo(std::uint64_t prime) {
    std::optional<Residues> residues = residues_at(prime);
    if (!residues) {
        return std::nullopt;
    }
    Meter meter(context_.monitor());
    Run run = context_.run(meter);
    for (std::size_t claim = 0; claim < claims_.list.size(); ++claim) {
        const Shared& shared = open(claim);
        load_apart(*residues, shared.polynomials);
        if (shared.schedule.rows() > 0 &&
            shared.schedule.echelon(residues->field, residues->pool.get(), run).rank() > 0) {
            return false;
        }
    }
    return true;
}

}  // namespace gbmod::detail
