// Fields that the library knows nothing of, under its matrices, F4 and traces.
#include <array>

#include "lib/polynomial/unwrap.hpp"
#include "modular/f4/loop.hpp"
#include "modular/f4/trace.hpp"
#include "modular/field/plain_loops.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::new_field {

using namespace detail;

/// a + b w. It is no integer, so code that takes an element for one does not compile.
struct Quadratic {
    std::uint32_t a = 0;
    std::uint32_t b = 0;

    bool operator==(const Quadratic&) const = default;
};

/// GF(p^2) for a small p, with w^2 = w + c.
class QuadraticField : public PlainLoops<QuadraticField, Quadratic> {
public:
    using Element = Quadratic;

    QuadraticField(std::uint32_t p, std::uint32_t c) : p_(p), c_(c) {}

    static Element one() { return {1, 0}; }
    [[nodiscard]] Element negative(Element x) const { return {(p_ - x.a) % p_, (p_ - x.b) % p_}; }
    [[nodiscard]] Element add(Element x, Element y) const {
        return {(x.a + y.a) % p_, (x.b + y.b) % p_};
    }
    [[nodiscard]] Element multiply(Element x, Element y) const {
        return {(x.a * y.a + c_ * x.b * y.b) % p_, (x.a * y.b + x.b * y.a + x.b * y.b) % p_};
    }
    [[nodiscard]] Element inverse(Element x) const {
        Element power = one();
        for (std::uint32_t k = 2; k < p_ * p_; ++k) {
            power = multiply(power, x);
        }
        return power;
    }

    static bool is_binary() { return false; }
    [[nodiscard]] std::size_t random_bits() const { return std::bit_width(p_ * p_) - 1; }
    void fill_random(std::span<Element> out, Random& source) const {
        const auto digit = [&] { return static_cast<std::uint32_t>(source.below(p_)); };
        std::ranges::generate(out, [&] { return Element{digit(), digit()}; });
    }

    /// The same field for the engines, to which w is one more variable with an equation.
    [[nodiscard]] Ring ring(std::size_t variables) const {
        return adjoin(ring_of(variables, {}, p_),
                      parse_polynomial(Ring({"w"}, {}, p_), "w^2 - w - " + std::to_string(c_)));
    }

private:
    std::uint32_t p_;
    std::uint32_t c_;
};

static_assert(FiniteField<QuadraticField> && !WordField<QuadraticField>);

struct Polynomials {
    std::shared_ptr<const Layout> layout;
    std::vector<Quadratic> coefficients;

    [[nodiscard]] auto coefficient() const {
        return [this](std::uint32_t i) { return coefficients[i]; };
    }
    [[nodiscard]] Ideal in(const Ring& ring) const {
        std::vector<Polynomial> polynomials;
        auto next = coefficients.begin();
        for (const MonomialList& monomials : *layout) {
            std::vector<gbmod::Term> terms;
            for (std::size_t i = 0; i < monomials.size(); ++i, ++next) {
                std::vector<std::uint32_t> exponents(monomials[i].begin(), monomials[i].end());
                exponents.push_back(0);
                terms.push_back({next->a, exponents});
                exponents.back() = 1;
                terms.push_back({next->b, exponents});
            }
            polynomials.push_back(Polynomial::from_terms(ring, terms));
        }
        return {ring, polynomials};
    }
};

/// On the monomials of `shape`, with no coefficient zero.
Polynomials random_like(const Ideal& shape, const QuadraticField& field, Random& random) {
    Polynomials result{layout_of(system_of(shape)), {}};
    result.coefficients.resize(count_terms(*result.layout));
    for (Quadratic& c : result.coefficients) {
        while (c == Quadratic{}) {
            field.fill_random({&c, 1}, random);
        }
    }
    return result;
}

Polynomials gathered(const OutputMap& output, const std::vector<Quadratic>& pool) {
    return {output.layout, output.gather(pool, std::identity())};
}

Strings expected_basis(const Polynomials& input, const Ring& ring) {
    return strings(RationalEngine().basis(input.in(ring)));
}

