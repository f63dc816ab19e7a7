#include "solver/continuation/fractions.hpp"

#include <flint/fmpq.h>

#include <set>

namespace gbmod::detail {
namespace {

/// A fraction is tried if it is so much shorter than any interval of that width would hold.
constexpr slong fraction_margin = 24;

std::optional<mpq_class> short_fraction_in(const arb_struct* x) {
    if (arb_contains_zero(x) != 0) {
        return 0;
    }
    FlintInteger low;
    FlintInteger high;
    FlintInteger exponent;
    arb_get_interval_fmpz_2exp(low.get(), high.get(), exponent.get(), x);
    const slong width = fmpz_get_si(MAG_EXPREF(arb_radref(x)));
    if (width > -fraction_margin) {
        return std::nullopt;
    }
    FlintInteger unit;
    fmpz_one_2exp(unit.get(), static_cast<ulong>(-fmpz_get_si(exponent.get())));
    FlintInteger top;
    FlintInteger bottom;
    _fmpq_simplest_between(top.get(), bottom.get(), low.get(), unit.get(), high.get(), unit.get());
    if (2 * static_cast<slong>(fmpz_bits(bottom.get())) + fraction_margin > -width) {
        return std::nullopt;
    }
    return mpq_class(to_mpz(top.get()), to_mpz(bottom.get()));
}

/// b x - a.
IntegerPolynomial vanishing_at(const mpq_class& value, std::size_t v, std::size_t variables) {
    IntegerPolynomial f(variables);
    f.push_back({}, value.get_den());
    f.monomials.edit(0)[v] = 1;
    if (value != 0) {
        f.push_back({}, -value.get_num());
    }
    return f;
}

/// For each variable, its value if that is a known fraction.
using Pattern = std::vector<std::optional<mpq_class>>;

class FractionSearch {
public:
    FractionSearch(SimplePoints& points, const std::vector<bool>& wanted, std::size_t first,
                   Census& census, Run& run)
        : points_(points),
          list_(points.list()),
          wanted_(wanted),
          first_(first),
          census_(census),
          run_(run),
          tried_(list_[0].exact.size()) {}

    void run(const Outlook& outlook) {
        recognise();
        // A variable that is constant at two primes is a fraction, however long, and one point
        // shows it.
        while (const std::optional<std::size_t> point = lacking_a_constant()) {
            std::vector<bool> one(list_.size());
            one[*point] = true;
            outlook(true);
            points_.refine(one);
            recognise();
        }
        // Rational points are far more likely to be short than not, and primes would be slow to say
        // so.
        for (int round = 0; round < 4 && lacks_many_points(); ++round) {
            std::vector<bool> open(list_.size());
            std::transform(list_.begin(), list_.end(), open.begin(), [&](const SimplePoint& point) {
                return point.zero.is_real() && !is_rational(point);
            });
            outlook(true);
            points_.refine(open);
            recognise();
        }
        list_doubts();
        // Most doubts go with the first few primes.
        constexpr std::size_t first_primes = 4;
        double credit = 0;
        for (std::size_t number = 0; !doubts_.empty(); ++number) {
            const double start = run_.meter.work();
            dismiss_doubts(number, outlook);
            const double middle = run_.meter.work();
            credit += number < first_primes ? 0 : middle - start;
            if (credit > 0 && !doubts_.empty()) {
                points_.refine(doubtful_points());
                if (recognise()) {
                    list_doubts();
                }
                credit -= run_.meter.work() - middle;
            }
        }
    }

private:
    /// Whether that coordinate may be a fraction that is not yet known.
    [[nodiscard]] bool is_open(std::size_t point, std::size_t v) const {
        return !list_[point].exact[v] && arb_contains_zero(points_.box(point)[v].im()) != 0;
    }

    [[nodiscard]] bool is_rational(const SimplePoint& point) const {
        return std::ranges::all_of(std::span(point.exact).subspan(first_),
                                   [](const auto& value) { return value.has_value(); });
    }

