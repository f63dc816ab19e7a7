#include "lifting/results/pieces.hpp"

#include "lib/polynomial/univariate_factors.hpp"

namespace gbmod::detail {
namespace {

/// Some of the points, on which the form's values are the roots of one irreducible polynomial.
struct Subset : FormOnSet {
    /// The variables from this one on are functions of the form.
    std::size_t open;
    IntegerUnivariate polynomial{};
};

/// Chooses the forms and the divisions, by the points at two primes.
class Divider {
public:
    /// `input` is the basis; or else `to_basis` replays F4 on it.
    Divider(Context& context, const System& input, const Ordering& ordering, Partition partition,
            Replay to_basis = {})
        : context_(context),
          input_(input),
          to_basis_(std::move(to_basis)),
          variables_(ordering.variables()),
          meter_(context.monitor()),
          run_(context.run(meter_)),
          stage_{ordering, std::move(partition)} {
        for (std::size_t& count = stage_.partition.form_variables; !find_models();) {
            count = more_form_variables(count, variables_);
        }
    }

    [[nodiscard]] bool is_radical() const {
        return stage_.partition.degrees.first == stage_.images->finder().degree();
    }

    /// Lifts eliminants until each form separates, and gives the leg that lifts the coordinates.
    Leg divide() {
        const FormOnSet all{0, model(0, 0).size(), LinearForm(variables_), 1};
        std::vector<Subset> open;
        open.push_back({all, variables_});
        for (std::size_t sets = 1; !open.empty();) {
            std::ranges::for_each(open, [&](Subset& subset) { extend_form(subset); });
            const Leg leg = leg_for(open, 0);
            // These only divide the points. The last round has each factor again, and is checked.
            const System eliminants =
                lift(context_, {.input = input_,
                                .recipe = leg.recipe,
                                .ordering = leg.ordering,
                                .check = [](const System& /*rows*/) { return true; },
                                .primes = leg.primes});
            auto eliminant = eliminants.begin();
            for (const Subset& whole : std::exchange(open, {})) {
                context_.monitor().poll();
                const auto factors = irreducible_factors(IntegerUnivariate(*eliminant++));
                stage_.partition.divisions.push_back({whole.set, whole.form, factors});
                for (const IntegerUnivariate& g : factors) {
                    const FormOnSet part{sets, model(0, sets).size(), whole.form, g.degree()};
                    (part.size == part.values ? finished_ : open).push_back({part, whole.open, g});
                    ++sets;
                }
            }
        }
        return leg_for(finished_, variables_);
    }

    /// From the result of that leg. None if an eliminant is not the one that was factored.
    [[nodiscard]] std::vector<FormedPoints> points_of(const System& rows) const {
        std::vector<FormedPoints> list;
        for (const Subset& part : finished_) {
            const IntegerUnivariate all(rows.at(list.size()));
            IntegerParametrization points{{}, {}, std::vector<IntegerUnivariate>(variables_)};
            slong start = part.size * static_cast<slong>(variables_);
            fmpz_poly_shift_right(points.eliminant.get(), all.get(), start);
            points.denominator = points.eliminant.derivative();
            fmpz_poly_primitive_part(points.eliminant.get(), points.eliminant.get());
            if (points.eliminant != part.polynomial) {
                return {};
            }
            for (IntegerUnivariate& v : points.numerators) {
                start -= part.size;
                for (slong k = part.size; k-- > 0;) {
                    fmpz_poly_set_coeff_fmpz(v.get(), k, all.get()->coeffs + start + k);
                }
            }
            list.push_back({part.form, std::move(points)});
        }
        return list;
    }

    /// Of the points of each part, from a characteristic polynomial at one prime.
    std::vector<std::size_t> multiplicities() {
        std::vector<std::size_t> list(finished_.size(), is_radical() ? 1 : 0);
        const slong degree = stage_.images->finder().degree();
        // For a few points among many, their own local rings cost less.
        if (is_radical() || (to_basis_ && first_->minimal.degree() < degree && degree > 200)) {
            return list;
        }
        const ResidueUnivariate characteristic =
            stage_.images->finder().characteristic_polynomial(models_[0], *first_, run_);
        for (const auto& [roots, times] : characteristic.squarefree_factors()) {
            for (std::size_t i = 0; i < list.size(); ++i) {
                if ((roots % model(0, finished_[i].set).polynomial()).degree() < 0) {
                    list[i] = static_cast<std::size_t>(times);
                }
            }
        }
        return list;
    }

private:
    Image fresh_basis() {
        while (true) {
            Image image = context_.fresh_image(input_);
            if (std::optional<Image> basis =
                    to_basis_ ? to_basis_(image, run_) : std::move(image)) {
                return std::move(*basis);
            }
        }
    }

