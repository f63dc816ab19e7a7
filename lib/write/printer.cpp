#include "lib/write/printer.hpp"

#include <ostream>
#include <thread>
#include <utility>

#include <gbmod/algebraic.hpp>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/parallel.hpp"
#include "lib/write/spelling.hpp"

namespace gbmod {
namespace detail {
namespace {

void append_sign(std::string& text, bool negative, bool first) {
    if (!first) {
        text += negative ? " - " : " + ";
    } else if (negative) {
        text += '-';
    }
}

/// Writes |numerator| / denominator unless that is 1, and says whether it did.
bool append_number(std::string& text, const mpz_class& numerator, const mpz_class& denominator) {
    if (mpz_cmpabs(numerator.get_mpz_t(), denominator.get_mpz_t()) == 0) {
        return false;
    }
    if (denominator == 1) {
        append_magnitude(text, numerator);
        return true;
    }
    mpq_class value(numerator, denominator);
    value.canonicalize();
    append_magnitude(text, value.get_num());
    if (value.get_den() != 1) {
        text += '/';
        append_magnitude(text, value.get_den());
    }
    return true;
}

void append_terms(std::string& text, const IntegerPolynomial& f, std::size_t begin, std::size_t end,
                  const mpz_class& denominator, const MonomialSpelling& names) {
    for (std::size_t i = begin; i < end; ++i) {
        append_sign(text, sgn(f.coefficients[i]) != sgn(denominator), i == 0);
        bool multiplies = append_number(text, f.coefficients[i], denominator);
        names.append(text, f.monomials[i], multiplies);
        if (!multiplies) {
            text += '1';
        }
    }
}

/// Each monomial in the variables is written once, after its coefficient in the parameters.
std::string parametric_text(const Polynomial& f, bool monic) {
    const Ring& ring = f.ring();
    std::vector<ParametricTerm> terms = collect(numerator_of(f), ring.variables().size());
    const MonomialSpelling coefficient_names(
        std::span(symbols_of(ring)).subspan(ring.variables().size()));
    const IntegerPolynomial lead = terms[0].coefficient;
    const bool divides = monic && total_degree(lead) > 0;
    const mpz_class denominator = monic ? (divides ? 1 : lead.coefficients[0]) : denominator_of(f);
    std::string divisor;
    if (divides) {
        divisor = "/(";
        append_terms(divisor, lead, 0, lead.size(), 1, coefficient_names);
        divisor += ')';
    }
    std::string text;
    for (const auto& [monomial, coefficient] : terms) {
        const bool first = text.empty();
        if (!monic && total_degree(monomial) == 0 && first) {
            append_terms(text, coefficient, 0, coefficient.size(), denominator, coefficient_names);
            break;
        }
        const bool negative = coefficient.coefficients[0] < 0;
        append_sign(text, negative, first);
        bool multiplies = !(first && monic);
        if (multiplies && coefficient.size() == 1) {
            multiplies = append_number(text, coefficient.coefficients[0], denominator);
            coefficient_names.append(text, coefficient.monomials[0], multiplies);
        } else if (multiplies) {
            text += '(';
            append_terms(text, coefficient, 0, coefficient.size(),
                         negative ? mpz_class(-denominator) : denominator, coefficient_names);
            text += ')';
        }
        if (divides && !first) {
            text += std::exchange(multiplies, true) ? divisor : "1" + divisor;
        }
        MonomialSpelling(ring.variables()).append(text, monomial, multiplies);
        text += multiplies ? "" : "1";
    }
    return text;
}

/// Some consecutive terms of one polynomial.
struct Piece {
    std::size_t polynomial;
    std::size_t begin;
    std::size_t end;
    std::string text{};
};

void convert(Piece& piece, const Polynomial& f, bool monic, const MonomialSpelling& names) {
    const IntegerPolynomial& terms = numerator_of(f);
    if (f.is_zero()) {
        piece.text.push_back('0');
    } else if (coefficients_of(f.ring()).parameters > 0) {
        piece.text = parametric_text(f, monic);
    } else {
        append_terms(piece.text, terms, piece.begin, piece.end,
                     monic ? terms.coefficients[0] : denominator_of(f), names);
    }
}

}  // namespace

void print(std::span<const Polynomial> polynomials, const WriteOptions& options,
           const Emitter& emit) {
    // In limbs: a piece is about a millisecond's work, and a batch keeps many threads busy.
    constexpr std::size_t piece_size = 1U << 13U;
    const std::size_t batch_size = options.threads == 1 ? piece_size : 1U << 18U;
    if (polynomials.empty()) {
        return;
    }
    const MonomialSpelling names(polynomials[0].ring().variables(),
                                 polynomials.back().size() > 100);
    std::vector<Piece> batch;
    std::vector<Piece> converted;
    std::size_t waiting = 0;
    const auto emit_converted = [&] {
        for (const Piece& piece : std::exchange(converted, {})) {
            emit(piece.polynomial, piece.text, piece.end == polynomials[piece.polynomial].size());
        }
    };
    // The caller's thread, which alone may touch its stream, writes one batch while the others
    // begin on the next.
    const auto flush = [&, caller = std::this_thread::get_id()] {
        parallel_for(waiting > piece_size ? options.threads : 1, batch.size(), [&](std::size_t i) {
            if (options.stop.stop_requested()) {
                throw Cancelled();
            }
            if (std::this_thread::get_id() == caller) {
                emit_converted();
            }
            convert(batch[i], polynomials[batch[i].polynomial], options.monic, names);
        });
        emit_converted();
        converted.swap(batch);
        waiting = 0;
    };
    for (std::size_t i = 0; i < polynomials.size(); ++i) {
        const IntegerPolynomial& f = numerator_of(polynomials[i]);
        const bool whole = coefficients_of(polynomials[i].ring()).parameters > 0;
        std::size_t end = 0;
        do {
            const std::size_t begin = end;
            std::size_t size = 0;
            for (; end < f.size() && (whole || size < piece_size); ++end) {
                size += 1 + mpz_size(f.coefficients[end].get_mpz_t());
            }
            batch.push_back({i, begin, end});
            if ((waiting += size) >= batch_size) {
                flush();
            }
        } while (end < f.size());
    }
    flush();
    emit_converted();
}

void print(const Ideal& list, const WriteOptions& options, const Emitter& emit) {
    std::vector<Polynomial> numerators;
    std::vector<std::string> denominators;
    const Polynomial one(list.ring(), 1);
    for (const auto& [f, d] : list.fractions()) {
        const bool rescales = options.monic && !f.is_zero() &&
                              (list.ring().characteristic() != 0 ? f.term(0).coefficient != 1
                                                                 : f.term(0).coefficient < 0);
        numerators.push_back(rescales ? f / f.term(0).coefficient : f);
        denominators.push_back((options.monic && is_constant(d)) || d == one ? "" : d.to_string());
    }
    std::string whole;
    print(numerators, options, [&](std::size_t i, std::string_view text, bool last) {
        if (denominators[i].empty()) {
            emit(i, text, last);
        } else if (whole += text; !last) {
            return;
        } else if (options.format == Format::macaulay2) {
            // It divides in the coefficient field alone.
            emit(i, "1/(" + denominators[i] + ")*(" + std::exchange(whole, {}) + ')', last);
        } else {
            emit(i, '(' + std::exchange(whole, {}) + ")/(" + denominators[i] + ')', last);
        }
    });
}

std::vector<std::string> definition_texts(const Ring& ring) {
    std::vector<std::string> texts;
    for (const Polynomial& f : definitions(ring)) {
        texts.push_back(f.to_string());
    }
    return texts;
}

std::vector<std::string> to_strings(const Ideal& list, const WriteOptions& options) {
    std::vector<std::string> texts(list.generators().size());
    print(list, options,
          [&](std::size_t i, std::string_view piece, bool /*last*/) { texts[i] += piece; });
    return texts;
}

std::vector<std::string> to_strings(std::span<const Polynomial> polynomials,
                                    const WriteOptions& options) {
    std::vector<std::string> texts(polynomials.size());
    print(polynomials, options,
          [&](std::size_t i, std::string_view piece, bool /*last*/) { texts[i] += piece; });
    return texts;
}

}  // namespace detail

std::string Polynomial::to_string() const {
    return detail::to_strings({this, 1}, {.threads = 1})[0];
}

std::ostream& operator<<(std::ostream& out, const Polynomial& f) {
    return out << f.to_string();
}

}  // namespace gbmod
