#include "lifting/engine/pieces.hpp"

#include "lib/polynomial/univariate_factors.hpp"
#include "lifting/engine/point_images.hpp"
#include "lifting/loop/lift.hpp"
#include "lifting/reconstruction/accumulator.hpp"

namespace gbmod::detail {
namespace {

/// Some of the points, on which the form takes the `values` roots of one irreducible polynomial.
struct Subset {
    std::size_t number;
    slong size;
    LinearForm form;
    slong values;
    /// The variables from this one on are functions of the form.
    std::size_t open;
    IntegerUnivariate polynomial{};
};

/// Appends the coefficients below that power, the highest first.
void append_below(std::vector<std::uint64_t>& residues, const ResidueUnivariate& g, slong power) {
    while (power-- > 0) {
        residues.push_back(g.coefficient(power));
    }
}

class PieceLifter {
public:
    PieceLifter(Context& context, const System& basis, const Ordering& ordering)
        : context_(context),
          variables_(ordering.variables()),
          meter_(context.monitor()),
          run_(context.run(meter_)),
          images_(context, basis, ordering) {}

    std::vector<LiftedPiece> compute() {
        std::vector<Subset> open{{0, model(0, 0).size(), LinearForm(variables_), 1, variables_}};
        std::vector<Subset> finished;
        while (!open.empty()) {
            std::ranges::for_each(open, [&](Subset& subset) { extend_form(subset); });
            const System eliminants = lift_rows(open, 0);
            std::vector<Subset> parts;
            for (std::size_t i = 0; i < open.size(); ++i) {
                divide(open[i], IntegerUnivariate(eliminants[i]), parts);
            }
            open.clear();
            for (Subset& part : parts) {
                part.size = model(0, part.number).size();
                (part.size == part.values ? finished : open).push_back(std::move(part));
            }
        }
        const System rows = lift_rows(finished, variables_);
        check(finished, rows);
        const std::vector<std::size_t> times = images_.multiplicities(run_);
        std::vector<LiftedPiece> pieces;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const Subset& part = finished[i];
            pieces.push_back({part.form, points_of(rows[i], part.size), times[part.number]});
            if (pieces.back().points.eliminant != part.polynomial) {
                throw Unsuited();
            }
        }
        return pieces;
    }

private:
    /// A set at one of the first two primes.
    const PointSet& model(std::size_t which, std::size_t number) {
        const PointImages::Sets* const sets = images_.at(images_.primes()[which], run_);
        if (sets == nullptr) {
            throw Unsuited();
        }
        return *(*sets)[number];
    }

    /// Two values can meet modulo a prime, and the forms must not depend on that.
    slong count_values(const Subset& subset, const LinearForm& form, slong most) {
        slong count = 0;
        for (std::size_t which = 0; which < 2 && count < most; ++which) {
            const slong expected = std::min(most, std::max(count, 4 * subset.values));
            count = std::max(
                count, model(which, subset.number).eliminant(form, expected, run_.random).degree());
        }
        return count;
    }

    /// By the next variable that tells more points apart, with the least weight that does as well
    /// as any. The subset's `values` become those of the new form.
    void extend_form(Subset& subset) {
        const auto is_constant = [&](std::size_t v) {
            return model(0, subset.number).is_constant(v) && model(1, subset.number).is_constant(v);
        };
        while (subset.open > 0) {
            const std::size_t v = --subset.open;
            if (is_constant(v) && subset.size > 1) {
                continue;
            }
            const bool first = subset.values == 1;
            LinearForm form = first ? LinearForm(variables_) : subset.form;
            form[v] = first ? 1 : static_cast<std::int64_t>(run_.random.below(1U << 28U));
            const slong most = count_values(subset, form, subset.size);
            if (most <= subset.values && !first) {
                continue;
            }
            for (form[v] = 1; !first && count_values(subset, form, most) < most;) {
                form[v] = form[v] > 0 ? -form[v] : 1 - form[v];
            }
            subset.form = std::move(form);
            subset.values = most;
            return;
        }
        throw Unsuited();
    }

    void divide(const Subset& subset, const IntegerUnivariate& eliminant,
                std::vector<Subset>& parts) {
        context_.monitor().poll();
        const std::vector<IntegerUnivariate> factors = irreducible_factors(eliminant);
        std::size_t number = images_.divide(subset.number, subset.form, factors);
        for (const IntegerUnivariate& g : factors) {
            parts.push_back({number++, 0, subset.form, g.degree(), subset.open, g});
        }
    }

