#include "solver/points/certified.hpp"

#include "lib/algebraic/values.hpp"
#include "lib/engine/inverses.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/components/components.hpp"
#include "solver/continuation/fractions.hpp"
#include "solver/finite/parametrization.hpp"
#include "solver/points/decimals.hpp"
#include "solver/points/enclosures.hpp"

namespace gbmod::detail {
namespace {

/// Simple points at which the same ones of some polynomials vanish.
class CertifiedGroup final : public PointGroup {
public:
    CertifiedGroup(std::shared_ptr<const Program> program, std::size_t first, Polynomials zero,
                   const Monitor& monitor)
        : program_(std::move(program)), first_(first), zero_(std::move(zero)), monitor_(monitor) {}

    void add(SimplePoint point, bool seems_real) {
        seemingly_real_ += seems_real ? point.count() : 0;
        points_.push_back(std::move(point));
    }

    std::vector<Point> points(bool only_real, unsigned digits) override {
        std::vector<std::uint32_t> chosen = indices(points_.size());
        std::erase_if(chosen, [&](std::uint32_t i) { return only_real && points_[i].count() > 1; });
        std::vector<Point> found(chosen.size());
        parallel_for(monitor_.options().threads, found.size(),
                     [&](std::size_t k) { found[k] = point_of(points_[chosen[k]], digits); });
        add_conjugates(found);
        return found;
    }

    bool vanishes(const Polynomial& f) override { return holds(zero_, f); }
    std::size_t count_seemingly_real() override { return seemingly_real_; }
    std::optional<mpz_class> point_multiplicity(bool /*may_not_be_isolated*/) override { return 1; }

private:
    /// A coordinate that is not exact is not zero, so a small enough box gives its digits.
    Point point_of(SimplePoint& point, unsigned digits) const {
        for (slong bits = bits_for(digits) + 8;; bits = point.zero.bits() * 3 / 2) {
            point.zero.refine(*program_, bits, monitor_);
            const Balls box = program_->unscaled(point.zero.box());
            Point found{{}, point.zero.is_real(), std::nullopt};
            for (std::size_t v = first_; v < box.size(); ++v) {
                std::optional<Coordinate> c = point.exact[v]
                                                  ? exact_coordinate(*point.exact[v], digits)
                                                  : enclosure(box[v], digits);
                if (!c) {
                    break;
                }
                found.coordinates.push_back(std::move(*c));
            }
            if (first_ + found.coordinates.size() == box.size()) {
                return found;
            }
        }
    }

    std::shared_ptr<const Program> program_;
    /// The variables before this one are inverses.
    std::size_t first_;
    Polynomials zero_;
    const Monitor& monitor_;
    std::vector<SimplePoint> points_;
    std::size_t seemingly_real_ = 0;
};

/// What gets a variable for its inverse. Any other condition is decided at each point.
enum class Inverted { nothing, poles, all };

/// The cheapest first. The numerator of a sum of fractions has many false zeros, so a system with
/// poles stays as it is only if a short look finds it finite.
std::vector<Inverted> formulations(Computation& work, const PlainSystem& system) {
    const Polynomials poles = system.written.poles();
    const std::optional<MonomialList> leads =
        poles.empty() ? std::nullopt : quick_leads(work, system.ideal, 10 * work_of::millisecond);
    std::vector<Inverted> list;
    list.insert(list.end(), poles.empty() || (leads && has_every_pure_power(*leads)) ? 1 : 0,
                Inverted::nothing);
    list.insert(list.end(), poles.empty() ? 0 : 1, Inverted::poles);
    list.insert(list.end(), system.ideal.nonzero().size() > poles.size() ? 1 : 0, Inverted::all);
    return list;
}

/// The inverses come before the plain system's variables.
Ideal polynomial_form(const PlainSystem& system, Inverted inverted) {
    if (inverted == Inverted::nothing) {
        return system.ideal;
    }
    const Ring& ring = system.ideal.ring();
    std::vector<Fraction> list = system.ideal.fractions();
    auto own = list.begin();
    for (const Fraction& f : system.written.fractions()) {
        own++->denominator = is_constant(f.denominator) ? Polynomial(ring, 1) : f.denominator;
    }
    for (const Polynomial& f : inverted == Inverted::all ? system.ideal.nonzero() : Polynomials()) {
        list.push_back({Polynomial(ring), f});
    }
    return with_inverses(Ideal::of_fractions(ring, list));
}

/// Each of the equations of highest degree, plus a random combination of the others. That keeps the
/// degrees, and a finite system stays finite. It gives the others too.
std::pair<System, System> squared(const Ideal& ideal, Random& random) {
    System square = system_of(ideal);
    std::ranges::stable_sort(square, std::greater(), [](const auto& f) { return total_degree(f); });
    const System surplus(square.begin() + std::ssize(ideal.ring().variables()), square.end());
    square.resize(square.size() - surplus.size());
    for (IntegerPolynomial& f : square) {
        Polynomial sum = make_polynomial(ideal.ring(), f);
        for (const IntegerPolynomial& g : surplus) {
            // Like sizes keep both parts within the digits of a machine number.
            const auto shift = static_cast<long>(height(f)) - static_cast<long>(height(g)) - 10;
            const mpq_class weight = 1 + random.below(1024);
            sum = sum + make_polynomial(ideal.ring(), g) *
                            (shift < 0 ? mpq_class(weight >> -shift) : mpq_class(weight << shift));
        }
        make_canonical(f = numerator_of(sum));
    }
    return {std::move(square), surplus};
}

class CertifiedRoute {
public:
    CertifiedRoute(Computation& work, const PlainSystem& system, bool only_real, Context& context,
                   Meter& meter)
        : work_(work),
          system_(system),
          only_real_(only_real && has_real_radicals(system.given)),
          context_(context),
          run_(context.run(meter)) {}