    /// Two primes that agree on the most points. False if the finder needs more variables.
    bool find_models() {
        Partition& partition = stage_.partition;
        Image image = fresh_basis();
        stage_.images =
            std::make_shared<PointImages>(*image.layout, stage_.source, partition, meter_);
        const PointFinder& finder = stage_.images->finder();
        for (;; image = fresh_basis()) {
            std::optional<DistinctPoints> found = finder.find(image, run_);
            if (!found || degrees_of(*found) < partition.degrees) {
                continue;
            }
            if (!first_ && partition.form_variables < variables_ &&
                found->minimal.degree() < finder.degree()) {
                return false;
            }
            if (degrees_of(*found) == partition.degrees) {
                stage_.images->adopt(*first_, partition);
                stage_.images->adopt(*found, partition);
                models_.push_back(std::move(image));
                return true;
            }
            partition.degrees = degrees_of(*found);
            first_ = std::move(found);
            models_ = {std::move(image)};
        }
    }

    /// A set at one of those two.
    const PointSet& model(std::size_t which, std::size_t number) {
        const auto* const sets = stage_.images->at(models_[which], stage_.partition, run_);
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
                count, model(which, subset.set).eliminant(form, expected, run_.random).degree());
        }
        return count;
    }

    /// By the next variable that tells more points apart, with the least weight that does as well
    /// as any. The subset's `values` become those of the new form.
    void extend_form(Subset& subset) {
        const auto is_constant = [&](std::size_t v) {
            return model(0, subset.set).is_constant(v) && model(1, subset.set).is_constant(v);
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

    /// It begins with the primes whose points are known.
    Leg leg_for(const std::vector<Subset>& subsets, std::size_t numerators) {
        stage_.forms.assign(subsets.begin(), subsets.end());
        stage_.numerators = numerators;
        return {.recipe = to_basis_ ? Recipe{BasisStage{stage_.source}, stage_} : Recipe{stage_},
                .ordering = Ordering(Order::lex(), 1),
                .prove = {},
                .primes = stage_.images->primes()};
    }

    Context& context_;
    const System& input_;
    Replay to_basis_;
    std::size_t variables_;
    Meter meter_;
    Run run_;
    PiecesStage stage_;
    /// The basis at the two primes, and the points at the first.
    std::vector<Image> models_;
    std::optional<DistinctPoints> first_;
    std::vector<Subset> finished_;
};

std::vector<LiftedPiece> try_pieces(Context& context, const System& generators,
                                    const KnownBasis& known, const Partition& partition,
                                    const Replay& to_basis) {
    std::optional<Divider> divider;
    std::vector<FormedPoints> found;
    const auto choose = [&]() -> std::optional<Plan> {
        if (!divider.emplace(context, known.polynomials, known.ordering, partition, to_basis)
                 .is_radical() &&
            context.monitor().options().prove) {
            return std::nullopt;
        }
        Plan plan{"", &known.polynomials, 0, {divider->divide()}};
        plan.holds = [&](const System& rows) {
            return !(found = divider->points_of(rows)).empty();
        };
        plan.legs[0].prove = [&](const System& basis, const System& /*rows*/) {
            return prove_pieces(context, generators, basis, found);
        };
        return plan;
    };
    std::vector<LiftedPiece> pieces;
    if (carry_out(context, choose)) {
        for (const std::size_t times : divider->multiplicities()) {
            pieces.push_back({std::move(found[pieces.size()]), times});
        }
    }
    return pieces;
}

// Both of the first two primes can hide a point or a value, and then no other prime suits.
std::vector<LiftedPiece> with_retries(Context& context, const System& generators,
                                      const KnownBasis& known, const Partition& partition,
                                      const Replay& to_basis) {
    for (int attempt = 0; attempt < 3; ++attempt) {
        try {
            return try_pieces(context, generators, known, partition, to_basis);
        } catch (const Unsuited&) {
            continue;
        } catch (const OutOfLuck&) {
            continue;
        }
    }
    return {};
}

}  // namespace

std::vector<LiftedPiece> lift_pieces(Context& context, const System& generators,
                                     const KnownBasis& known) {
    return with_retries(context, generators, known,
                        {std::min<std::size_t>(2, known.ordering.variables())}, {});
}

std::vector<LiftedPiece> lift_multiple_pieces(Context& context, const System& generators,
                                              const Ordering& ordering, const Replay& to_basis,
                                              std::size_t form_variables) {
    return with_retries(context, generators, {generators, ordering},
                        {.form_variables = form_variables, .only_multiple = true}, to_basis);
}

}  // namespace gbmod::detail