    /// For each subset, the coefficients of its form's eliminant and of so many numerators, as
    /// those of one polynomial: they share their denominator.
    std::optional<Image> rows_at(std::uint64_t prime, const std::vector<Subset>& subsets,
                                 std::size_t numerators, std::shared_ptr<const Layout> layout,
                                 Run& run) {
        const PointImages::Sets* const sets = images_.at(prime, run);
        Image image{prime, std::move(layout), {}};
        for (const Subset& subset : subsets) {
            const PointSet* const set = sets != nullptr ? &*(*sets)[subset.number] : nullptr;
            if (set == nullptr || set->size() != subset.size) {
                return std::nullopt;
            }
            run.meter.charge(20'000 * static_cast<double>(subset.size));
            const ResidueUnivariate g = set->eliminant(subset.form, subset.values, run.random);
            if (g.degree() != subset.values) {
                return std::nullopt;
            }
            append_below(image.residues, g, g.degree() + 1);
            for (const ResidueUnivariate& v : numerators > 0 ? set->numerators(subset.form, g)
                                                             : std::vector<ResidueUnivariate>()) {
                append_below(image.residues, v, g.degree());
            }
        }
        return image;
    }

    static std::shared_ptr<const Layout> layout_of_rows(const std::vector<Subset>& subsets,
                                                        std::size_t numerators) {
        auto layout = std::make_shared<Layout>();
        for (const Subset& subset : subsets) {
            MonomialList& row = layout->emplace_back(1);
            for (auto k = static_cast<Exponent>(subset.values * (numerators + 1) + 1); k-- > 0;) {
                row.push_back({&k, 1});
            }
        }
        return layout;
    }

    /// Unchecked: each factor of an eliminant is compared with a row that is checked, or only
    /// divides.
    System lift_rows(const std::vector<Subset>& subsets, std::size_t numerators) {
        const Replay replay = [&, layout = layout_of_rows(subsets, numerators)](const Image& input,
                                                                                Run& run) {
            return rows_at(input.prime, subsets, numerators, layout, run);
        };
        std::size_t attempts = 0;
        const Method method = [&](const Image& input, Run& run, Extras /*extras*/) {
            if (++attempts > 4) {
                throw Unsuited();
            }
            std::optional<Image> image = replay(input, run);
            return image ? std::optional(Learnt{std::move(*image), replay}) : std::nullopt;
        };
        return lift(context_, {.input = {},
                               .ordering = Ordering(Order::lex(), 1),
                               .method = method,
                               .check = [](const System& /*rows*/) { return true; },
                               .primes = images_.primes()});
    }

    /// Both the prime and the form that finds its points are new.
    void check(const std::vector<Subset>& subsets, const System& rows) {
        std::optional<Image> image;
        for (int attempt = 0; attempt < 4 && !image; ++attempt) {
            image = rows_at(context_.fresh_prime(), subsets, variables_,
                            layout_of_rows(subsets, variables_), run_);
        }
        if (!image || !agrees(rows, *image)) {
            throw Unsuited();
        }
    }

    [[nodiscard]] Points points_of(const IntegerPolynomial& row, slong size) const {
        const IntegerUnivariate all(row);
        Points points;
        points.numerators.resize(variables_);
        slong start = size * static_cast<slong>(variables_);
        fmpz_poly_shift_right(points.eliminant.get(), all.get(), start);
        points.denominator = points.eliminant.derivative();
        fmpz_poly_primitive_part(points.eliminant.get(), points.eliminant.get());
        for (IntegerUnivariate& v : points.numerators) {
            start -= size;
            for (slong k = size; k-- > 0;) {
                fmpz_poly_set_coeff_fmpz(v.get(), k, all.get()->coeffs + start + k);
            }
        }
        return points;
    }

    Context& context_;
    std::size_t variables_;
    Meter meter_;
    Run run_;
    PointImages images_;
};

}  // namespace

std::vector<LiftedPiece> lift_pieces(Context& context, const System& basis,
                                     const Ordering& ordering) {
    try {
        return PieceLifter(context, basis, ordering).compute();
    } catch (const Unsuited&) {
        return {};
    }
}

}  // namespace gbmod::detail