    FoundPoints find(double& expected) {
        // Squaring can add many points, so the outlook is poor until they are counted.
        const Ideal& plain = system_.ideal;
        const bool has_surplus = system_of(plain).size() > plain.ring().variables().size();
        expected = has_surplus ? 0 : expected;
        if (std::ranges::none_of(formulations(work_, system_),
                                 [&](Inverted own) { return take_census(own); })) {
            throw Unsuited();
        }
        if (census_->degree() == 0) {
            return {};
        }
        if (square_.size() > ring_->variables().size()) {
            square_up();
        }
        // The other primes cost a few times the first, and a point some hundreds of steps.
        expected = 8 * run_.meter.work();
        const auto program = std::make_shared<const Program>(square_);
        const auto count = static_cast<double>(census_->simple_count());
        expected = 8 * run_.meter.work() +
                   count * (500 * program->step_work() + 8 * program->ball_work(128));
        add_multiple_points();
        if (count > 0) {
            add_simple_points(program, [&](bool is_good) {
                expected = is_good ? std::max(expected, 4 * run_.meter.work()) : 0;
            });
        }
        found_.findings.dimension = found_.count + found_.findings.components.size() > 0 ? 0 : -1;
        return std::move(found_);
    }

private:
    /// False if the points are not finitely many.
    bool take_census(Inverted inverted) {
        const Ideal ideal = polynomial_form(system_, inverted_ = inverted);
        const std::size_t n = ring_.emplace(ideal.ring()).variables().size();
        census_.reset();
        square_ = system_of(ideal);
        return n > 0 && n <= most_certified_variables && square_.size() >= n && count_points();
    }

    bool count_points() {
        census_.emplace(context_, square_, ring_->variables().size(), run_.meter);
        return census_->degree() && census_->degree() <= max_matrix_degree;
    }

    void square_up() {
        Polynomials all;
        for (const IntegerPolynomial& f : square_) {
            all.push_back(make_polynomial(*ring_, f));
        }
        // Past this, the points that squaring adds cost more than lifting the few true ones.
        const mpz_class most = 100 + 16 * *census_->degree();
        census_.reset();
        std::tie(square_, surplus_) = squared({*ring_, all}, run_.random);
        if (std::ranges::any_of(square_, [](const auto& f) { return total_degree(f) == 0; }) ||
            !count_points() || census_->degree() > most) {
            throw Unsuited();
        }
    }

    /// Where the plain system's variables begin.
    [[nodiscard]] std::size_t first() const {
        return ring_->variables().size() - system_.ideal.ring().variables().size();
    }

    void add_multiple_points() {
        const Ideal& plain = system_.ideal;
        for (LiftedPiece& piece : census_->multiple_points()) {
            // The inverses are functions of the other variables, and so no form needs them.
            const auto inverses = static_cast<std::ptrdiff_t>(first());
            piece.form.erase(piece.form.begin(), piece.form.begin() + inverses);
            auto& numerators = piece.points.numerators;
            numerators.erase(numerators.begin(), numerators.begin() + inverses);
            Found own{{0, piece.points.eliminant.degree(), true, std::nullopt,
                       with_form(work_, piece.points, as_polynomial(piece.form, plain.ring()))},
                      surplus_.empty() ? piece.multiplicity : 0};
            const auto vanishes = [&](const Polynomial& f) { return vanishes_on(work_, own, f); };
            if ((surplus_.empty() || std::ranges::all_of(plain.generators(), vanishes)) &&
                std::ranges::none_of(plain.nonzero(), vanishes)) {
                found_.findings.components.push_back(std::move(own));
            }
        }
    }