struct Bench {
    Monitor monitor{{}};
    Meter meter{monitor};
    Run run{monitor, meter, choose_kernel(), Random(8)};
    TraceRecorder recorder;
    bool guessed = false;

    Polynomials learn(const QuadraticField& field, const Polynomials& input) {
        const F4Task task{Ordering(Order(), input.layout->front()[0].size())};
        const auto basis =
            F4(field, task, run, {&recorder}).compute(input.layout, input.coefficient());
        guessed = basis.guessed;
        return gathered(basis.output, basis.pool);
    }
};

TEST_CASE("F4 over a new field gives the basis over the algebraic extension", "[new_field]") {
    Random random(3);
    // Steps in lanes, and sparse ones.
    std::array<int, 2> forms{};
    for (const QuadraticField& field : {QuadraticField(2, 1), QuadraticField(3, 1)}) {
        for (int round = 0; round < rounds(12); ++round) {
            const std::size_t n = 3 + round % 2;
            const Ideal shape =
                random_ideal(random, ring_of(n), n, {.terms = round % 4 < 2 ? 3U : 20U});
            const Polynomials input = random_like(shape, field, random);
            const Ring ring = field.ring(n);
            Bench bench;
            const Strings expected = expected_basis(input, ring);
            CHECK(strings(bench.learn(field, input).in(ring).generators()) == expected);

            const Trace& trace = *bench.recorder.trace();
            const auto pool = trace.replay(field, input.coefficient(), bench.run);
            CHECK(strings(gathered(trace.output, pool.value()).in(ring).generators()) == expected);
            for (const auto& step : trace.steps) {
                ++forms[std::holds_alternative<SparseSchedule>(step->schedule) ? 1 : 0];
            }
        }
    }
    CHECK(std::ranges::min(forms) > 0);
}

TEST_CASE("a trace from a prime field is replayed in a new one", "[new_field]") {
    Random random(4);
    Bench bench;
    const Ideal shape = generate_system("dense", 3);
    Image generic{1000003, layout_of(system_of(shape)), {}};
    std::generate_n(std::back_inserter(generic.residues), count_terms(*generic.layout),
                    [&] { return 1 + random.below(generic.prime - 1); });
    f4(generic, {ordering_of(shape.ring())}, bench.run, {&bench.recorder});
    const Trace& trace = *bench.recorder.trace();

    // In so small a field, a pivot often vanishes.
    const QuadraticField field(5, 3);
    const Ring ring = field.ring(3);
    std::array<int, 2> outcomes{};
    for (int round = 0; round < rounds(40); ++round) {
        const Polynomials input = random_like(shape, field, random);
        const auto pool = trace.replay(field, input.coefficient(), bench.run);
        if (pool) {
            CHECK(strings(gathered(trace.output, *pool).in(ring).generators()) ==
                  expected_basis(input, ring));
        }
        ++outcomes[pool ? 1 : 0];
    }
    CHECK(std::ranges::min(outcomes) > 0);
}

TEST_CASE("a sketch over a new field loses no row", "[new_field]") {
    Random random(5);
    const QuadraticField field(2, 1);
    constexpr std::size_t n = 30;
    constexpr std::size_t rank = 15;
    const Ring ring = field.ring(n);
    Polynomial sum(ring_of(n));
    for (const std::string& name : ring.variables()) {
        sum = sum + Polynomial::variable(sum.ring(), name);
    }
    const Polynomials few = random_like(Ideal(sum.ring(), {rank, sum}), field, random);
    // Far more rows than their rank, which is where sketches are used.
    Polynomials many{std::make_shared<Layout>(300, few.layout->front()), {}};
    many.coefficients.resize(count_terms(*many.layout));
    for (std::size_t i = 0; i < many.layout->size(); ++i) {
        std::array<Quadratic, rank> weights{};
        field.fill_random(weights, random);
        field.subtract({&many.coefficients[i * n], few.coefficients.data(), n, indices(rank).data(),
                        weights.data(), rank, n});
    }
    Bench bench;
    CHECK(strings(bench.learn(field, many).in(ring).generators()) == expected_basis(few, ring));
    CHECK(bench.guessed);
}

}  // namespace gbmod::test::new_field
