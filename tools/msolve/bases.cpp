#include "tools/msolve/bases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>
#include <random>
#include <utility>

#include <gbmod/error.hpp>
#include <gbmod/operations.hpp>

namespace gbmod::msolve {
namespace {

/// Over Q msolve gives the elimination ideal, and modulo p the whole basis in the block order.
Basis wanted_basis(const Engine& engine, const Ideal& ideal, const Flags& flags, bool over_q) {
    if (flags.saturates) {
        std::vector<Polynomial> list = ideal.generators();
        if (list.empty() || !ideal.poles().empty()) {
            throw InputError("-S needs a last polynomial, and no denominators");
        }
        const Polynomial last = list.back();
        list.pop_back();
        Basis saturated = saturate(engine, Ideal(ideal.ring(), list), last);
        return flags.eliminated == 0 ? saturated
                                     : wanted_basis(engine, saturated.ideal(),
                                                    {.eliminated = flags.eliminated}, over_q);
    }
    const std::vector<std::string>& names = ideal.ring().variables();
    const std::size_t gone = flags.eliminated;
    if (gone == 0) {
        return engine.basis(ideal);
    }
    if (gone >= names.size()) {
        throw InputError("-e must leave a variable");
    }
    return over_q ? eliminate(engine, ideal, {names.begin(), names.begin() + flags.eliminated})
                  : engine.basis(ideal, Order::blocks({Order::grevlex(gone),
                                                       Order::grevlex(names.size() - gone)}));
}

/// The leading monomials over Q need no lifting. They are taken once two random primes agree.
Basis image_with_leads(const Engine& engine, const Ideal& ideal, const Flags& flags) {
    std::mt19937_64 random(flags.seed.value_or(std::random_device()()));
    const auto have_same_lead = [](const Polynomial& f, const Polynomial& g) {
        return f.term(0).exponents == g.term(0).exponents;
    };
    for (std::optional<Basis> before;;) {
        mpz_class prime = (1U << 29U) + random() % (1U << 28U);
        mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
        const Ring ring(ideal.ring().variables(), {}, prime.get_ui());
        std::optional<Ideal> image;
        try {
            image.emplace(ring, ideal.generators());
        } catch (const InputError&) {
            // The prime divides a denominator.
            continue;
        }
        Basis basis = wanted_basis(engine, *image, flags, true);
        if (before &&
            std::ranges::equal(before->polynomials(), basis.polynomials(), have_same_lead)) {
            return basis;
        }
        before = std::move(basis);
    }
}

/// Modulo p, every coefficient and every exponent is written, even 1.
std::string text_of(const Polynomial& f, bool over_q, bool lead_only) {
    std::string text;
    for (std::size_t i = 0; i < (lead_only ? 1 : f.size()); ++i) {
        const auto [coefficient, exponents] = f.term(i);
        text += coefficient < 0 ? "-" : (i > 0 ? "+" : "");
        const std::size_t start = text.size();
        if (!lead_only && !(over_q && abs(coefficient) == 1)) {
            text += mpz_class(abs(coefficient.get_num())).get_str();
        }
        for (std::size_t v = 0; v < exponents.size(); ++v) {
            if (exponents[v] > 0) {
                text.append(text.size() > start ? "*" : "").append(f.ring().variables()[v]);
            }
            if (exponents[v] > (over_q ? 1 : 0)) {
                text.append("^").append(std::to_string(exponents[v]));
            }
        }
        text += text.size() == start ? "1" : "";
    }
    return text;
}

void write_header(std::ostream& out, const Basis& basis, const Flags& flags, bool over_q) {
    const std::size_t count = basis.polynomials().size();
    std::string order = "graded reverse lexicographical";
    if (!over_q && flags.eliminated > 0) {
        order = fmt::format(
            "eliminating first {}, blocks: {}",
            flags.eliminated == 1 ? "variable" : fmt::format("{} variables", flags.eliminated),
            order);
    }
    out << fmt::format(
        "#{} data\n#---\n#field characteristic: {}\n#variable order:       {}\n"
        "#monomial order:       {}\n#length of basis:      {} element{}\n#---\n",
        flags.basis == 1 ? "Leading ideal" : "Reduced Groebner basis",
        over_q ? 0 : basis.ring().characteristic(), fmt::join(basis.ring().variables(), ", "),
        order, count, count == 1 ? "" : "s sorted by increasing leading monomials");
}

}  // namespace

Basis write_basis(std::ostream& out, const Engine& engine, const Ideal& ideal, const Flags& flags) {
    if (!ideal.ring().algebraic().empty()) {
        throw InputError("msolve's bases have no algebraic numbers; use `gbmod basis`");
    }
    const bool over_q = ideal.ring().characteristic() == 0;
    Basis basis = over_q && flags.basis == 1 && ideal.poles().empty()
                      ? image_with_leads(engine, ideal, flags)
                      : wanted_basis(engine, ideal, flags, over_q);
    write_header(out, basis, flags, over_q);
    const char* separator = "[";
    for (const Polynomial& f : basis.polynomials()) {
        out << std::exchange(separator, over_q ? ", \n" : ",\n")
            << text_of(f, over_q, flags.basis == 1);
    }
    out << (basis.polynomials().empty() ? "[0]:\n" : "]:\n");
    return basis;
}

}  // namespace gbmod::msolve