    /// Those that are asked about later.
    [[nodiscard]] Polynomials deciding_polynomials() const {
        const Ring& ring = system_.ideal.ring();
        Polynomials list;
        for (const Inequality& sign : system_.signs) {
            list.push_back(sign.value.numerator.in(ring));
        }
        for (const UnknownRoot& root : parts_of(system_.given).roots) {
            list.push_back(Polynomial::variable(ring, root.name));
        }
        return list;
    }

    void add_simple_points(const std::shared_ptr<const Program>& program, const Outlook& outlook) {
        SimplePoints points(*program, *census_, run_, outlook);
        std::vector<bool> wanted(points.list().size(), true);
        const auto keep = [&](const IntegerPolynomial& f, bool zero) {
            const std::vector<bool> zeros = points.zeros_of(f);
            for (std::size_t i = 0; i < zeros.size(); ++i) {
                wanted[i] = wanted[i] && zeros[i] == zero;
            }
        };
        for (const IntegerPolynomial& f : surplus_) {
            keep(f, true);
        }
        const Ideal poles(system_.ideal.ring(), system_.written.poles());
        for (const Polynomial& f : system_.ideal.nonzero()) {
            if (inverted_ == Inverted::nothing ||
                (inverted_ == Inverted::poles && !holds(poles.generators(), f))) {
                keep(numerator_of(f.in(*ring_)), false);
            }
        }
        std::vector<bool> listed = wanted;
        for (std::size_t i = 0; only_real_ && i < listed.size(); ++i) {
            listed[i] = listed[i] && points.list()[i].zero.is_real();
        }
        find_fractions(points, listed, first(), *census_, run_, outlook);
        const Polynomials deciding = deciding_polynomials();
        std::vector<std::vector<bool>> patterns(wanted.size());
        for (const Polynomial& f : deciding) {
            const std::vector<bool> zeros = points.zeros_of(numerator_of(f.in(*ring_)));
            for (std::size_t i = 0; i < zeros.size(); ++i) {
                patterns[i].push_back(zeros[i]);
            }
        }
        const std::vector<bool> real =
            has_real_radicals(system_.given) ? wanted : points.real_in(shown_variables());
        std::map<std::vector<bool>, CertifiedGroup*> groups;
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            if (!wanted[i]) {
                continue;
            }
            CertifiedGroup*& group = groups[patterns[i]];
            if (group == nullptr) {
                Polynomials zero;
                std::ranges::copy_if(
                    deciding, std::back_inserter(zero),
                    [&, k = 0](const Polynomial&) mutable { return bool(patterns[i][k++]); });
                auto made =
                    std::make_unique<CertifiedGroup>(program, first(), zero, work_.monitor());
                group = made.get();
                found_.groups.push_back(std::move(made));
            }
            found_.count += points.list()[i].count();
            group->add(std::move(points.list()[i]), real[i]);
        }
    }

    [[nodiscard]] std::vector<std::size_t> shown_variables() const {
        std::vector<std::size_t> list;
        for (std::size_t v = first(); v < ring_->variables().size(); ++v) {
            if (std::ranges::count(radicals_of(system_.given), ring_->variables()[v],
                                   &Algebraic::name) == 0) {
                list.push_back(v);
            }
        }
        return list;
    }

    Computation& work_;
    const PlainSystem& system_;
    bool only_real_;
    Context& context_;
    Run run_;
    Inverted inverted_ = Inverted::nothing;
    /// With the inverses first.
    std::optional<Ring> ring_;
    System square_;
    System surplus_;
    std::optional<Census> census_;
    FoundPoints found_{};
};

}  // namespace

FoundPoints certified_points(Computation& work, const PlainSystem& system, bool only_real,
                             Meter& meter, double& expected) {
    FoundPoints found;
    work.lift([&](Context& context) {
        found = CertifiedRoute(work, system, only_real, context, meter).find(expected);
        work.monitor().add_counts(context.monitor(), "paths");
    });
    return found;
}

}  // namespace gbmod::detail