    /// Whether the first prime has more points in its field than chance and the known ones explain.
    bool lacks_many_points() {
        const auto many =
            std::max<std::ptrdiff_t>(16, std::ssize(list_) / 8) +
            std::ranges::count_if(list_, [&](const auto& point) { return is_rational(point); });
        if (std::ranges::count_if(list_, &SimpleZero::is_real, &SimplePoint::zero) < many) {
            return false;
        }
        const auto in_field = census_.simple_points(0).rational_part(std::nullopt, run_.meter);
        return in_field && in_field->size() >= many;
    }

    /// The cheapest to refine of the wanted points that lack one.
    std::optional<std::size_t> lacking_a_constant() {
        std::optional<std::size_t> best;
        const auto merit = [&](std::size_t i) {
            return std::pair(list_[i].zero.bits() > 256, list_[i].zero.is_real());
        };
        for (std::size_t v = first_; v < tried_.size(); ++v) {
            if (!census_.simple_points(0).is_constant(v) ||
                !census_.simple_points(1).is_constant(v)) {
                continue;
            }
            for (std::size_t i = 0; i < list_.size(); ++i) {
                best = wanted_[i] && is_open(i, v) && (!best || merit(i) > merit(*best)) ? i : best;
            }
        }
        return best;
    }

    /// Tries the fractions in the boxes that have changed, and says whether one was confirmed.
    bool recognise() {
        bool found = false;
        for (std::size_t i = 0; i < list_.size(); ++i) {
            const slong bits = list_[i].zero.bits();
            if (std::exchange(seen_bits_[i], bits) == bits) {
                continue;
            }
            for (std::size_t v = first_; v < tried_.size(); ++v) {
                run_.meter.charge(is_open(i, v) ? 20 * ball_product_work(bits) : 0);
                const auto value =
                    is_open(i, v) ? short_fraction_in(points_.box(i)[v].re()) : std::nullopt;
                if (!value || !tried_[v].insert(*value).second) {
                    continue;
                }
                const std::vector<bool> zeros =
                    points_.zeros_of(vanishing_at(*value, v, tried_.size()));
                for (std::size_t k = 0; k < list_.size(); ++k) {
                    list_[k].exact[v] = zeros[k] ? value : list_[k].exact[v];
                    found = found || zeros[k];
                }
            }
        }
        return found;
    }

    /// Points of one class whose boxes meet in a variable can share a hidden fraction: any number
    /// of them.
    void list_doubts() {
        std::map<Pattern, std::vector<std::uint32_t>> classes;
        for (std::uint32_t i = 0; i < list_.size(); ++i) {
            classes[list_[i].exact].push_back(i);
        }
        doubts_.clear();
        for (const auto& [pattern, members] : classes) {
            for (std::size_t v = first_; v < tried_.size(); ++v) {
                std::vector<std::uint32_t> open = members;
                std::erase_if(open, [&](std::uint32_t i) { return !is_open(i, v); });
                Balls values(open.size());
                std::ranges::transform(open, values.begin(),
                                       [&](std::uint32_t i) { return points_.box(i)[v]; });
                const std::vector<std::size_t> sets = sets_that_meet(values);
                std::vector<std::size_t> sizes(open.size());
                for (std::size_t k = 0; k < open.size(); ++k) {
                    sizes[sets[k]] += list_[open[k]].count();
                }
                Doubt doubt{pattern, v};
                for (std::size_t k = 0; k < open.size(); ++k) {
                    doubt.points.emplace_back(open[k], sizes[sets[k]]);
                    while (wanted_[open[k]] && doubt.counts.size() < sizes[sets[k]]) {
                        doubt.counts.push_back(doubt.counts.size() + 1);
                    }
                }
                if (!doubt.counts.empty()) {
                    doubts_.push_back(std::move(doubt));
                }
            }
        }
    }

