#include "tests/support/helpers.hpp"

#include <fstream>
#include <sstream>

#include "lib/support/invariant.hpp"

namespace gbmod::test {
namespace {

[[gnu::constructor]] void check_invariants() {
    detail::checks_invariants = true;
}

}  // namespace

Strings strings(const std::vector<Polynomial>& polynomials) {
    Strings texts;
    for (const Polynomial& f : polynomials) {
        texts.push_back(f.to_string());
    }
    return texts;
}

Strings strings(const Basis& basis) {
    return strings(basis.polynomials());
}

int rounds(int quick) {
    const char* const depth = std::getenv("GBMOD_TEST_DEPTH");
    return quick * (depth != nullptr ? std::max(1, std::stoi(depth)) : 1);
}

Ideal problem(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream(GBMOD_SOURCE_DIR "/problems/" + name + ".ideal").rdbuf();
    return parse_ideal(text.str(), {.source = name});
}

std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

Ring ring_of(std::size_t variables, const Order& order, std::uint64_t characteristic,
             const Strings& parameters) {
    Strings names;
    for (std::size_t v = 0; v < variables; ++v) {
        names.push_back("x" + std::to_string(v));
    }
    return Ring(names, order, characteristic, parameters);
}

Order random_order(Random& random, std::size_t variables) {
    const std::uint64_t kind = random.below(variables > 1 ? 5 : 4);
    if (kind == 4) {
        const std::size_t first = 1 + random.below(variables - 1);
        const Order head = random_order(random, first);
        return Order::blocks({head, random_order(random, variables - first)});
    }
    if (kind == 3) {
        std::vector<std::uint32_t> weights(variables);
        for (std::uint32_t& weight : weights) {
            weight = 1 + random.below(3);
        }
        return Order::weighted(weights);
    }
    return kind == 0 ? Order::lex(variables)
                     : (kind == 1 ? Order::grlex(variables) : Order::grevlex(variables));
}

Polynomial random_polynomial(Random& random, const Ring& ring, const Shape& shape) {
    const std::size_t symbols = ring.variables().size() + ring.parameters().size();
    std::vector<Term> terms(shape.terms);
    for (Term& term : terms) {
        term.coefficient =
            static_cast<long>(random.below(2 * shape.coefficients + 1)) - shape.coefficients;
        term.exponents.resize(symbols);
        const bool full = shape.homogeneous || &term == terms.data();
        for (std::uint64_t left = full ? shape.degree : random.below(shape.degree + 1); left > 0;
             --left) {
            ++term.exponents[random.below(symbols)];
        }
    }
    return Polynomial::from_terms(ring, terms);
}

Ideal random_ideal(Random& random, const Ring& ring, std::size_t generators, const Shape& shape) {
    std::vector<Polynomial> polynomials;
    while (polynomials.size() < generators) {
        polynomials.push_back(random_polynomial(random, ring, shape));
    }
    return {ring, polynomials};
}

Ideal varied_ideal(Random& random, std::uint64_t characteristic) {
    const std::size_t variables = 1 + random.below(4);
    const Ring ring = ring_of(variables, random_order(random, variables), characteristic);
    Shape shape;
    shape.terms = 2 + random.below(3);
    shape.degree = variables < 4 ? 2 + random.below(2) : 2;
    shape.homogeneous = random.below(4) == 0;
    const Ideal ideal = random_ideal(
        random, ring, std::max<std::size_t>(1, variables + random.below(3) - 1), shape);
    return is_tame(ideal) ? ideal : varied_ideal(random, characteristic);
}

bool is_tame(const Ideal& ideal, Strategy strategy) {
    strategy.route = Route::direct;
    int elements = 0;
    const auto limit = [&](const Progress& now) {
        if (++elements > 100 || now.degree > 30 || now.coefficient_bits > 2000) {
            throw Cancelled();
        }
    };
    static int asked = 0;
    static int refused = 0;
    ++asked;
    try {
        (void)RationalEngine({.strategy = strategy, .progress = limit}).basis(ideal);
        return true;
    } catch (const Cancelled&) {
        if (++refused > 5 + asked / 50) {
            throw std::runtime_error(std::to_string(refused) + " of " + std::to_string(asked) +
                                     " random ideals are not tame, which is too many to pass over");
        }
        return false;
    }
}

const std::vector<std::uint64_t>& bad_primes() {
    static const std::vector<std::uint64_t> primes = [] {
        std::vector<std::uint64_t> list;
        for (const unsigned bits : {30U, 28U, 31U, 32U, 61U, 63U}) {
            mpz_class prime = mpz_class(1) << bits;
            for (int i = 0; i < 3; ++i) {
                mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
                list.push_back(prime.get_ui());
            }
        }
        return list;
    }();
    return primes;
}

std::string bad_product() {
    mpz_class product = 1;
    for (const std::uint64_t prime : bad_primes()) {
        product *= prime;
    }
    return product.get_str();
}

}  // namespace gbmod::test
