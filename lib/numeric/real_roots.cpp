#include "lib/numeric/real_roots.hpp"

#include "lib/numeric/digit_planes.hpp"

namespace gbmod::detail {
namespace {

/// A multiple of the Bernstein coefficients on an interval, each off by at most `error`.
struct Bernstein {
    Interval interval;
    std::vector<mpz_class> coefficients;
    unsigned long error = 0;
};

/// The bits that the shortest coefficient keeps. Each bisection uses up some, and running out
/// costs about ten bisections.
std::size_t headroom(std::size_t degree) {
    return 128 + degree / 2;
}

/// Drops the bits that even the shortest coefficient can spare.
void shorten(Bernstein& b) {
    std::size_t shortest = ~std::size_t{0};
    for (const mpz_class& c : b.coefficients) {
        shortest = sgn(c) == 0 ? shortest : std::min(shortest, bits(c));
    }
    const std::size_t wanted = headroom(b.coefficients.size());
    if (shortest > wanted && shortest != ~std::size_t{0}) {
        for (mpz_class& c : b.coefficients) {
            c >>= shortest - wanted;
        }
        b.error = (b.error + 1) / 2 + 1;
    }
}

/// Makes f a positive multiple of f(2^power x).
void scale_argument(IntegerUnivariate& f, slong power) {
    for (slong k = 0; k <= f.degree(); ++k) {
        fmpz* const c = f.get()->coeffs + k;
        fmpz_mul_2exp(c, c, static_cast<ulong>(power >= 0 ? power * k : -power * (f.degree() - k)));
    }
}

/// With no error in their signs.
Bernstein exact_signs(IntegerUnivariate f, const Interval& interval) {
    const slong degree = f.degree();
    scale_argument(f, -interval.scale);
    fmpz_poly_taylor_shift(f.get(), f.get(), FlintInteger(interval.start).get());
    fmpz_poly_reverse(f.get(), f.get(), degree + 1);
    fmpz_poly_taylor_shift(f.get(), f.get(), FlintInteger(1).get());
    Bernstein b{interval, {}, 1};
    const std::size_t room =
        headroom(static_cast<std::size_t>(degree)) + static_cast<std::size_t>(degree);
    mpz_class binomial = 1;
    for (slong k = 0; k <= degree; ++k) {
        b.coefficients.emplace_back((f.coefficient(degree - k) << room) / binomial);
        binomial = binomial * (degree - k) / (k + 1);
    }
    shorten(b);
    return b;
}

/// Among the signs that are certain; `doubt` is set if there are others.
std::size_t sign_changes(const Bernstein& b, bool& doubt) {
    std::size_t changes = 0;
    int last = 0;
    for (const mpz_class& c : b.coefficients) {
        if (mpz_cmpabs_ui(c.get_mpz_t(), b.error) <= 0) {
            doubt = true;
        } else {
            changes += last * sgn(c) < 0 ? 1 : 0;
            last = sgn(c);
        }
    }
    return changes;
}

/// De Casteljau's algorithm: returns the lower half, and leaves the upper one in b.
Bernstein bisect(Bernstein& b) {
    std::vector<mpz_class>& c = b.coefficients;
    const std::size_t degree = c.size() - 1;
    b.interval = {2 * b.interval.start + 1, b.interval.scale + 1};
    // Sums stand for means, so only the divisions round.
    b.error += 1 + degree / DigitPlanes::levels;
    Bernstein lower{{b.interval.start - 1, b.interval.scale}, {c[0]}, b.error};
    DigitPlanes sums(c);
    for (std::size_t level = 1, owed = 0; level <= degree; ++level) {
        const std::size_t count = degree - level + 1;
        sums.add_neighbours(count);
        if (++owed == DigitPlanes::levels) {
            sums.halve(count);
            owed = 0;
        }
        lower.coefficients.emplace_back(sums[0] >> owed);
        c[count - 1] = sums[count - 1] >> owed;
    }
    shorten(b);
    shorten(lower);
    return lower;
}

/// f at numerator / 2^scale, to `accuracy` bits. `loss` is what cancellation has cost so far. The
/// loop ends because f has no rational root.
Ball value_at(const BallPolynomials& f, const mpz_class& numerator, slong scale, slong accuracy,
              slong& loss) {
    Ball x;
    arb_set_fmpz(x.re(), FlintInteger(numerator).get());
    arb_mul_2exp_si(x.re(), x.re(), -scale);
    for (;; loss += 64 + loss / 4) {
        const slong precision = static_cast<slong>(bits(numerator)) + accuracy + loss;
        Ball value = std::move(f.at(x, precision)[0]);
        if (const slong reached = arb_rel_accuracy_bits(value.re()); reached >= accuracy) {
            loss -= std::clamp<slong>(reached - accuracy - 64, 0, loss);
            return value;
        }
    }
}

int sign_of(const Ball& value) {
    return arf_sgn(arb_midref(value.re()));
}

/// Where the secant meets zero, in 2^-step of the interval, but not at an end.
mpz_class secant(const Ball& low, const Ball& high, slong step) {
    Ball ratio;
    arb_sub(ratio.re(), low.re(), high.re(), step + 8);
    arb_div(ratio.re(), low.re(), ratio.re(), step + 8);
    arb_mul_2exp_si(ratio.re(), ratio.re(), step);
    FlintInteger nearest;
    arf_get_fmpz(nearest.get(), arb_midref(ratio.re()), ARF_RND_NEAR);
    return std::clamp<mpz_class>(to_mpz(nearest.get()), 1, (mpz_class(1) << step) - 1);
}

}  // namespace

std::optional<std::vector<Interval>> isolate_real_roots(const IntegerUnivariate& f,
                                                        const Monitor& monitor) {
    FlintInteger bound;
    fmpz_poly_bound_roots(bound.get(), f.get());
    const slong scale = -static_cast<slong>(fmpz_bits(bound.get()));
    std::vector<Interval> found;
    // Without coefficients at first, which is a matter of doubt like any other.
    std::vector<Bernstein> stack{{{0, scale}, {0}}, {{-1, scale}, {0}}};
    // Bisection stops at intervals that are 2^-depth of their distance from 0. Next to 0 it ends as
    // no root is there.
    const std::size_t depth = 100 + static_cast<std::size_t>(f.degree()) / 4;
    while (!stack.empty()) {
        monitor.poll();
        Bernstein b = std::move(stack.back());
        stack.pop_back();
        bool doubt = false;
        std::size_t changes = sign_changes(b, doubt);
        if (doubt && changes < 2) {
            b = exact_signs(f, b.interval);
            changes = sign_changes(b, doubt);
        }
        if (changes == 1) {
            found.push_back(b.interval);
        } else if (changes > 1 && bits(b.interval.start) > depth) {
            return std::nullopt;
        } else if (changes > 1) {
            Bernstein lower = bisect(b);
            stack.push_back(std::move(b));
            stack.push_back(std::move(lower));
        }
    }
    return found;
}

// The loop ends because a step of 1 is a bisection, which cannot fail.
Ball refine_root(const BallPolynomials& f, Interval& interval, slong wanted,
                 const Monitor& monitor) {
    auto& [start, scale] = interval;
    const auto missing = [&] { return wanted + 2 - static_cast<slong>(bits(interval.start)); };
    slong loss = 256;
    slong step = 2;
    Ball low = value_at(f, start, scale, 8, loss);
    Ball high = value_at(f, start + 1, scale, 8, loss);
    while (missing() > 0) {
        monitor.poll();
        step = std::min(step, missing());
        // The values must serve the next step's secant.
        const slong accuracy = 8 + std::min(2 * step, missing() - step);
        const mpz_class guess = (start << step) + secant(low, high, step);
        Ball first = value_at(f, guess, scale + step, accuracy, loss);
        const bool above = sign_of(first) == sign_of(low);
        Ball second = value_at(f, guess + (above ? 1 : -1), scale + step, accuracy, loss);
        if (sign_of(first) == sign_of(second)) {
            step /= 2;
            continue;
        }
        interval = {guess - (above ? 0 : 1), scale + step};
        low = std::move(first);
        high = std::move(second);
        if (!above) {
            std::swap(low, high);
        }
        step *= 2;
    }
    Ball root;
    arb_set_fmpz(root.re(), FlintInteger(2 * start + 1).get());
    mag_one(arb_radref(root.re()));
    arb_mul_2exp_si(root.re(), root.re(), -scale - 1);
    return root;
}

}  // namespace gbmod::detail
