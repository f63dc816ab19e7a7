#include "solver/continuation/simple_points.hpp"

#include <set>

#include "lib/algebraic/values.hpp"

namespace gbmod::detail {

std::vector<std::size_t> sets_that_meet(const Balls& balls) {
    const auto end = [](const Ball& z, double side) {
        const double middle = to_complex(z).real();
        const double reach = mag_get_d(arb_radref(z.re())) + std::abs(middle) * 0x1p-50 + 0x1p-900;
        return std::isfinite(middle + reach) ? middle + side * reach : side * HUGE_VAL;
    };
    std::vector<std::uint32_t> order = indices(balls.size());
    std::vector<double> starts(balls.size());
    std::ranges::transform(balls, starts.begin(), [&](const Ball& z) { return end(z, -1); });
    std::ranges::sort(order, {}, [&](std::uint32_t i) { return starts[i]; });
    std::vector<std::size_t> sets(balls.size());
    std::iota(sets.begin(), sets.end(), 0);
    const auto root = [&](std::size_t i) {
        for (; sets[i] != i; i = sets[i]) {
            sets[i] = sets[sets[i]];
        }
        return i;
    };
    for (auto a = order.begin(); a != order.end(); ++a) {
        const double reach = end(balls[*a], 1);
        for (auto b = a + 1; b != order.end() && starts[*b] <= reach; ++b) {
            if (root(*a) != root(*b) && acb_overlaps(balls[*a].get(), balls[*b].get()) != 0) {
                sets[root(*b)] = root(*a);
            }
        }
    }
    std::ranges::transform(indices(balls.size()), sets.begin(), root);
    return sets;
}

SimplePoints::SimplePoints(const Program& program, Census& census, Run& run, const Outlook& outlook)
    : program_(program), census_(census), run_(run) {
    for (SimpleZero& zero : find_zeros(program, census.simple_count(), run, outlook)) {
        boxes_.push_back(program.unscaled(zero.box()));
        points_.push_back(
            {std::move(zero), std::vector<std::optional<mpq_class>>(program.variables())});
    }
}

void SimplePoints::refine(const std::vector<bool>& which) {
    std::vector<std::uint32_t> chosen = indices(points_.size());
    std::erase_if(chosen, [&](std::uint32_t i) { return !which[i]; });
    run_.for_each(chosen.size(), static_cast<std::size_t>(program_.ball_work(256)),
                  [&](std::size_t k) {
                      SimpleZero& zero = points_[chosen[k]].zero;
                      const double work = zero.refine(program_, 2 * zero.bits(), run_.monitor);
                      boxes_[chosen[k]] = program_.unscaled(zero.box());
                      return static_cast<std::size_t>(work);
                  });
}

// The boxes shrink to their points, so the loop ends unless both primes were unlucky.
std::vector<bool> SimplePoints::zeros_of(const IntegerPolynomial& f) {
    std::vector<bool> open(points_.size(), true);
    for (std::optional<std::size_t> zeros;; refine(open)) {
        std::size_t count = 0;
        for (std::size_t i = 0; i < points_.size(); ++i) {
            if (open[i]) {
                run_.meter.charge(work_of::microsecond * static_cast<double>(f.size()) / 2);
                const Ball value = evaluate(f, boxes_[i], points_[i].zero.bits() + 64);
                open[i] = acb_contains_zero(value.get()) != 0;
            }
            count += open[i] ? points_[i].count() : 0;
        }
        zeros = zeros ? zeros : (count == 0 ? 0 : census_.count_zeros(f));
        if (count < zeros) {
            throw Unsuited();
        }
        if (count == zeros) {
            return open;
        }
    }
}

// They are real if a random form in them has one value at the point and at its conjugate. There are
// never more sets of boxes that meet than there are values, so when as many, each set is one value.
std::vector<bool> SimplePoints::real_in(const std::vector<std::size_t>& variables) {
    LinearForm form(program_.variables());
    for (const std::size_t v : variables) {
        form[v] = static_cast<std::int64_t>(run_.random.next() >> 2U);
    }
    slong values = 0;
    for (const std::size_t number : {0, 1}) {
        const PointSet& set = census_.simple_points(number);
        values = std::max(values, set.eliminant(form, set.size(), run_.random).degree());
    }
    for (std::vector<bool> real(points_.size());; refine(std::vector(points_.size(), true))) {
        Balls sums(2 * points_.size());
        for (std::size_t i = 0; i < points_.size(); ++i) {
            for (const std::size_t v : variables) {
                acb_addmul_si(sums[2 * i].get(), boxes_[i][v].get(), form[v],
                              points_[i].zero.bits() + 64);
            }
            acb_conj(sums[2 * i + 1].get(), sums[2 * i].get());
        }
        const std::vector<std::size_t> sets = sets_that_meet(sums);
        const auto count = std::ssize(std::set(sets.begin(), sets.end()));
        if (count > values) {
            throw Unsuited();
        }
        for (std::size_t i = 0; i < points_.size(); ++i) {
            real[i] = sets[2 * i] == sets[2 * i + 1];
        }
        if (count == values) {
            return real;
        }
    }
}

}  // namespace gbmod::detail