    [[nodiscard]] std::vector<bool> doubtful_points() const {
        std::vector<bool> which(list_.size());
        for (const Doubt& doubt : doubts_) {
            for (const auto& [point, sharing] : doubt.points) {
                which[point] = which[point] || sharing >= doubt.counts[0];
            }
        }
        return which;
    }

    /// Those of the set that belong to the class.
    std::optional<PointSet> of_class(std::optional<PointSet> set, const Pattern& pattern) {
        // Few points have a known value, so those tests leave the others little to do.
        for (const bool known : {true, false}) {
            for (std::size_t v = first_; v < tried_.size(); ++v) {
                for (const mpq_class& value : tried_[v]) {
                    if (set && (known ? pattern[v] == value : !pattern[v])) {
                        set = set->where(vanishing_at(value, v, tried_.size()), known, run_.meter);
                    }
                }
            }
        }
        return set;
    }

    void dismiss_doubts(std::size_t number, const Outlook& outlook) {
        const PointSet& all = census_.simple_points(number);
        // A value that one point alone has makes that point rational, which is cheaper to rule out.
        using Key = std::optional<std::size_t>;
        std::map<Key, std::optional<PointSet>> parts;
        std::map<std::pair<Key, Pattern>, std::optional<PointSet>> classes;
        bool is_hopeful = number < 24;
        for (Doubt& doubt : doubts_) {
            const auto key =
                doubt.counts.back() == 1 ? std::nullopt : std::optional(doubt.variable);
            if (!parts.contains(key)) {
                parts.emplace(key, all.rational_part(key, run_.meter));
            }
            const auto [place, is_new] = classes.try_emplace({key, doubt.pattern});
            if (is_new) {
                place->second = of_class(parts.at(key), doubt.pattern);
            }
            const std::optional<PointSet>& own = place->second;
            const std::vector<std::size_t> counts =
                own ? own->sharing_counts(doubt.variable, run_.random) : std::vector<std::size_t>();
            std::erase_if(doubt.counts,
                          [&](std::size_t k) { return std::ranges::count(counts, k) == 0; });
            // The mean number of values is that of the irreducible factors. With many, few primes
            // have none; but then the factors are small, and lifting them is cheap.
            doubt.values += counts.size();
            ++doubt.primes;
            // Factors can also split alike, and a prime that came close is a sign of that. Only the
            // cheaper test is worth repeating on such a sign.
            doubt.came_close = doubt.came_close || (!key && counts.size() <= 3);
            // One prime alone says little of that mean.
            is_hopeful =
                is_hopeful && (doubt.counts.empty() || doubt.came_close ||
                               (!key && doubt.primes == 1) || doubt.values <= 2 + 3 * doubt.primes);
        }
        std::erase_if(doubts_, [](const Doubt& doubt) { return doubt.counts.empty(); });
        outlook(is_hopeful);
    }

    /// That some points of a class have a hidden fraction in a variable.
    struct Doubt {
        Pattern pattern;
        std::size_t variable;
        /// How many they can be, ascending.
        std::vector<std::size_t> counts{};
        /// Those that it can be, wanted or not, each with the most that can share its value.
        std::vector<std::pair<std::size_t, std::size_t>> points{};
        /// So far: the primes, and the values in their fields.
        std::size_t primes = 0;
        std::size_t values = 0;
        bool came_close = false;
    };

    SimplePoints& points_;
    std::vector<SimplePoint>& list_;
    const std::vector<bool>& wanted_;
    std::size_t first_;
    Census& census_;
    Run& run_;
    /// For each variable, the fractions that were decided at every point.
    std::vector<std::set<mpq_class>> tried_;
    std::vector<slong> seen_bits_ = std::vector<slong>(list_.size());
    std::vector<Doubt> doubts_;
};

}  // namespace

void find_fractions(SimplePoints& points, const std::vector<bool>& wanted, std::size_t first,
                    Census& census, Run& run, const Outlook& outlook) {
    FractionSearch(points, wanted, first, census, run).run(outlook);
}

}  // namespace gbmod::detail
